//! Compiles `data/` into the library: the built-in kitchen, packed, and the word lists.
//!
//! The files that hold and pack quads are the library's own. The modules here put them where they
//! expect each other, and this crate stands in for `oxigraph`, of which they use only the terms.

#![allow(
    dead_code,
    unused_imports,
    reason = "the library's files are shared whole"
)]

extern crate self as oxigraph;

mod kitchen;
mod turtle;

#[path = "../src/vocab.rs"]
mod vocab;

#[path = "../src/model"]
mod model {
    pub mod names;
    pub use oxrdf::*;
}

#[path = "../src/formats"]
mod formats {
    pub mod rdf {
        mod blank;
        mod classes;
        mod prefixes;
        mod quads;
        mod terms;
        pub(crate) use {blank::*, classes::*, prefixes::*, quads::*, terms::*};
    }
}

#[path = "../src/store/packed"]
mod packed {
    mod layout;
    mod lessons;
    pub mod pack;
}

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=data");
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    let write = |name: &str, bytes: &[u8]| fs::write(Path::new(&folder).join(name), bytes);
    let kitchen = kitchen::Kitchen::read(files(Path::new("data"), "ttl")?)?;
    println!(
        "cargo::rustc-env=MIREPOIX_KITCHEN_DIGEST={}",
        kitchen.digest
    );
    write("kitchen.packed", &packed::pack::pack(&kitchen.quads()))?;
    write(
        "actions.rs",
        kitchen.statements("data/actions.ttl").as_bytes(),
    )?;
    write(
        "equipment.rs",
        kitchen.statements("data/equipment.ttl").as_bytes(),
    )?;
    write("lists.rs", lists()?.as_bytes())
}

/// A module for each file of word lists. `src/language/lists.rs` gives the format.
fn lists() -> io::Result<String> {
    let mut code = String::new();
    for path in files(Path::new("data/language/en"), "txt")? {
        let module = path.file_stem().unwrap_or_default().to_string_lossy();
        code += &format!("pub(crate) mod {module} {{\nuse super::List;\n");
        for section in fs::read_to_string(&path)?.split("\n[").skip(1) {
            let unclosed = || io::Error::other(format!("{}: a heading has no ]", path.display()));
            let (name, body) = section.split_once(']').ok_or_else(unclosed)?;
            let name = name.to_uppercase().replace('-', "_");
            let lines = body.lines().filter(|line| !line.starts_with('#'));
            let entries: Vec<_> = lines.flat_map(str::split_whitespace).map(entry).collect();
            code += &format!(
                "pub(crate) const {name}: &List = {{ static LIST: List = List::new(&{entries:?}); &LIST }};\n"
            );
        }
        code += "}\n";
    }
    Ok(code)
}

fn entry(text: &str) -> (String, String) {
    let (key, value) = text.split_once('=').unwrap_or((text, ""));
    (key.replace('_', " "), value.replace('_', " "))
}

/// The files under `folder` with this extension, in order.
fn files(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path, extension)?);
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
