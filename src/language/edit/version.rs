//! The words for a free-from version of the very food that a recipe has. The author's stay.

use super::lexicon::names_of;
use crate::language::lists::edit::{LASTING, NOT_OF_VERSIONS, PREPARED, QUALIFIERS};
use crate::language::tokens::{Token, stemmed, tokens, words};
use crate::model::{Hierarchy, Type};

/// Whether "vegan" or "gluten-free" can stand before a name: not before "wheat bread".
pub(crate) fn can_qualify(name: &str) -> bool {
    !words(name).iter().any(|word| word.is(NOT_OF_VERSIONS))
}

/// A new food that is only the old one with a claim.
#[derive(Debug, Clone)]
pub(crate) struct Version {
    /// "gluten-free"
    pub claim: String,
    /// The stems of the old food's names.
    names: Vec<String>,
}

impl Version {
    /// The version that a food called `name` is, if that is a claim and a name of `old`.
    pub fn of(name: &str, old: &Type, types: &Hierarchy) -> Option<Self> {
        let parts: Vec<&str> = name.split(' ').collect();
        let (claim, rest) =
            parts.split_at(parts.iter().take_while(|it| QUALIFIERS.has(it)).count());
        let names = names_of(old, types);
        let is_same = names.contains(&stemmed(&words(&rest.join(" "))));
        (is_same && !claim.is_empty()).then(|| Self {
            claim: claim.join(" "),
            names,
        })
    }

    /// The name in a line, from after its amount, with the claim and without any brand: "crushed
    /// gluten-free butter crackers".
    pub fn name_in(&self, line: &str) -> Option<String> {
        let all = tokens(line);
        let runs = (0..all.len())
            .flat_map(|start| (start + 1..=all.len().min(start + 6)).map(move |end| start..end));
        let names = runs.filter(|run| self.names.contains(&stemmed(&all[run.clone()])));
        let name = names.min_by_key(|run| (run.start, std::cmp::Reverse(run.end)))?;
        let said = |run: &[Token]| Some(&line[run.first()?.span.start..run.last()?.span.end]);
        let (before, own) = (&all[..name.start], said(&all[name.clone()])?);
        let is_plain = |word: &Token| {
            word.is_word() && !word.is_capital && !word.is("or and of") && !word.is(NOT_OF_VERSIONS)
        };
        let lead = &before[before
            .iter()
            .rposition(|word| !is_plain(word))
            .map_or(0, |at| at + 1)..];
        let is_state =
            |word: &&Token| (word.is(PREPARED) || word.is(LASTING)) && !word.is_hyphenated;
        let (state, kind) = lead.split_at(lead.iter().take_while(is_state).count());
        let (state, kind) = match kind.first().is_some_and(|word| word.is_hyphenated) {
            true => (&[][..], lead),
            false => (state, kind),
        };
        let kind = said(kind).filter(|_| !lead[0].is_hyphenated);
        let parts = [said(state), Some(&self.claim), kind, Some(own)];
        let is_fit =
            can_qualify(own) && !own.contains(['®', '™']) && !all[name.start].is_hyphenated;
        is_fit.then(|| Vec::from_iter(parts.into_iter().flatten()).join(" "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_claim_goes_between_the_state_and_the_kind() {
        let version = Version {
            claim: "gluten-free".to_owned(),
            names: ["cracker", "cake mix"].map(str::to_owned).into(),
        };
        for (line, name) in [
            (
                "finely crushed buttery crackers, such as Tuc",
                "finely crushed gluten-free buttery crackers",
            ),
            ("Acme® yellow cake mix", "gluten-free yellow cake mix"),
            ("whole wheat crackers", "gluten-free crackers"),
        ] {
            assert_eq!(version.name_in(line).as_deref(), Some(name));
        }
    }
}
