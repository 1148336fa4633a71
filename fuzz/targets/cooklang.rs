//! Cooklang.

#![no_main]

use mirepoix::formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mirepoix_fuzz::import("a.cook", Some(Format::Cooklang), bytes));
