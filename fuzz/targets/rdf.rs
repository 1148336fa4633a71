//! Decoding, telling formats apart, the guards on XML and JSON, and recipes from RDF.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mirepoix_fuzz::import("a.owl", None, bytes));
