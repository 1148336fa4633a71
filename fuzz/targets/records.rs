//! Data sets in JSON, JSON Lines and CSV, and the JSON of recipe apps.

#![no_main]

use mirepoix::formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let name = if bytes.ends_with(b"\n\n") { "a.jsonl" } else { "a" };
    mirepoix_fuzz::read(name, Some(Format::Records), bytes);
});
