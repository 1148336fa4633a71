//! Patterns that find the words which a mend is about.

use std::ops::Range;
use std::sync::{LazyLock, Mutex, PoisonError};

use regex::Regex;
use rustc_hash::FxHashMap;

use super::pieces::Script;
use crate::model::NodeId;

/// What `{food}` stands for in a text whose names of the food are struck out.
const FOOD: &str = "(?:(?:the|each|your) )?_+";
/// How many compiled patterns are kept for later requests.
const MOST_KEPT: usize = 1024;

/// A regular expression for whole words, in any letter case. `{food}` stands for the name of the
/// food that goes, and a group called `it` marks the part that is to change.
#[derive(Debug, Clone)]
pub(crate) struct Cue(Regex);

/// A place where a cue was found.
#[derive(Debug, Clone)]
pub(crate) struct Hit {
    pub span: Range<usize>,
    /// The words of each numbered group.
    groups: Vec<String>,
}

impl Hit {
    /// A wording with the words of the groups in place of `$1` to `$9`.
    pub fn expand(&self, wording: &str) -> String {
        let groups = self.groups.iter().zip(1..10);
        groups.fold(wording.to_owned(), |text, (words, n)| {
            text.replace(&format!("${n}"), words)
        })
    }
}

impl Cue {
    /// The cue that finds any of `patterns`.
    pub fn new(patterns: &[String]) -> Result<Self, regex::Error> {
        static KEPT: LazyLock<Mutex<FxHashMap<String, Regex>>> = LazyLock::new(Mutex::default);
        let mut source = String::new();
        for (place, pattern) in patterns.iter().enumerate() {
            let own = pattern
                .replace("{food}", FOOD)
                .replace("(?<it>", &format!("(?<it{place}>"));
            source += &format!("{}(?:{own})", if place == 0 { "" } else { "|" });
        }
        let source = format!(r"(?i)(?-u:\b)(?:{source})(?-u:\b{{end-half}})");
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = kept.get(&source) {
            return Ok(Self(known.clone()));
        }
        let regex = Regex::new(&source)?;
        if kept.len() < MOST_KEPT {
            kept.insert(source, regex.clone());
        }
        Ok(Self(regex))
    }
}

impl Script {
    /// The places where a cue is found, in order.
    pub fn find(&self, cue: &Cue, food: NodeId) -> Vec<Hit> {
        let mut masked = self.text.clone();
        for (name, _) in self.names(0..masked.len()).filter(|(_, id)| *id == food) {
            masked.replace_range(name.clone(), &"_".repeat(name.len()));
        }
        let hit = |found: regex::Captures<'_>| {
            let mut marked = cue
                .0
                .capture_names()
                .flatten()
                .filter_map(|name| found.name(name));
            let span = marked.next().or(found.get(0))?.range();
            self.text
                .get(span.clone())
                .filter(|words| !words.is_empty())?;
            let words = |group: Option<regex::Match<'_>>| {
                group
                    .and_then(|group| self.text.get(group.range()))
                    .unwrap_or_default()
                    .to_owned()
            };
            Some(Hit {
                span,
                groups: found.iter().skip(1).map(words).collect(),
            })
        };
        cue.0.captures_iter(&masked).filter_map(hit).collect()
    }
}
