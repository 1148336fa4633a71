//! Which file imports which, with each name followed through re-exports to where it is defined.

use std::collections::{BTreeMap, BTreeSet};

use super::source::{Path, Source};

/// The files of a crate, by their modules.
pub struct Crate(BTreeMap<Path, (String, Source)>);

/// For each file, the files that it imports from, each with the names that it takes.
pub type Imports = BTreeMap<String, BTreeMap<String, BTreeSet<String>>>;

/// Where a path leads.
enum Target {
    Module(Path),
    /// An item that this module's file defines.
    Item(Path),
}

impl Crate {
    /// From each file's path under `src/` and its text. The binary's modules are read as if they
    /// were the library's.
    pub fn new(files: impl IntoIterator<Item = (String, String)>) -> Self {
        let entry = |(file, text): (String, String)| {
            let words = file.trim_end_matches(".rs").split('/');
            let module = words.filter(|word| !["mod", "lib"].contains(word));
            let module: Path = module.map(str::to_owned).collect();
            (module, (file, Source::read(&text)))
        };
        Self(files.into_iter().map(entry).collect())
    }

    /// A file that only declares modules and re-exports their items imports nothing.
    pub fn imports(&self) -> Imports {
        let mut imports = Imports::new();
        for (module, (file, source)) in self.0.iter().filter(|(_, (_, own))| own.has_items) {
            let used = source.uses.iter().map(|(_, path)| path);
            for path in used.chain(&source.paths) {
                // Naming a module takes nothing from it yet.
                let Some(Target::Item(other)) = self.resolve(module, path, 0) else {
                    continue;
                };
                let other = &self.0[&other];
                if other.0 != *file && other.1.has_items {
                    let from = imports.entry(file.clone()).or_default();
                    let names = from.entry(other.0.clone()).or_default();
                    names.extend(path.last().cloned());
                }
            }
        }
        imports
    }

    /// `None` for what is not of this crate.
    fn resolve(&self, module: &[String], path: &[String], depth: usize) -> Option<Target> {
        // `use name::name` binds the very word that it starts with.
        if depth > 16 {
            return None;
        }
        let mut here = module.to_vec();
        for (place, word) in path.iter().enumerate() {
            let child = [here.as_slice(), std::slice::from_ref(word)].concat();
            match word.as_str() {
                "crate" | "mirepoix" if place == 0 => here.clear(),
                "super" => _ = here.pop(),
                "self" => {}
                _ => {
                    let mut uses = self.0.get(&here)?.1.uses.iter();
                    let bound = uses.find(|(name, to)| name == word && to[..] != ["self", word]);
                    // A module and a function may share a name; only the module has a path after it.
                    let is_last = place + 1 == path.len();
                    match bound.filter(|_| is_last || !self.0.contains_key(&child)) {
                        Some((_, to)) => match self.resolve(&here, to, depth + 1)? {
                            Target::Module(module) => here = module,
                            item => return Some(item),
                        },
                        None if self.0.contains_key(&child) => here = child,
                        None => return Some(Target::Item(here)),
                    }
                }
            }
        }
        Some(Target::Module(here))
    }

    /// The files that take all of another file's names at once, which hides what they import.
    pub fn globs(&self) -> Vec<&str> {
        let mut files = Vec::new();
        for (module, (file, source)) in &self.0 {
            let hides = |(name, path): &(String, Path)| {
                name == "*"
                    && matches!(self.resolve(module, path, 0), Some(Target::Module(m)) if m != *module)
            };
            files.extend(source.uses.iter().any(hides).then_some(file.as_str()));
        }
        files
    }
}
