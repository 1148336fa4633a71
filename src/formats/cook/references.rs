//! A Cooklang file together with the files that it refers to.

use std::path::{Path, PathBuf};

use super::graft::graft;
use super::read::parse;
use crate::formats::reading::Reading;
use crate::formats::written::{self, Written};
use crate::formats::{Input, ReadError};
use crate::model::{Draft, DraftNode, Hierarchy};
use crate::reason::scale::{factor_for, is_usable, resize};

/// The most recipes that are composed into one.
const MOST_PARTS: usize = 64;

/// A written recipe, with the recipes that make some of its ingredients.
pub(crate) struct CookFile {
    pub written: Written,
    /// Each with the place of its ingredient in the list.
    pub parts: Vec<(usize, CookFile)>,
}

impl CookFile {
    /// The graph of the recipe, with its parts composed in.
    pub(crate) fn interpret(&self, iri: &str, hierarchy: &Hierarchy) -> Result<Reading, String> {
        let title = &self.written.title;
        let read = written::interpret(&self.written, iri, hierarchy)
            .map_err(|cause| format!("the recipe \"{title}\" makes no graph: {cause}"))?;
        let mut whole = Reading {
            warnings: read.warnings,
            guesses: read.guesses,
            is_fallback: read.is_fallback,
            ..Reading::new(read.draft)
        };
        keep_marks(&self.written, &read.lines, &mut whole.draft);
        for (place, part) in self.parts.iter().rev() {
            let Some(&joint) = read.lines[*place].first() else {
                continue;
            };
            let mut made = part.interpret(iri, hierarchy)?;
            if let Some(factor) = factor(&whole.draft.nodes[joint], &made.draft, hierarchy) {
                made.warnings
                    .extend(resize(&mut made.draft, factor, None, hierarchy));
            }
            graft(&mut whole.draft, joint, made.draft, hierarchy);
            whole.warnings.extend(made.warnings);
            whole.guesses.extend(made.guesses);
            whole.is_fallback |= made.is_fallback;
        }
        Ok(whole)
    }
}

/// Holds the graph to what the file marks: an amount is only what stands in braces, so
/// `@1000 island dressing{}` has none, and cookware is kept even where its step makes no food.
fn keep_marks(written: &Written, lines: &[Vec<usize>], draft: &mut Draft) {
    for (marked, nodes) in written.ingredients.iter().zip(lines) {
        let name = marked.name.as_deref().unwrap_or_default();
        if marked.amount.is_none() && name.starts_with(|c: char| c.is_ascii_digit()) {
            (nodes.iter()).for_each(|&node| draft.nodes[node].details.amount = None);
        }
    }
    for tool in written.instructions.iter().flat_map(|step| &step.equipment) {
        let mut of_steps = draft.nodes.iter().flat_map(|node| &node.details.equipment);
        if !of_steps.any(|own| own == tool) && !draft.details.equipment.contains(tool) {
            draft.details.equipment.push(tool.clone());
        }
    }
}

/// How many times `part` is made for the ingredient `joint`. A bare number is that factor, and
/// servings or a measure are set against the part's yield.
fn factor(joint: &DraftNode, part: &Draft, hierarchy: &Hierarchy) -> Option<f64> {
    let needed = joint.details.amount.as_ref()?;
    if needed.unit.is_none() {
        return Some(needed.quantity).filter(|factor| is_usable(*factor));
    }
    // A file with both servings and a yield has the second among its notes.
    let notes = part.details.note.iter().flat_map(|note| note.lines());
    let noted = notes.filter_map(|line| {
        line.strip_prefix("yield: ")
            .or(line.strip_prefix("servings: "))
    });
    let mut yields = part.details.makes.as_deref().into_iter().chain(noted);
    yields.find_map(|makes| factor_for(needed, joint.types.first()?, makes, hierarchy))
}

/// Reads a file and those that it refers to. One that is missing gives a warning.
pub(crate) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<CookFile, ReadError> {
    let own = input.path().and_then(|path| path.canonicalize().ok());
    let mut walk = Walk {
        open: own.into_iter().collect(),
        parts: 0,
        warnings,
    };
    walk.read(input)
}

struct Walk<'a> {
    /// The files that lead to the one being read.
    open: Vec<PathBuf>,
    parts: usize,
    warnings: &'a mut Vec<String>,
}

impl Walk<'_> {
    fn read(&mut self, input: &Input) -> Result<CookFile, ReadError> {
        let (written, references) = parse(&input.tidied())?;
        let mut parts = Vec::new();
        let mut seen = Vec::new();
        for reference in references {
            let name = &reference.path;
            let offset = input.text().find(name.as_str()).unwrap_or(0);
            let fault = |cause: String| input.error(cause).at_offset(input.text(), offset);
            let Some(path) = input.path().and_then(|file| locate(file, name)) else {
                let cause = format!("there is no recipe at {name}, so it stays an ingredient");
                self.warnings.push(fault(cause).to_string());
                continue;
            };
            if seen.contains(&path)
                || parts
                    .iter()
                    .any(|(place, _)| *place == reference.ingredient)
            {
                continue;
            }
            self.parts += 1;
            if self.open.contains(&path) {
                return Err(fault(format!(
                    "the reference to {name} makes a cycle: a recipe cannot be its own ingredient"
                )));
            } else if self.parts > MOST_PARTS {
                return Err(fault(format!(
                    "its references lead to more than the limit of {MOST_PARTS} recipes"
                )));
            }
            self.open.push(path.clone());
            parts.push((reference.ingredient, self.read(&Input::from_path(&path)?)?));
            self.open.pop();
            seen.push(path);
        }
        Ok(CookFile { written, parts })
    }
}

/// The `.cook` file that a reference in `file` means. Collections also give paths from their
/// top folder, so a path that starts with `./` is tried from each folder above, too.
fn locate(file: &Path, reference: &str) -> Option<PathBuf> {
    let name = format!("{}.cook", reference.trim_end_matches(".cook"));
    let from_top = name.starts_with("./");
    let file = file.canonicalize().ok()?;
    let folders = file
        .ancestors()
        .skip(1)
        .take(if from_top { usize::MAX } else { 1 });
    let found = folders
        .map(|folder| folder.join(&name))
        .find(|path| path.is_file());
    found?.canonicalize().ok()
}
