//! The listed foods by the words of their own lines.

use rustc_hash::FxHashMap;

use crate::language::foods::Foods;
use crate::language::lists::method::{GRAMMAR, NOT_NAMES};
use crate::language::read::modifiers::{harmless, is_piece, varieties};
use crate::language::read::plan::Listed;
use crate::language::tokens::{Token, words};
use crate::language::vocabulary::ACTIONS;
use crate::model::Type;

/// The most words by which a method calls a food.
const LONGEST: usize = 8;

/// How well some words fit a food.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quality {
    /// They are some of its words: "vanilla", of vanilla extract.
    Partial,
    /// They end as its name does.
    Head,
    /// They name a kind that it is of.
    Kind,
    Whole,
}

/// The foods that some words fit best.
#[derive(Debug, Clone)]
pub(super) struct Fit {
    pub length: usize,
    pub quality: Quality,
    pub foods: Vec<usize>,
}

pub(super) struct OwnWords {
    /// For each food, the stems of each of its names: as written, its label, its alternatives.
    names: Vec<Vec<Vec<String>>>,
    /// For each food, the stems of its label without words such as "unsweetened".
    cores: Vec<Vec<String>>,
    by_stem: FxHashMap<String, Vec<usize>>,
}

impl OwnWords {
    pub fn new(listed: &[Listed], foods: &Foods<'_>) -> Self {
        let stems = |name: &str| words(name).into_iter().map(|word| word.stem).collect();
        let names_of = |food: &Listed| {
            if food.named.stems.is_empty() {
                return Vec::new();
            }
            let own = [food.named.stems.clone(), stems(&food.named.link.label)];
            let others = food.details.alternatives.iter();
            let others = others.map(|other| stems(&foods.types.label(other)));
            own.into_iter().chain(others).chain(brand(food)).collect()
        };
        let names: Vec<Vec<Vec<String>>> = listed.iter().map(names_of).collect();
        let mut by_stem: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (food, own) in names.iter().enumerate() {
            for stem in own.iter().flatten() {
                let foods = by_stem.entry(stem.clone()).or_default();
                foods.extend((foods.last() != Some(&food)).then_some(food));
            }
        }
        let core = |food: &Listed| {
            let label = words(&food.named.link.label);
            let telling = label
                .iter()
                .zip(harmless(&label))
                .filter(|(_, is_harmless)| !is_harmless);
            telling.map(|(word, _)| word.stem.clone()).collect()
        };
        Self {
            names,
            cores: listed.iter().map(core).collect(),
            by_stem,
        }
    }

    /// Whether some listed food has this word.
    pub fn has(&self, word: &Token) -> bool {
        self.by_stem.contains_key(&word.stem)
    }

    /// The foods whose own words `words` start with. `is_kind` says whether so many words name a
    /// kind that a food is of.
    pub fn best(&self, words: &[Token], is_kind: impl Fn(usize, usize) -> bool) -> Option<Fit> {
        let fit = |&food: &usize| {
            let run = self.run(food, words);
            let quality = self.quality(food, run, is_kind(food, run.len()))?;
            Some((run.len(), quality, food))
        };
        let candidates = self.by_stem.get(&words.first()?.stem)?;
        let mut fits: Vec<_> = candidates.iter().filter_map(fit).collect();
        let (length, quality) = fits.iter().map(|fit| (fit.0, fit.1)).max()?;
        fits.retain(|fit| fit.0 == length && fit.1 >= quality.min(Quality::Kind));
        // The line's own word comes before the kitchen's label for another line.
        let is_written = |food: usize| self.names[food][0].contains(&words[0].stem);
        fits.sort_by_key(|fit| (!is_written(fit.2), std::cmp::Reverse(fit.1)));
        Some(Fit {
            length,
            quality,
            foods: fits.into_iter().map(|fit| fit.2).collect(),
        })
    }

    /// The words at the start of `words` that are all among those of the food, each once.
    fn run<'w>(&self, food: usize, words: &'w [Token]) -> &'w [Token] {
        let is_own = |&(place, word): &(usize, &Token)| {
            let is_again = words[..place].iter().any(|other| other.stem == word.stem);
            !is_again
                && self.names[food]
                    .iter()
                    .any(|name| name.contains(&word.stem))
        };
        let own = words.iter().enumerate().take(LONGEST).take_while(is_own);
        let mut run = &words[..own.count()];
        while let Some((_, rest)) = run.split_last().filter(|(last, _)| last.is(GRAMMAR)) {
            run = rest;
        }
        run
    }

    fn quality(&self, food: usize, run: &[Token], is_kind: bool) -> Option<Quality> {
        let (names, last) = (&self.names[food], run.last()?);
        let stems = || run.iter().map(|word| &word.stem);
        if names.iter().any(|name| name.iter().eq(stems())) {
            return Some(Quality::Whole);
        } else if is_kind {
            return Some(Quality::Kind);
        }
        let is_head = names.iter().any(|name| name.last() == Some(&last.stem));
        if self.cores[food].iter().eq(stems()) {
            return Some(Quality::Kind);
        }
        let (harmless, varieties) = (harmless(run), varieties(run));
        let is_vague = |place: usize| {
            let word = &run[place];
            harmless[place]
                || varieties[place]
                || is_piece(word)
                || word.is(NOT_NAMES)
                || ACTIONS.done(&word.key).is_some()
        };
        let is_telling = (0..run.len()).any(|place| !is_vague(place));
        let is_cut = last.is("fillets fillet steaks steak ribs leaves cloves loin cutlets meat");
        match (is_head, is_telling) {
            (true, true) => Some(Quality::Head),
            (true, false) if is_cut => Some(Quality::Head),
            // The "boil" of "no-boil lasagne".
            (false, true)
                if run.len() == 1
                    && ACTIONS
                        .called(&last.key)
                        .is_some_and(|it| it.is_under("cook-with-moist-heat bake heat")) =>
            {
                None
            }
            (false, true) => Some(Quality::Partial),
            _ => None,
        }
    }
}

/// The stems of the name in "orange liqueur (such as *Grand Marnier*)".
fn brand(food: &Listed) -> Option<Vec<String>> {
    let line = words(food.details.text.as_deref()?);
    let start = line
        .iter()
        .position(|word| word.depth > 0 && word.is_capital)?;
    let name = line[start..]
        .iter()
        .take_while(|word| word.depth > 0 && word.is_capital && word.key.len() > 1);
    let name: Vec<String> = name.map(|word| word.stem.clone()).collect();
    let is_example = line[..start].last()?.is("as like g eg preferably");
    (is_example && !name.is_empty()).then_some(name)
}

/// The types that a listed food may be: its own, and the author's alternatives.
pub(super) fn types_of(food: &Listed) -> impl Iterator<Item = &Type> {
    std::iter::once(&food.named.link.food).chain(&food.details.alternatives)
}
