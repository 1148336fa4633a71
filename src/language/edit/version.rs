//! The words for a free-from version of the very food that a recipe has. The author's stay.

use std::ops::Range;

use super::lexicon::names_of;
use crate::language::lists::among;
use crate::language::lists::edit::{
    BEFORE_THE_CLAIM, LASTING, NOT_OF_VERSIONS, OF_MILK, PREPARED, QUALIFIERS,
};
use crate::language::quantity::units::Unit;
use crate::language::tokens::{Token, stemmed, tokens, words};
use crate::model::{Hierarchy, Type};

/// Whether a claim can stand before a name: "gluten-free" cannot before "wheat bread".
pub(crate) fn can_qualify(claim: &str, name: &str) -> bool {
    !words(name).iter().any(|word| belies(word, claim))
}

fn belies(word: &Token, claims: &str) -> bool {
    let belied = NOT_OF_VERSIONS.get(&word.key).unwrap_or_default();
    claims
        .split(' ')
        .any(|claim| belied == "all" || among(claim, belied))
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
        let is_common =
            |run: &Range<usize>| line[all[run.start].span.clone()].contains(char::is_lowercase);
        let name = names
            .filter(is_common)
            .min_by_key(|run| (run.start, std::cmp::Reverse(run.end)))?;
        let said = |run: &[Token]| Some(&line[run.first()?.span.start..run.last()?.span.end]);
        let (before, own) = (&all[..name.start], said(&all[name.clone()])?);
        let is_plain = |word: &Token| {
            word.is_word()
                && !word.is_capital
                && !word.is("or of")
                && !belies(word, &self.claim)
                && (!word.is(OF_MILK) || self.claim == "gluten-free")
                && Unit::called(&word.key).is_none()
        };
        let lead = &before[before
            .iter()
            .rposition(|word| !is_plain(word))
            .map_or(0, |at| at + 1)..];
        let lead = &lead[usize::from(lead.first().is_some_and(|word| word.is("and free")))..];
        let is_state = |word: &&Token| {
            !word.is("and") && (word.is(PREPARED) || word.is(LASTING) || word.is(BEFORE_THE_CLAIM))
        };
        let mut count = lead.iter().take_while(is_state).count();
        while count > 0 && lead.get(count).is_some_and(|word| word.is_hyphenated) {
            count -= 1;
        }
        let (state, kind) = lead.split_at(count);
        let [state, kind] = [state, kind].map(|run| said(run).filter(|_| !lead[0].is_hyphenated));
        let parts = [state, Some(&self.claim), kind, Some(own)];
        let is_fit = can_qualify(&self.claim, own)
            && !own.contains(['®', '™'])
            && !all[name.start].is_hyphenated;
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
