//! The markup and the text of a web page, with no graph made.

#![no_main]

use mirepoix::formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mirepoix_fuzz::read("a.html", Some(Format::SchemaOrg), bytes));
