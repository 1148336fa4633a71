//! The phrases of a paragraph that name a food or a piece of equipment.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fixed::{casserole, group, is_bit, is_no_food, is_state, is_way_up, leavings, tool};
use super::own::{Fit, OwnWords, Quality, types_of};
use super::phrase::{Group, Likeness, Phrase, Target};
use crate::language::foods::{Foods, Scope};
use crate::language::lists::kinds;
use crate::language::lists::method::{
    GRAMMAR, LEAVINGS, LEAVINGS_ALONE, LOOSE_NAMES, MASS_NOUNS, OF_FRUIT, OF_TOOLS, PARTS,
    TITLE_TAILS,
};
use crate::language::read::kinds::{is_among, section_word};
use crate::language::read::link::Certainty;
use crate::language::read::modifiers::is_piece;
use crate::language::read::plan::Listed;
use crate::language::read::recipe::{Instruction, Written};
use crate::language::tokens::{Token, joined, tokens};
use crate::language::vocabulary::ACTIONS;
use crate::model::Type;

/// A phrase's number of words, and what it names.
type Found = (usize, Target);

/// The listed foods by their words.
pub(in crate::language::read) struct Names<'a> {
    listed: &'a [Listed],
    foods: &'a Foods<'a>,
    own: OwnWords,
    /// What the headings say is made.
    parts: FxHashSet<String>,
    title: FxHashSet<String>,
    /// The stem of the title's head noun.
    dish: Option<String>,
    /// The lines that the source marks somewhere in the method.
    marked: FxHashSet<usize>,
}

impl<'a> Names<'a> {
    pub fn new(written: &Written, listed: &'a [Listed], foods: &'a Foods<'a>) -> Self {
        let headings = listed
            .iter()
            .filter_map(|food| section_word(food.details.section.as_deref()?));
        let marks = written.instructions.iter().flat_map(|step| &step.mentions);
        let title = tokens(&written.title);
        let head = title
            .iter()
            .take_while(|word| word.is_word() && !word.is(TITLE_TAILS));
        let dish = head
            .filter(|word| word.key.len() > 3)
            .last()
            .map(|word| word.stem.clone());
        Self {
            listed,
            foods,
            own: OwnWords::new(listed, foods),
            parts: headings
                .filter_map(|heading| Some(tokens(&heading).pop()?.stem))
                .collect(),
            title: title.into_iter().map(|word| word.stem).collect(),
            dish,
            marked: marks.map(|(_, line)| *line).collect(),
        }
    }

    /// Whether the source itself says where this food is first used.
    pub(super) fn is_marked(&self, food: usize) -> bool {
        self.marked.contains(&self.listed[food].line)
    }

    /// The phrases of a paragraph, in order. None starts at a token that `is_verb`.
    pub(super) fn phrases(
        &self,
        instruction: &Instruction,
        words: &[Token],
        is_verb: impl Fn(usize) -> bool,
    ) -> Vec<Phrase> {
        let mut marks: FxHashMap<usize, (usize, usize)> = FxHashMap::default();
        for (bytes, line) in &instruction.mentions {
            let start = words.partition_point(|word| word.span.end <= bytes.start);
            let end = words.partition_point(|word| word.span.start < bytes.end);
            marks.insert(start, (end, *line));
        }
        let mut phrases = Vec::new();
        let mut place = 0;
        while place < words.len() {
            if let Some(&(end, line)) = marks.get(&place).filter(|(end, _)| *end > place) {
                let foods = self.those(|food| food.line == line && !food.details.unlisted);
                phrases.extend(foods.into_iter().map(|food| Phrase {
                    words: place..end,
                    target: Target::Food(vec![food]),
                    is_marked: true,
                }));
                place = end;
                continue;
            }
            let mut ahead = (place + 1..words.len()).take(8);
            let reach = ahead.find(|next| marks.contains_key(next));
            let (before, rest) = words[..reach.unwrap_or(words.len())].split_at(place);
            let found = (!is_verb(place)).then(|| self.phrase(before, rest));
            let Some((length, target)) = found.flatten() else {
                place += 1;
                continue;
            };
            let pieces = rest[length..].iter().take_while(|word| is_bit(word));
            let pieces = pieces
                .take(if target.tool().is_none() { 2 } else { 0 })
                .count();
            phrases.push(Phrase {
                words: place..place + length,
                target,
                is_marked: false,
            });
            place += length + pieces;
        }
        phrases
    }

    /// The phrase that `words` start with.
    fn phrase(&self, before: &[Token], words: &[Token]) -> Option<Found> {
        if let Some(found) = group(words) {
            return Some(found);
        } else if !words[0].is_word() || words[0].is(GRAMMAR) || self.is_measure(words) {
            return None;
        }
        if let Some(found) = casserole(before, words).or_else(|| self.peppers(words)) {
            return Some(found);
        }
        // "The chicken skin side up" names no chicken skin.
        let lies = (2..4).find(|&place| is_way_up(&words[place.min(words.len())..]));
        let own = &words[..lies.map_or(words.len(), |place| place - 1)];
        let food = self
            .pepper(before, own)
            .or_else(|| self.with_shared_head(words))
            .or_else(|| self.food(own));
        let food = food.filter(|(length, _)| *length > 1 || !words[0].is("dish dishes"));
        let food = food.filter(|found| !is_no_food(&words[0], found));
        let beats_food = |(length, _): &Found| {
            food.as_ref().is_none_or(|(other, food)| {
                length > other || (length == other && food.foods().is_empty())
            })
        };
        let fixed = leavings(words).filter(beats_food);
        if let Some(found) = fixed.or_else(|| tool(before, words).filter(beats_food)) {
            return Some(found);
        }
        let (length, target) = food.or_else(|| self.made(before, words))?;
        self.extended(before, words, length, target)
    }

    /// Whether the first word only counts the food after it: "cloves garlic", "slices of bread".
    fn is_measure(&self, words: &[Token]) -> bool {
        let food = match words {
            [_, of, the, food, ..] if of.is("of") && the.is("the") => food,
            [_, of, food, ..] if of.is("of") => food,
            [_, food, ..] if food.is_joined => food,
            _ => return false,
        };
        let is_counter = is_piece(&words[0]) && !words[0].is("meat steak steaks root");
        let is_name = self.known(words).is_some_and(|(length, _)| length > 1);
        is_counter && !is_name && !food.is(GRAMMAR) && self.own.has(food)
    }

    /// The orange zest, in "orange and lemon zest".
    fn with_shared_head(&self, words: &[Token]) -> Option<Found> {
        let joint = match words {
            [_, and, ..] if and.is("and") => 1,
            [_, comma, _, and, ..] if comma.is(",") && and.is("and") => 3,
            _ => return None,
        };
        let head = words
            .get(joint + 2)
            .filter(|it| it.is_joined && !it.is(GRAMMAR))?;
        let fit = self
            .own
            .best(&[words[0].clone(), head.clone()], |_, _| false)?;
        let alone = self.own.best(&words[..1], |_, _| false);
        let is_own_food =
            alone.is_some_and(|it| it.quality > Quality::Partial) && !head.key.ends_with('s');
        (fit.length == 2 && fit.quality > Quality::Partial && !is_own_food)
            .then_some((1, Target::Food(fit.foods)))
    }

    /// The vegetable, in the plural.
    fn peppers(&self, words: &[Token]) -> Option<Found> {
        let foods = words[0]
            .is("peppers")
            .then(|| self.under("sweet-pepper chilli"))?;
        let target = if self.is_class(&words[0], &foods) {
            Target::Class
        } else {
            Target::Food
        };
        (!foods.is_empty()).then(|| (1, target(foods)))
    }

    /// The spice, in "salt and pepper", whatever other peppers are listed.
    fn pepper(&self, before: &[Token], words: &[Token]) -> Option<Found> {
        let is_beside_salt = before.iter().rev().take(4).any(|word| word.is("salt"))
            && before.last()?.is("and , ground cracked");
        let is_longer = self.known(words).is_some_and(|(length, _)| length > 1);
        if !words[0].is("pepper") || !is_beside_salt || is_longer {
            return None;
        }
        let spices = self.under("pepper-spice");
        if !spices.is_empty() {
            return Some((1, Target::Food(spices)));
        }
        let is_named_so = |food: &Listed| {
            food.named.link.certainty == Certainty::Unlinked
                && food.named.stems.last().is_some_and(|last| last == "pepper")
        };
        let others = self.those(is_named_so);
        let unlisted = self.foods.called("black pepper", Scope::Everyday)?;
        Some(match others[..] {
            [] => (1, Target::Other(unlisted)),
            _ => (1, Target::Food(others)),
        })
    }

    /// A word for something made, that is no food of the kitchen or the list.
    fn made(&self, before: &[Token], words: &[Token]) -> Option<Found> {
        let word = &words[0];
        let is_next = |these| words.get(1).is_some_and(|next| next.is(these));
        let is_shape = Likeness::of(&word.key) == Some(Likeness::Shape);
        let is_of_other = (is_shape && is_next("of")) || (word.is("base") && is_next("of and"));
        // "Dip it in the egg, coating well".
        let is_gerund = word.key.ends_with("ing")
            && before.last().is_some_and(|it| it.is(","))
            && words
                .get(1)
                .is_some_and(|it| it.is_joined && !it.is("and or"));
        let is_portion = word.is("half") && !before.last()?.is("each other one top bottom");
        let is_dish = self.dish.as_ref() == Some(&word.stem) && ACTIONS.called(&word.key).is_none();
        let is_made =
            Likeness::of(&word.key).is_some() || self.parts.contains(&word.stem) || is_dish;
        (is_made && !is_of_other && !is_portion && !is_gerund)
            .then(|| (1, Target::Made(word.key.clone(), Vec::new())))
    }

    /// A food of `length` words, read with the word after it.
    fn extended(
        &self,
        before: &[Token],
        words: &[Token],
        length: usize,
        target: Target,
    ) -> Option<Found> {
        let Some(next) = words.get(length).filter(|next| next.is_joined) else {
            return Some((length, target));
        };
        let (last, word) = (&words[length - 1], next.key.clone());
        let foods = match &target {
            Target::Made(_, foods) => foods.clone(),
            other => other.foods().to_vec(),
        };
        let is_verb = foods.is_empty() && ACTIONS.called(&last.key).is_some();
        let is_made = !is_verb && Likeness::of(&word).is_some_and(|like| like != Likeness::Shape);
        let is_left = next.is(LEAVINGS_ALONE) || next.is("liquid water");
        let is_left_to =
            next.is("stand") && before.iter().rev().take(5).any(|it| it.is("let letting"));
        let is_group = words.get(length + 1).is_some_and(|w| w.is("ingredients"));
        let longer = match () {
            () if is_left_to => return Some((length, target)),
            () if next.is(OF_TOOLS)
                && (!next.is("sheet sheets side sides") || target.foods().is_empty()) =>
            {
                return None;
            }
            () if next.is_hyphenated && next.is("free packed based") => return None,
            () if next.is("ingredients") => Target::Group(Group::Part(last.key.clone())),
            () if is_made && is_group => {
                return Some((length + 2, Target::Group(Group::Part(word))));
            }
            () if next.is(PARTS) && !foods.is_empty() => Target::Part(foods, next.stem.clone()),
            () if is_left && next.is(LEAVINGS) => Target::Left(joined(&words[..=length]), foods),
            () if next.is("mixture")
                && foods.is_empty()
                && (self.parts.contains(&last.stem)
                    || Likeness::of(&last.key) == Some(Likeness::Sauce)) =>
            {
                Target::Made(last.key.clone(), foods)
            }
            () if is_made && !self.is_other_food(words, length, &foods) => {
                Target::Made(word, foods)
            }
            () if self.is_dish_name(last, next) => Target::Made(word, Vec::new()),
            () => return Some((length, target)),
        };
        Some((length + 1, longer))
    }

    /// Whether the word at `place` is a listed food of its own, in a list that lacks a comma.
    fn is_other_food(&self, words: &[Token], place: usize, foods: &[usize]) -> bool {
        let fit = self.own.best(&words[place..], |_, _| false);
        words[place].is("stock broth") && fit.is_some_and(|fit| fit.foods != foods)
    }

    /// Whether a food and the word after it are the dish of the title: "the cinnamon rolls".
    fn is_dish_name(&self, food: &Token, next: &Token) -> bool {
        let is_title = self.title.contains(&food.stem) && self.title.contains(&next.stem);
        let dish = || self.foods.called(&next.key, Scope::Everyday);
        is_title && !self.own.has(next) && dish().is_some_and(|it| self.foods.is_under(&it, "dish"))
    }

    fn those(&self, is: impl Fn(&Listed) -> bool) -> Vec<usize> {
        let places = 0..self.listed.len();
        places.filter(|&place| is(&self.listed[place])).collect()
    }

    /// The listed foods under one of the kitchen's classes.
    fn under(&self, class: &str) -> Vec<usize> {
        self.those(|food| self.foods.is_under(&food.named.link.food, class))
    }

    /// A listed food by its own words, or by what the kitchen knows of the words.
    fn food(&self, words: &[Token]) -> Option<Found> {
        if words[0].is("seasonings") && !self.under("flavouring").is_empty() {
            return Some((
                1,
                Target::Class(self.under("flavouring seasoning pepper-spice")),
            ));
        }
        let known = self.known(words);
        let is_kind = |food: usize, length: usize| {
            known.as_ref().is_some_and(|(own, kind)| {
                let mut types = types_of(&self.listed[food]);
                *own == length && types.any(|ty| self.foods.types.is_subtype(ty, kind))
            })
        };
        let fit = self.own.best(words, is_kind);
        let (length, target) = match (known, fit) {
            (Some((length, kind)), fit) if fit.as_ref().is_none_or(|fit| fit.length <= length) => {
                (length, self.of_kind(&words[..length], kind, fit))
            }
            (_, Some(fit)) => (fit.length, Target::Food(fit.foods)),
            _ => (1, self.loosely(&words[0])?),
        };
        Some((length, self.or_made(&words[..length], target)))
    }

    /// A word such as "sauce" may be for something made, though a listed food has it too.
    fn or_made(&self, name: &[Token], target: Target) -> Target {
        match (name, target) {
            ([word], Target::Food(foods) | Target::Class(foods))
                if Likeness::of(&word.key).is_some() || self.parts.contains(&word.stem) =>
            {
                Target::Either(word.key.clone(), foods)
            }
            (_, target) => target,
        }
    }

    /// What `name` means, which the kitchen knows as `kind` and which the list has as `fit`.
    fn of_kind(&self, name: &[Token], kind: Type, fit: Option<Fit>) -> Target {
        let (types, last) = (self.foods.types, &name[name.len() - 1]);
        let below = self.those(|food| types_of(food).any(|ty| types.is_subtype(ty, &kind)));
        let (full, short) = match fit {
            Some(fit) if fit.length == name.len() => (Some(fit), None),
            other => (None, other),
        };
        if self.is_class(last, &below) {
            return Target::Class(below);
        }
        match full {
            Some(fit) if fit.quality >= Quality::Kind => return Target::Food(fit.foods),
            _ if !below.is_empty() => return Target::Food(below),
            Some(fit) if self.is_of_dish(last, &kind) => {
                return Target::Either(last.key.clone(), fit.foods);
            }
            Some(fit) => return Target::Food(fit.foods),
            None => {}
        }
        let above = self.those(|food| types.is_subtype(&kind, &food.named.link.food));
        let start = short.map(|fit| fit.foods).unwrap_or_default();
        let is_made = Likeness::of(&last.key).is_some()
            || self.is_of_dish(last, &kind)
            || is_among(self.foods, &kind, kinds::MADE) && self.own.has(last);
        let by_head = self.own.best(&name[name.len() - 1..], |_, _| false);
        let is_worked = is_state(&name[..name.len() - 1]);
        let by_head = by_head
            .filter(|fit| fit.quality >= Quality::Head || is_worked)
            .map_or(Vec::new(), |fit| fit.foods);
        let is_unknown =
            |food: &usize| self.listed[*food].named.link.certainty == Certainty::Unlinked;
        let same_head = by_head.clone();
        let by_head: Vec<usize> = by_head
            .into_iter()
            .filter(|food| Likeness::of(&last.key).is_some() || is_unknown(food))
            .collect();
        match () {
            () if !above.is_empty() => Target::Food(above),
            () if !same_head.is_empty() && is_worked => Target::Food(same_head),
            () if !start.is_empty() && last.is(PARTS) => Target::Part(start, last.stem.clone()),
            () if !start.is_empty() && is_piece(last) => Target::Food(start),
            () if !start.is_empty() && last.is(LEAVINGS_ALONE) => Target::Left(joined(name), start),
            () if !start.is_empty() && self.own.has(last) => Target::Made(last.key.clone(), start),
            () if start.is_empty() && is_made && !by_head.is_empty() => {
                Target::Either(last.key.clone(), by_head)
            }
            () => match self.loosely(last).filter(|_| name.len() == 1) {
                Some(target) => target,
                None if is_made => Target::Made(last.key.clone(), start),
                None => Target::Other(kind),
            },
        }
    }

    /// Whether a word for a kind stands for several different foods of the list.
    fn is_class(&self, word: &Token, foods: &[usize]) -> bool {
        let food = |place: &usize| &self.listed[*place].named.link.food;
        let is_many = word.key.ends_with('s') || word.is(MASS_NOUNS);
        is_many && foods.iter().any(|other| food(other) != food(&foods[0]))
    }

    /// Whether a word names the dish, or a part of it that a heading names.
    fn is_of_dish(&self, word: &Token, kind: &Type) -> bool {
        let is_named = self.title.contains(&word.stem) || self.parts.contains(&word.stem);
        is_named && is_among(self.foods, kind, kinds::MADE)
    }

    /// "The yolks" of listed eggs, "the noodles" for listed pasta.
    fn loosely(&self, word: &Token) -> Option<Target> {
        let whole = OF_FRUIT.get(&word.key);
        let foods = self.under(whole.or(LOOSE_NAMES.get(&word.stem))?);
        let is_adjective = word.is("green");
        (!foods.is_empty() && !is_adjective).then(|| match whole {
            Some(_) => Target::Part(foods, word.stem.clone()),
            None if self.is_class(word, &foods) => Target::Class(foods),
            None => Target::Food(foods),
        })
    }

    /// The kitchen's food with the longest name that `words` start with.
    fn known(&self, words: &[Token]) -> Option<(usize, Type)> {
        let may_be_in_name =
            |word: &&Token| word.is_word() && (word.is("of and") || !word.is(GRAMMAR));
        let most = words.iter().take(4).take_while(may_be_in_name).count();
        let called = |length: usize| {
            let name = &words[..length];
            let is_pair = name.iter().any(|word| word.is("and")) && !name[0].is("half");
            let food = self.foods.called(&joined(name), Scope::Everyday)?;
            (!is_pair).then_some((length, food))
        };
        (1..=most).rev().find_map(called)
    }
}
