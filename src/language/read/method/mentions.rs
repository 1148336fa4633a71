//! The phrases of a paragraph that name a food or a piece of equipment.

use crate::language::lists::method::GRAMMAR;
use crate::language::lists::method::MADE;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::targets::{Group, Target, group, kept, tool, tool_follows};
use crate::language::foods::{Foods, Scope};
use crate::language::read::modifiers::{harmless, is_piece, varieties};
use crate::language::read::naming::section_word;
use crate::language::read::plan::Listed;
use crate::language::read::{Instruction, Written};
use crate::language::tokens::{Token, joined, tokens};
use crate::model::Type;

/// The listed foods by their words.
pub(in crate::language::read) struct Names<'a> {
    listed: &'a [Listed],
    foods: &'a Foods<'a>,
    by_stem: FxHashMap<String, Vec<usize>>,
    /// For each food: the stems of its name as written, then those of its label.
    stems: Vec<[Vec<String>; 2]>,
    /// What the headings say is made.
    parts: FxHashSet<String>,
    title: FxHashSet<String>,
    /// The lines that the source marks somewhere in the method.
    marked: FxHashSet<usize>,
}

impl<'a> Names<'a> {
    pub fn new(written: &Written, listed: &'a [Listed], foods: &'a Foods<'a>) -> Self {
        let of_label = |food: &Listed| {
            tokens(&food.named.link.label)
                .into_iter()
                .map(|t| t.stem)
                .collect()
        };
        let stems: Vec<[Vec<String>; 2]> = listed
            .iter()
            .map(|food| {
                if food.named.stems.is_empty() {
                    Default::default()
                } else {
                    [food.named.stems.clone(), of_label(food)]
                }
            })
            .collect();
        let mut by_stem: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (food, stem) in stems
            .iter()
            .enumerate()
            .flat_map(|(food, s)| s.iter().flatten().map(move |s| (food, s)))
        {
            let foods = by_stem.entry(stem.clone()).or_default();
            foods.extend((foods.last() != Some(&food)).then_some(food));
        }
        let headings = listed
            .iter()
            .filter_map(|food| section_word(food.details.section.as_deref()?));
        let marks = written.instructions.iter().flat_map(|step| &step.mentions);
        Self {
            listed,
            foods,
            by_stem,
            stems,
            parts: headings
                .filter_map(|heading| Some(tokens(&heading).pop()?.stem))
                .collect(),
            title: tokens(&written.title)
                .into_iter()
                .map(|word| word.stem)
                .collect(),
            marked: marks.map(|(_, line)| *line).collect(),
        }
    }

    /// Whether the source itself says where this food is first used.
    pub fn is_marked(&self, food: usize) -> bool {
        self.marked.contains(&self.listed[food].line)
    }

    /// The phrases of a paragraph, in order, each with whether the source marks it.
    pub(super) fn phrases(
        &self,
        instruction: &Instruction,
        words: &[Token],
    ) -> Vec<(Range<usize>, Target, bool)> {
        let mut marks: FxHashMap<usize, (usize, usize)> = FxHashMap::default();
        for (bytes, line) in &instruction.mentions {
            let token_at = |byte: usize| words.partition_point(|word| word.span.end <= byte);
            let end = words.partition_point(|word| word.span.start < bytes.end);
            marks.insert(token_at(bytes.start), (end, *line));
        }
        let mut phrases = Vec::new();
        let mut place = 0;
        while place < words.len() {
            if let Some(&(end, line)) = marks.get(&place).filter(|(end, _)| *end > place) {
                let foods = (0..self.listed.len()).filter(|&food| self.listed[food].line == line);
                phrases.extend(foods.map(|food| (place..end, Target::Food(vec![food]), true)));
                place = end;
                continue;
            }
            let reach = (place + 1..words.len())
                .take(8)
                .find(|next| marks.contains_key(next));
            match self.phrase(&words[place..reach.unwrap_or(words.len())]) {
                Some((length, target)) => {
                    phrases.push((place..place + length, target, false));
                    place += length;
                }
                None => place += 1,
            }
        }
        phrases
    }

    /// The phrase that `words` start with, and its length.
    fn phrase(&self, words: &[Token]) -> Option<(usize, Target)> {
        let first = words
            .first()
            .filter(|first| first.is_word() && !GRAMMAR.has(&first.key))?;
        if let Some(found) = group(words).or_else(|| kept(words)) {
            return Some(found);
        }
        let food = self.food(words);
        let tool = tool(words).filter(|(length, _)| {
            food.as_ref().is_none_or(|(other, food)| {
                length > other || (length == other && food.foods().is_empty())
            })
        });
        let Some((length, target)) = tool.or(food) else {
            let is_made =
                MADE.has(&first.key) || MADE.has(&first.stem) || self.parts.contains(&first.stem);
            let is_of_vessel =
                first.is("base") && words.get(1).is_some_and(|next| next.is("of and"));
            return (is_made && !is_of_vessel)
                .then(|| (1, Target::Made(first.key.clone(), Vec::new())));
        };
        let (foods, last) = (target.foods().to_vec(), &words[length - 1]);
        let is_tool = matches!(target, Target::Tool(_));
        let next = words.get(length).filter(|_| !is_tool);
        Some(match next {
            Some(_) if tool_follows(&words[length..]) => return None,
            Some(next) if next.is("side") => return None,
            Some(next) if self.is_dish_name(last, next) => {
                (length + 1, Target::Made(next.key.clone(), Vec::new()))
            }
            Some(next) if next.is("ingredients") => {
                (length + 1, Target::Group(Group::Part(last.stem.clone())))
            }
            Some(next) if MADE.has(&next.key) && !next.is("stock broth") => {
                let group = words.get(length + 1).filter(|word| word.is("ingredients"));
                match (group, target) {
                    (Some(_), _) => (length + 2, Target::Group(Group::Part(next.stem.clone()))),
                    (_, Target::Made(_, foods)) => {
                        (length + 1, Target::Made(next.key.clone(), foods))
                    }
                    _ => (length + 1, Target::Made(next.key.clone(), foods)),
                }
            }
            Some(next)
                if next.is("zest juice rind yolk yolks white whites") && !foods.is_empty() =>
            {
                (length + 1, Target::Part(foods, next.stem.clone()))
            }
            _ if length == 1
                && !foods.is_empty()
                && first.is("sauce dressing dough crust glaze filling") =>
            {
                (1, Target::Either(first.key.clone(), foods))
            }
            _ => (length, target),
        })
    }

    /// Whether a food and the word after it are the dish of the title: "the cinnamon rolls".
    fn is_dish_name(&self, food: &Token, next: &Token) -> bool {
        let is_dish = || {
            self.foods
                .called(&next.key, Scope::Everyday)
                .is_some_and(|dish| self.foods.is_under(&dish, "dish bread-of-any-grain"))
        };
        self.title.contains(&food.stem)
            && self.title.contains(&next.stem)
            && !MADE.has(&next.key)
            && !self.by_stem.contains_key(&next.stem)
            && is_dish()
    }

    /// A listed food by its own words, or by what the kitchen knows of the words.
    fn food(&self, words: &[Token]) -> Option<(usize, Target)> {
        let known = self.known(words);
        let written = self.written(words, known.as_ref());
        let Some((length, food)) =
            known.filter(|(length, _)| written.as_ref().is_none_or(|(other, ..)| length >= other))
        else {
            return written
                .map(|(length, _, foods)| (length, Target::Food(foods)))
                .or_else(|| self.part(&words[0]));
        };
        let types = self.foods.types;
        let related = |is: &dyn Fn(&Type) -> bool| -> Vec<usize> {
            (0..self.listed.len())
                .filter(|&place| is(&self.listed[place].named.link.food))
                .collect()
        };
        let is_loose = words[0].is("seasonings spices aromatics") && length == 1;
        let below = related(&|listed| {
            types.is_subtype(listed, &food)
                || (is_loose && self.foods.is_under(listed, "spice dried-herb woody-herb"))
        });
        let last = &words[length - 1];
        let is_many = last.key.ends_with('s') || last.is("veg meat fruit seafood seasoning");
        let is_same = |place: &usize| {
            self.listed[*place].named.link.food == self.listed[below[0]].named.link.food
        };
        let is_dish = self.foods.is_under(&food, "dish");
        Some(match written {
            Some((own, 4.., foods)) if own == length && (!is_many || below.iter().all(is_same)) => {
                (length, Target::Food(foods))
            }
            _ if is_dish
                && below
                    .iter()
                    .all(|&place| self.listed[place].named.link.food != food) =>
            {
                match written {
                    Some((own, 2.., foods))
                        if own == length && !self.title.contains(&last.stem) =>
                    {
                        (length, Target::Food(foods))
                    }
                    Some((own, 4.., foods)) if own == length => (length, Target::Food(foods)),
                    _ if !MADE.has(&last.key)
                        && !self.title.contains(&last.stem)
                        && !self.parts.contains(&last.stem) =>
                    {
                        (
                            length,
                            if below.is_empty() {
                                Target::Unlisted
                            } else {
                                Target::Food(below)
                            },
                        )
                    }
                    _ if !MADE.has(&last.key) => {
                        (length, Target::Made(joined(&words[..length]), Vec::new()))
                    }
                    Some((own, _, foods)) if own < length => {
                        (length, Target::Made(last.key.clone(), foods))
                    }
                    _ => (length, Target::Made(last.key.clone(), Vec::new())),
                }
            }
            _ if below.len() > 1 && is_many && !below.iter().all(is_same) => {
                (length, Target::Class(below))
            }
            _ if !below.iter().all(is_same) => (length, Target::Kind(below)),
            _ if !below.is_empty() => (length, Target::Food(below)),
            Some((own, _, foods)) => (own, Target::Food(foods)),
            None => match related(&|listed| types.is_subtype(&food, listed)) {
                above if !above.is_empty() => (length, Target::Food(above)),
                _ if self.by_stem.contains_key(&last.stem)
                    && !last.is("butter milk cream powder") =>
                {
                    return None;
                }
                _ if MADE.has(&last.key) => (length, Target::Made(last.key.clone(), Vec::new())),
                _ => return self.part(&words[0]).or(Some((length, Target::Unlisted))),
            },
        })
    }

    /// "The yolks" of listed eggs, "the zest" of a listed lemon.
    fn part(&self, word: &Token) -> Option<(usize, Target)> {
        let whole = match word.key.as_str() {
            "yolk" | "yolks" | "whites" => "egg",
            "zest" | "juice" => "citrus-fruit",
            _ => return None,
        };
        let has_it = |place: &usize| {
            self.foods
                .is_under(&self.listed[*place].named.link.food, whole)
        };
        let foods: Vec<usize> = (0..self.listed.len()).filter(has_it).collect();
        (!foods.is_empty()).then(|| (1, Target::Part(foods, word.stem.clone())))
    }

    /// The kitchen's food with the longest name that `words` start with.
    fn known(&self, words: &[Token]) -> Option<(usize, Type)> {
        let most = words
            .iter()
            .take(4)
            .take_while(|word| word.is_word() && (word.is("of") || !GRAMMAR.has(&word.key)));
        (1..=most.count()).rev().find_map(|length| {
            Some((
                length,
                self.foods
                    .called(&joined(&words[..length]), Scope::Everyday)?,
            ))
        })
    }

    /// The listed foods whose own words `words` start with: how many words, how well they fit
    /// (3 the whole name, 2 its head, 1 some of it), and the foods that fit best.
    fn written(
        &self,
        words: &[Token],
        known: Option<&(usize, Type)>,
    ) -> Option<(usize, u8, Vec<usize>)> {
        let fit = |food: usize| {
            let names = &self.stems[food];
            let is_own = |word: &&Token| names.iter().any(|name| name.contains(&word.stem));
            let mut run = &words[..words.iter().take(8).take_while(is_own).count()];
            while run.last().is_some_and(|last| GRAMMAR.has(&last.key)) {
                run = &run[..run.len() - 1];
            }
            let is_whole = names
                .iter()
                .any(|name| name.iter().eq(run.iter().map(|word| &word.stem)));
            let (harmless, varieties) = (harmless(run), varieties(run));
            let is_head = names
                .iter()
                .any(|name| name.last() == run.last().map(|word| &word.stem));
            let is_telling = |place: usize| {
                !(harmless[place]
                    || varieties[place]
                    || is_piece(&run[place])
                    || run[place].is("mix spray rub"))
            };
            let is_noun = is_head
                && run
                    .last()?
                    .is("fillets fillet steaks steak ribs leaves cloves loin cutlets meat whites");
            let is_kind = known.is_some_and(|(length, kind)| {
                *length == run.len()
                    && self
                        .foods
                        .types
                        .is_subtype(&self.listed[food].named.link.food, kind)
            });
            let quality = if is_whole {
                4
            } else if is_kind {
                3
            } else {
                1 + u8::from(is_head)
            };
            (is_whole || is_kind || is_noun || (0..run.len()).any(is_telling))
                .then_some((run.len(), quality))
        };
        let fits: Vec<(usize, (usize, u8))> = self
            .by_stem
            .get(&words[0].stem)?
            .iter()
            .filter_map(|&food| Some((food, fit(food)?)))
            .collect();
        let (length, quality) = fits
            .iter()
            .map(|(_, fit)| *fit)
            .max()
            .filter(|(length, _)| *length > 0)?;
        let mut best: Vec<_> = fits
            .iter()
            .filter(|(_, fit)| fit.0 == length && fit.1 >= quality.min(3))
            .collect();
        best.sort_by_key(|(_, fit)| std::cmp::Reverse(fit.1));
        Some((
            length,
            quality,
            best.into_iter().map(|(food, _)| *food).collect(),
        ))
    }
}
