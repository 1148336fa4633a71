//! Word vectors.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(mirepoix::formats::vectors::read("a.txt", bytes)));
