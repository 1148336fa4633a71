//! Which foods of the graph the phrases of a clause point to.

use super::bench::Bench;
use super::clause::Clause;
use super::mention::Mention;
use super::phrase::{Group, Likeness, Target};
use super::roles::Role;
use super::state::{Pick, Standing};
use super::stock::Asked;
use crate::language::inflect::stem;
use crate::language::lists::Words;
use crate::language::lists::method::{LEAVINGS, PACKETS};
use crate::language::read::kinds::Kind;
use crate::language::read::plan::ItemId;

/// When a mention is looked up: the plainest first, so that the vaguer ones get what is left.
fn turn(mention: &Mention) -> u8 {
    match &mention.target {
        Target::Made(_, foods) if !foods.is_empty() => 1,
        Target::Group(Group::Dry | Group::Wet | Group::All) | Target::Class(_) => 2,
        Target::Made(word, _) | Target::Either(word, _) => match Likeness::of(word) {
            Some(Likeness::Base | Likeness::Dough) => 3,
            Some(Likeness::Sauce) => 4,
            Some(Likeness::Any) => 6,
            _ => 5,
        },
        _ => 0,
    }
}

impl Bench<'_> {
    /// What the clause's phrases point to. Nothing is used up yet.
    pub fn picks<'c>(&mut self, clause: &'c Clause) -> Vec<Pick<'c>> {
        let has_object = clause.in_role(Role::Object).next().is_some();
        let counts = |it: &&Mention| it.role.is_input() || (it.role == Role::Source && !has_object);
        let mut mentions: Vec<&Mention> = clause.mentions.iter().filter(counts).collect();
        mentions.sort_by_key(|mention| turn(mention));
        let mut picks: Vec<Pick<'c>> = Vec::new();
        for mention in mentions {
            let asked = Asked {
                mention,
                clause,
                picks: &picks,
            };
            let (items, word) = self.pointed_to(asked);
            for item in items {
                let fresh = (item < self.listed.len() && self.is_unused(item)).then_some(item);
                if picks.iter().all(|pick| pick.item != item) {
                    let word = word.clone();
                    picks.push(Pick {
                        mention,
                        item,
                        fresh,
                        word,
                    });
                }
            }
        }
        picks.sort_by_key(|pick| pick.mention.span().start);
        picks
    }

    fn pointed_to(&mut self, asked: Asked<'_>) -> (Vec<ItemId>, Option<String>) {
        let is_said = |food: &usize| asked.is_picked(*food);
        let items = match &asked.mention.target {
            Target::Food(foods) if asked.mention.is_choice && foods.iter().any(is_said) => {
                Vec::new()
            }
            Target::Food(foods) if self.is_poured_off(foods, asked) => Vec::new(),
            Target::Food(_) if self.is_pressed_out(asked) => Vec::new(),
            Target::Food(foods) => self.food(foods, asked),
            Target::Part(foods, part) => self.part(foods, part, asked),
            Target::Class(foods) => self.class(foods, asked),
            Target::Either(word, foods) if self.is_listed_one(word, foods, asked) => {
                self.food(foods, asked)
            }
            Target::Either(word, foods) => {
                let holders = if Likeness::of(word) == Some(Likeness::Sauce)
                    && asked.is_added()
                    && !"broth stock".has(word)
                {
                    &[][..]
                } else {
                    foods
                };
                let Some(item) = self.made(word, holders, asked) else {
                    return (self.food(foods, asked), None);
                };
                return (vec![item], Some(word.clone()));
            }
            Target::Made(_, foods) if foods.is_empty() && asked.mention.is_attribute => Vec::new(),
            Target::Made(word, foods) => {
                return (self.made_or_listed(word, foods, asked), Some(word.clone()));
            }
            Target::Group(group) => return self.group(group, asked),
            Target::Left(..)
                if asked
                    .clause
                    .does("drain strain skim set-aside store discard trim remove") =>
            {
                Vec::new()
            }

            Target::Left(word, foods) if foods.is_empty() && self.comes_with_it(word, asked) => {
                Vec::new()
            }
            Target::Left(word, _) if word == "juices" && !self.unused_juices().is_empty() => {
                self.unused_juices()
            }
            Target::Left(word, _)
                if (word == "juices" || word.starts_with("accumulated"))
                    && !asked.picks.is_empty()
                    && asked.mention.role != Role::Place =>
            {
                Vec::new()
            }
            Target::Left(word, foods) => Vec::from_iter(self.left(word, foods)),
            Target::Other(_) | Target::Tool(_) => Vec::new(),
        };
        (items, None)
    }

    /// "Add the tomatoes with their juice" adds no juice from elsewhere.
    fn comes_with_it(&self, word: &str, asked: Asked<'_>) -> bool {
        let is_kept = |&item: &ItemId| {
            self.states[item].standing == Standing::Residue && !self.plan.items[item].is_tentative
        };
        let has_fresh = asked
            .picks
            .iter()
            .any(|it| it.fresh.is_some() && it.mention.role == Role::Object);
        let is_of_tin = has_fresh
            && asked.clause.adds()
            && word.contains("juice")
            && !self.recent().iter().any(is_kept);
        asked.mention.role == Role::With
            && !asked.picks.is_empty()
            && (is_of_tin || asked.mention.says("its their"))
    }

    fn unused_juices(&self) -> Vec<ItemId> {
        let is_juice = |&food: &usize| self.is_spare(food) && self.line(food).contains("juice");
        (0..self.listed.len()).filter(is_juice).collect()
    }

    /// "Halve the oranges and squeeze out the juice" takes no juice from the list.
    fn is_pressed_out(&self, asked: Asked<'_>) -> bool {
        let is_juice = matches!(&asked.mention.words[..], [word] if word.is("juice"));
        let is_fruit = |item: ItemId| matches!(self.states[item].holds[..], [food] if self.is_under(food, "citrus-fruit"));
        is_juice && asked.clause.does("squeeze") && self.focus.is_some_and(is_fruit)
    }

    /// "Drain the oil" takes no oil, nor "remove from the water" any water.
    fn is_poured_off(&self, foods: &[usize], asked: Asked<'_>) -> bool {
        let is_medium = foods
            .iter()
            .all(|&food| self.kinds[food].has(Kind::Background));
        let is_parted =
            asked.clause.does("drain skim squeeze") || asked.mention.role == Role::Source;
        is_medium && is_parted && !asked.mention.is_marked
    }

    /// Whether "the sauce" is a listed sauce, and not one that has been made.
    fn is_listed_one(&self, word: &str, foods: &[usize], asked: Asked<'_>) -> bool {
        let is_called =
            |&item: &ItemId| self.states[item].word.as_deref().map(stem) == Some(stem(word));
        let is_made = self.recent().iter().any(is_called);
        let is_whole = |food: usize| {
            self.listed[food].named.stems == [stem(word)]
                || self.is_whole_amount(food, asked.mention)
        };
        let is_due = |&food: &usize| match self.is_unused(food) {
            true => {
                is_whole(food) || asked.clause.has(PACKETS) || (self.is_spare(food) && !is_made)
            }
            false if asked.mention.is_rest() => self.progress[food].is_divided || !is_made,
            false => self.progress[food].is_divided && asked.mention.is_portion(),
        };
        foods.iter().any(is_due) || self.focus.is_none()
    }

    fn made_or_listed(&mut self, word: &str, foods: &[usize], asked: Asked<'_>) -> Vec<ItemId> {
        let is_unmade = !foods.is_empty() && foods.iter().all(|&food| self.is_unused(food));
        if is_unmade && !asked.mention.is_echo && self.may_be_called(foods[0], word) {
            return vec![foods[0]];
        }
        let mut part = self.for_part(word);
        if part.iter().all(|&food| self.is_spare(food)) && !part.is_empty() {
            return part;
        }
        part.retain(|&food| self.is_spare(food));
        self.made(word, foods, asked)
            .map_or(part, |item| vec![item])
    }

    /// Whether an unused food followed by `word` is that food: "the biscuit dough".
    fn may_be_called(&self, food: usize, word: &str) -> bool {
        let is_base = self.kinds[food].has(Kind::Floury) || self.kinds[food].has(Kind::Starch);
        self.is_spare(food)
            || self.focus.is_none()
            || (LEAVINGS.has(word) && self.line(food).contains(word))
            || (is_base && word != "mixture")
    }

    /// "The yolks", "the lemon zest".
    fn part(&mut self, foods: &[usize], part: &str, asked: Asked<'_>) -> Vec<ItemId> {
        let separated = foods
            .iter()
            .find_map(|&food| self.parts.get(&(food, part.to_owned())));
        if let Some(&item) = separated {
            return vec![self.latest(item)];
        }
        let is_juice = |item: &ItemId| {
            self.plan.items[*item]
                .word
                .as_deref()
                .is_some_and(|it| it.ends_with("juice"))
        };
        let is_waiting =
            foods.iter().all(|&it| !self.is_unused(it)) && self.recent().iter().any(is_juice);
        let is_kept = part == "juice" && (asked.mention.says("reserved") || is_waiting);
        if let Some(item) = is_kept
            .then(|| self.left("reserved juice", foods))
            .flatten()
        {
            return vec![item];
        }
        let mut used = foods.iter().filter(|&&food| !self.is_unused(food));
        if let Some(portion) = used.find_map(|&food| self.prepared_portion(food, asked)) {
            return vec![portion];
        }
        let is_other_used = |&&food: &&usize| {
            self.progress[food]
                .part
                .as_deref()
                .is_some_and(|used| used != part)
        };
        match foods
            .iter()
            .find(is_other_used)
            .filter(|_| foods.iter().all(|&food| !self.is_unused(food)))
        {
            Some(&food) => vec![self.progress[food].ready],
            None => self.food(foods, asked),
        }
    }
}
