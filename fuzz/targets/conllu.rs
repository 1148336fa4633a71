//! Flow graphs in CoNLL-U.

#![no_main]

use mirepoix::formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mirepoix_fuzz::import("a.conllu", Some(Format::FlowGraph), bytes));
