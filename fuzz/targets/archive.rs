//! Zip archives, and telling the format of whatever is none.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mirepoix_fuzz::read("a", None, bytes));
