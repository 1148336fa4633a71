//! Compiles `data/` into the library: the Turtle files of the built-in kitchen, and the word lists.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=data");
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    let folder = Path::new(&folder);
    fs::write(folder.join("kitchen.rs"), kitchen()?)?;
    fs::write(folder.join("lists.rs"), lists()?)
}

/// A slice of the texts of the kitchen's files.
fn kitchen() -> io::Result<String> {
    let entry = |path: &PathBuf| {
        let path = path.to_string_lossy().replace('\\', "/");
        format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?})),\n")
    };
    let entries: String = files(Path::new("data"), "ttl")?.iter().map(entry).collect();
    Ok(format!("&[\n{entries}]"))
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
