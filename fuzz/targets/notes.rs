//! Markdown, plain text, front matter and Meal-Master.

#![no_main]

use mirepoix::formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    mirepoix_fuzz::read("a.md", Some(Format::Markdown), bytes);
    mirepoix_fuzz::read("a.mmf", Some(Format::MealMaster), bytes);
});
