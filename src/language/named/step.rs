//! The foods that a step names, and that the list of ingredients lacks.

use std::ops::Range;

use super::listed::Listed;
use super::scan::{Compound, Named, Scanner, clause, has_phrase};
use super::slots::{Role, Slot};
use crate::language::inflect::stem;
use crate::language::lists::named::{
    ADDING, ADDING_VERBS, EVERYDAY, INDEFINITE, JOINERS, OFFERS, OPTIONAL, PRODUCTS, SERVING, VERBS,
};
use crate::language::tokens::{Token, tokens};
use crate::language::vocabulary::ACTIONS;
use crate::model::Type;

/// The kitchen's foods that a method may make.
const MADE: &str = "dish bread-of-any-grain condiment liquid-stock confectionery pastry";
/// Foods that are mostly bought, each with what a recipe that is named after it makes it from.
const HOME_MADE: [(&str, &str); 4] = [
    ("granola", "oats"),
    ("sausage", "minced-meat"),
    ("filled-pasta gnocchi", "flour-or-meal"),
    ("filled-pasta gnocchi", "pastry-or-wrapper"),
];
/// The dishes that are more often a part of another.
const PARTS: &str = "sauce dip bread-of-any-grain";
/// How many tokens after a food may still make it optional.
const REACH: usize = 8;

/// How the words before a name bring it in.
struct Lead {
    /// After "with" or "add".
    is_added: bool,
    /// After "some" or "your".
    is_indefinite: bool,
}

impl Scanner<'_> {
    /// The foods that a step brings in beside the `listed` ones. Steps must be given in order.
    pub fn in_step(&self, text: &str, listed: &mut Listed) -> Vec<Slot> {
        let tokens = tokens(text);
        let mut compounds = self.compounds(&tokens);
        for compound in &mut compounds {
            self.split_order(compound, &tokens);
            settle_verbs(compound, &tokens);
        }
        compounds.retain(|compound| !compound.foods.is_empty());
        let mut slots = self.slots(compounds, &tokens);
        slots.retain_mut(|slot| {
            let said = role(&slot.words, &tokens).unwrap_or(slot.role);
            let mut roles = Vec::new();
            for option in &mut slot.options {
                let is_known = self.is_known(option, listed, &tokens);
                option.retain(|named| {
                    let role = (!is_known && !refers(named, listed, &tokens))
                        .then(|| self.standing(named, said, listed, &tokens));
                    roles.extend(role.flatten());
                    role.flatten().is_some()
                });
            }
            // Beside a choice that is listed, the others need not be used.
            let count = slot.options.len();
            slot.options.retain(|option| !option.is_empty());
            slot.role = match said {
                _ if !roles.contains(&said) => Role::Doubtful,
                Role::Ingredient if slot.options.len() < count => Role::Optional,
                _ => said,
            };
            !roles.is_empty()
        });
        slots
    }

    /// Takes the verb off a name that is an order: "simmer sauce", "fry bread".
    fn split_order(&self, compound: &mut Compound, tokens: &[Token]) {
        let first = &compound.foods[0];
        let (at, word) = (first.words.start, &tokens[first.words.start]);
        let opens = word.starts_sentence || (at > 0 && tokens[at - 1].is("and then , to"));
        let is_verb = ACTIONS.called(&word.key).is_some() && self.called(&word.key).is_none();
        if opens
            && is_verb
            && first.words.len() > 1
            && let Some(object) = self.named_at(&tokens[..first.words.end], at + 1)
        {
            compound.foods[0] = object;
        }
    }

    /// Whether a compound is a listed food's name with its sort: "the vegan cheddar cheese".
    fn is_known(&self, option: &[Named], listed: &Listed, tokens: &[Token]) -> bool {
        let [first, head] = option else {
            return false;
        };
        let is_product = self.foods.is_under(&head.food, MADE) && head.words.len() == 1;
        // "The almond butter" that is made of the listed almonds is no butter.
        let is_made_of = self.foods.is_under(&first.food, "nut-or-seed")
            && tokens[head.words.start].is("milk cream butter cheese");
        (is_product || is_made_of) && listed.has(&first.food)
    }

    /// What a step means by a food that is not listed; nothing if the recipe makes it.
    fn standing(
        &self,
        named: &Named,
        said: Role,
        listed: &mut Listed,
        tokens: &[Token],
    ) -> Option<Role> {
        let (foods, lead) = (&self.foods, lead(named.words.start, tokens));
        let is_new = lead.is_added && !named.is_definite;
        let is_measure = tokens
            .get(named.words.end)
            .is_some_and(|next| next.is("of"));
        let is_side = said == Role::Served && is_new && !is_measure;
        let is_made_of = |(made, of): &(&str, &str)| {
            foods.is_under(&named.food, made) && listed.has(&Type::kitchen(of))
        };
        let is_the_dish =
            listed.is_in_heading(named) && !is_side && HOME_MADE.iter().any(is_made_of);
        if named.is_verb {
            return Some(said);
        } else if is_the_dish || (EVERYDAY.has(&named.name) && !is_side) {
            return None;
        } else if !foods.is_under(&named.food, MADE) {
            return Some(said);
        } else if foods.types.is_vague(&named.food) {
            return (is_side && lead.is_indefinite).then_some(said);
        } else if listed.made.contains(&named.name) {
            return None;
        }
        let (held, all) = self.listed_contents(&named.food, listed);
        let head = named.name.rsplit(' ').next().unwrap_or_default();
        let is_dish = foods.is_under(&named.food, "dish") && !foods.is_under(&named.food, PARTS);
        let is_product = is_dish || PRODUCTS.has(&named.name) || PRODUCTS.has(head) && held > 0;
        let is_boiled_up = foods.is_under(&named.food, "liquid-stock")
            && named.words.len() == 1
            && listed.has(&Type::kitchen("water"));
        let is_made = is_boiled_up
            || (listed.is_in_heading(named) && (is_product || held > 0))
            || (!is_side && all > 1 && 3 * held >= 2 * all)
            || (is_product && !is_side && !(is_new && lead.is_indefinite));
        if is_made {
            listed.made.insert(named.name.clone());
            return None;
        }
        let is_plain = said != Role::Ingredient || (is_new && !is_product);
        Some(if is_plain { said } else { Role::Doubtful })
    }

    /// How many of the foods that one is said to contain are listed, and how many there are.
    fn listed_contents(&self, food: &Type, listed: &Listed) -> (usize, usize) {
        let types = self.foods.types;
        let above = types.above(food);
        let parts = above.keys().map(|class| types.makeup(class));
        let parts: Vec<Type> = parts.flat_map(|it| it.contains.clone()).collect();
        let is_listed = |part: &&Type| {
            listed.has(part)
                || (**part == Type::kitchen("wheat") && listed.has(&Type::kitchen("flour-or-meal")))
        };
        (parts.iter().filter(is_listed).count(), parts.len())
    }
}

/// Whether a name is a way to speak of a listed food: "the milk", for coconut milk.
fn refers(named: &Named, listed: &Listed, tokens: &[Token]) -> bool {
    if listed.has(&named.food) {
        return true;
    }
    // Nobody greases a tin with the peanut butter.
    let before = &tokens[sentence(named.words.start, tokens).start..named.words.start];
    let is_grease = named.name == stem("butter") || named.name == stem("buttered");
    let greases = named.is_verb || before.iter().any(|word| word.is("grease greased"));
    if is_grease && greases {
        return false;
    }
    let is_dusted = named.is_verb && listed.has(&Type::kitchen("flour-without-gluten"));
    is_dusted || listed.has_head(named) || (named.is_definite && listed.has_words_of(named))
}

/// Drops a name that is only a verb, and marks one that adds its food: "cream the", "butter the".
fn settle_verbs(compound: &mut Compound, tokens: &[Token]) {
    let Some(first) = compound.foods.first_mut() else {
        return;
    };
    let (at, word) = (first.words.start, &tokens[first.words.start]);
    let next = tokens.get(at + 1).filter(|_| at > 0);
    let goes_on = |next: &Token| next.is("together until the") || next.is_number();
    let is_order = word.starts_sentence
        || (word.is_capital && word.is(VERBS) && at > 0 && has_object(at, at, tokens))
        || (word.is(VERBS) && next.is_some_and(goes_on) && tokens[at - 1].is("to bowl mixer"))
        || (word.is(VERBS) && next.is_some_and(Token::is_number) && tokens[at - 1].is(","))
        || (at > 0 && tokens[at - 1].key.ends_with("ly"))
        || (at > 0
            && tokens[at - 1].is("then to , and")
            && has_object(at, compound.words.end, tokens));
    if first.words.len() > 1 || !is_order {
        return;
    }
    if word.is(ADDING_VERBS) {
        first.is_verb = true;
    } else if word.is(VERBS) {
        compound.foods.remove(0);
    }
}

/// Whether what follows a word is its object.
fn has_object(at: usize, compound_end: usize, tokens: &[Token]) -> bool {
    let opens = |next: &Token| {
        next.is("the a an each your it them these both all well")
            || (next.is("together") && tokens[at].is(VERBS))
    };
    compound_end > at + 1 || tokens.get(at + 1).is_some_and(opens)
}

fn lead(start: usize, tokens: &[Token]) -> Lead {
    let before = tokens[sentence(start, tokens).start..start].iter().rev();
    let own: Vec<&Token> = (before.clone().take(3))
        .take_while(|word| !word.is(ADDING) && !word.is(JOINERS))
        .collect();
    Lead {
        is_added: (before.clone().nth(own.len())).is_some_and(|word| word.is(ADDING)),
        is_indefinite: own.iter().any(|word| word.is(INDEFINITE)),
    }
}

/// The tokens of the sentence that has this one.
pub(super) fn sentence(at: usize, tokens: &[Token]) -> Range<usize> {
    let starts = |token: &Token| token.starts_sentence && !token.is_mark();
    let start = tokens[..=at].iter().rposition(starts).unwrap_or(0);
    let length = tokens[at + 1..].iter().position(starts);
    start..length.map_or(tokens.len(), |length| at + 1 + length)
}

/// The role that its sentence gives a food, if that is not simply to go in.
fn role(words: &Range<usize>, tokens: &[Token]) -> Option<Role> {
    let whole = sentence(words.start, tokens);
    let before = whole.start..words.start;
    let after = words.end..whole.end.min(words.end + REACH);
    // "To serve, sprinkle with nuts" is a part of the dish.
    let serves = |at: usize| {
        let goes_on = !tokens.get(at + 1).is_some_and(|next| next.is(", :"));
        tokens[at].is(SERVING) && goes_on
    };
    let own = words.end..clause(words.end - 1, tokens).end;
    let is_beside = |at: usize| {
        tokens[at].is("alongside")
            || tokens[at].is("side") && tokens[at - 1].is("the") && tokens[at - 2].is("on")
    };
    if before.clone().any(serves) || own.skip_while(|at| *at < 2).any(is_beside) {
        return Some(Role::Served);
    }
    let is_offered = has_phrase(OPTIONAL, before.clone(), tokens)
        || has_phrase(OFFERS, before, tokens)
        || has_phrase(OPTIONAL, after, tokens);
    is_offered.then_some(Role::Optional)
}
