//! What the method as a whole shows, before its clauses are followed one by one.

use super::clause::Clause;
use super::mention::Mention;
use super::phrase::{Group, Target};
use super::roles::Role;
use super::sentences::Mood;
use super::state::Progress;
use crate::language::lists::method::SORTS;
use crate::language::lists::verbs::{BATHING, RETRIEVING};
use crate::language::read::plan::Listed;
use crate::language::tokens::words;
use crate::language::vocabulary::verb;

/// Makes "the frozen vegetables" stand only for those whose lines say so.
pub(super) fn narrow_classes(clauses: &mut [Clause], listed: &[Listed]) {
    for mention in clauses.iter_mut().flat_map(|it| &mut it.mentions) {
        let sort = mention.modifiers.iter().find(|word| word.is(SORTS));
        if let (Target::Class(foods), Some(sort)) = (&mut mention.target, sort) {
            let says = |food: &usize| {
                let line = listed[*food].details.text.as_deref().unwrap_or_default();
                words(line).iter().any(|word| word.key == sort.key)
            };
            if foods.iter().any(says) {
                foods.retain(says);
            }
        }
    }
}

/// Once food is on the skewers, "the skewers" are that food.
pub(super) fn load_skewers(clauses: &mut [Clause]) {
    let mut are_loaded = false;
    for clause in clauses {
        let is_threading = clause.does("thread");
        for mention in &mut clause.mentions {
            let is_skewer = mention.target.tool().is_some_and(|it| it.is("skewer"));
            if is_skewer && mention.role == Role::Place {
                are_loaded = true;
            } else if is_skewer && are_loaded && !is_threading && mention.role == Role::Object {
                mention.target = Target::Made("skewers".to_owned(), Vec::new());
            }
        }
        are_loaded |= is_threading;
    }
}

fn inputs(clause: &Clause) -> impl Iterator<Item = usize> {
    let inputs = clause.mentions.iter().filter(|it| it.role.is_input());
    inputs.flat_map(|it| it.target.foods()).copied()
}

/// Takes words that seemed to do nothing for an instruction after all, if they alone use some of
/// the `count` listed foods.
pub(super) fn rescue(clauses: &mut [Clause], count: usize) {
    let mut is_used = vec![false; count];
    for food in clauses.iter().filter(|it| it.instructs()).flat_map(inputs) {
        is_used[food] = true;
    }
    let mut has_all = false;
    for sentence in clauses.chunk_by_mut(|_, next| !next.starts_sentence) {
        let told = sentence.iter().filter(|clause| clause.verb.is_some());
        let is_needed = !has_all && told.flat_map(inputs).any(|food| !is_used[food]);
        for clause in sentence {
            if clause.mood == Mood::Aside && is_needed {
                clause.mood = Mood::Instruction;
            } else if clause.mood == Mood::Instruction && !has_all {
                find_objects(clause, &is_used);
            }
            if clause.instructs() {
                has_all |= clause
                    .mentions
                    .iter()
                    .any(|it| matches!(it.target, Target::Group(Group::All)) && it.says("all"));
                inputs(clause).for_each(|food| is_used[food] = true);
            }
        }
    }
}

/// "Beat until fluffy the butter and sugar", or the same with its verb lost or misspelt.
fn find_objects(clause: &mut Clause, is_used: &[bool]) {
    let is_food = |it: &Mention| matches!(it.target, Target::Food(_)) && it.words[0].depth == 0;
    let is_stray =
        |it: &&Mention| is_food(it) && it.target.foods().iter().all(|&food| !is_used[food]);
    let strays = clause.mentions.iter().filter(is_stray).count();
    let foods = clause.mentions.iter().filter(|it| is_food(it)).count();
    let has_inputs = inputs(clause).next().is_some() && clause.verb.is_some();
    if has_inputs || strays == 0 || strays + foods < 4 || clause.is_statement() {
        return;
    }
    let start = clause.span.start;
    clause
        .verb
        .get_or_insert_with(|| (verb("combine"), start..start));
    for mention in clause.mentions.iter_mut().filter(|it| is_food(it)) {
        if mention.role != Role::Excluded {
            mention.role = Role::Object;
        }
    }
}

/// Each listed food before the method starts, with the last clauses that name it.
pub(super) fn progress(listed: &[Listed], clauses: &[Clause]) -> Vec<Progress> {
    let start = |ready| Progress {
        ready,
        prepared: ready,
        ..Progress::default()
    };
    let mut progress: Vec<Progress> = (0..listed.len()).map(start).collect();
    // A later "first four ingredients" are those of another part.
    let mut has_first = false;
    // A food that is first named as it is taken out went in with "the remaining ingredients".
    let (mut has_gathered, mut is_in) = (false, vec![false; listed.len()]);
    for (clause, now) in clauses.iter().zip(1..).filter(|(it, _)| it.instructs()) {
        let mut last = None;
        for mention in clause.mentions.iter().filter(|it| it.role.is_input()) {
            let is_back =
                mention.is_rest() || (mention.role == Role::Place && !clause.does(BATHING));
            let (foods, is_sure) = match &mention.target {
                Target::Food(foods) | Target::Part(foods, _) if !is_back => {
                    last = foods.first().copied();
                    let foods = garnishes_among(foods, clause, listed);
                    let is_sure = foods.len() == 1;
                    (foods, is_sure)
                }
                Target::Group(Group::First(count)) if !has_first => {
                    has_first = true;
                    (lines(listed, 0, *count), true)
                }
                Target::Group(Group::Next(count)) => {
                    let after = |last| lines(listed, last + 1, *count);
                    (last.map(after).unwrap_or_default(), true)
                }
                Target::Group(Group::First(_)) => continue,
                Target::Group(_) => {
                    has_gathered = true;
                    continue;
                }
                _ => continue,
            };
            for food in foods {
                let is_first = progress[food].last_named.is_none();
                is_in[food] |= has_gathered && is_first && clause.does(RETRIEVING);
                if !is_in[food] {
                    progress[food].last_named = Some(now);
                    progress[food].last_singled_out =
                        is_sure.then_some(now).or(progress[food].last_singled_out);
                }
            }
        }
    }
    progress
}

/// Those of `foods` that a clause may mean. It garnishes with what is listed as a garnish.
fn garnishes_among(foods: &[usize], clause: &Clause, listed: &[Listed]) -> Vec<usize> {
    let is_garnish = |food: &usize| {
        listed[*food]
            .details
            .text
            .as_deref()
            .is_some_and(|line| line.to_lowercase().contains("garnish"))
    };
    let has_own = clause.does("garnish") && foods.iter().any(is_garnish);
    foods
        .iter()
        .copied()
        .filter(|food| !has_own || is_garnish(food))
        .collect()
}

/// The foods of `count` lines, from the food at `start`.
fn lines(listed: &[Listed], start: usize, count: usize) -> Vec<usize> {
    let lines = listed[start..].chunk_by(|one, next| one.line == next.line);
    (start..start + lines.take(count).map(<[_]>::len).sum::<usize>()).collect()
}
