//! The authors' ASP facts.

#![no_main]

use mirepoix::formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mirepoix_fuzz::import("a.lp", Some(Format::Asp), bytes));
