//! Web pages, microdata and slightly broken JSON.

#![no_main]

use mirepoix::formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mirepoix_fuzz::import("a.html", Some(Format::SchemaOrg), bytes));
