//! The guard on SPARQL, its messages, and the running of updates.

#![no_main]

use mirepoix::store::{Contents, Cookbook, Query};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
    let _ = cookbook.update(text);
    let _ = cookbook.write_query(&Query::new(text), None, false, std::io::sink());
});
