//! What each phrase of a clause is to its verb.

use std::ops::Range;

use super::targets::Target;
use crate::language::lists::method::SUBORDINATORS;
use crate::language::read::modifiers::is_preparation;
use crate::language::read::modifiers::{harmless, is_adverb, varieties};
use crate::language::tokens::Token;
use crate::language::vocabulary::{ACTIONS, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// "Fry *the onion*".
    Object,
    /// "Pour over *the cake*".
    Place,
    /// "Season with *salt*".
    With,
    /// "Lift from *the marinade*".
    Source,
    /// "Once *the onion* is soft", before the verb.
    Setting,
    /// "Until *the onion* is soft", or in brackets.
    Aside,
    /// "Except *the eggs*".
    Excluded,
}

impl Role {
    /// Whether a food in this role goes into the step.
    pub fn is_input(self) -> bool {
        matches!(self, Self::Object | Self::Place | Self::With)
    }
}

/// A phrase in its clause.
#[derive(Debug, Clone)]
pub(super) struct Mention {
    pub target: Target,
    pub role: Role,
    /// Whether the source marks it as an ingredient.
    pub is_marked: bool,
    /// Whether it can only point back, because the source marks the food's first use elsewhere.
    pub is_echo: bool,
    /// "The remaining", "more".
    pub is_rest: bool,
    /// "Half of the", "2 tbsp".
    pub is_portion: bool,
    /// "A", "another".
    pub is_new: bool,
    /// The quantity before it.
    pub quantity: Option<f64>,
    /// The participles before it, with their bytes: "the *chopped* onion".
    pub done: Vec<(&'static Term, Range<usize>)>,
}

/// The role that a phrase would have at each token of a clause.
pub(super) fn roles(words: &[Token], verb: Option<&Range<usize>>) -> Vec<Role> {
    let mut role = Role::Setting;
    let mut roles = Vec::with_capacity(words.len());
    for (place, word) in words.iter().enumerate() {
        let is_before = verb.is_none_or(|verb| place < verb.start);
        let next_is = |these: &str| words.get(place + 1).is_some_and(|next| next.is(these));
        let describes = matches!(role, Role::Aside | Role::Excluded)
            || (role == Role::Setting && place > 0 && !words[place - 1].is(", meanwhile then"));
        if word.depth > 0 {
            roles.push(if role == Role::Excluded || word.is("except") {
                Role::Excluded
            } else {
                Role::Aside
            });
            continue;
        }
        role = match word.key.as_str() {
            _ if verb.is_some_and(|verb| verb.contains(&place)) => Role::Object,
            "except" | "excluding" | "without" => Role::Excluded,
            "but" | "apart" if next_is("the from for") => Role::Excluded,
            "as" if next_is("well") || (place > 0 && words[place - 1].is("well")) => role,
            "adding" | "using" | "followed" | "plus" | "topped" | "sprinkled" | "garnished"
            | "drizzled"
                if !is_before =>
            {
                Role::With
            }
            _ if word.is(SUBORDINATORS) || word.is("before making ensuring") => {
                if is_before {
                    Role::Setting
                } else {
                    Role::Aside
                }
            }
            "," if role == Role::Aside && next_is("with") => Role::With,
            _ if describes => role,
            key if !is_before
                && key.ends_with("ing")
                && words[place - 1].is(",")
                && ACTIONS.doing(key).is_some()
                && !next_is("powder soda water oil in") =>
            {
                Role::Aside
            }
            "to" if next_is("taste") => role,
            "for" if next_is("the your") && !is_before => Role::Aside,
            "to" if next_is("make form prevent avoid ensure help keep get create allow") => {
                if is_before {
                    Role::Setting
                } else {
                    Role::Aside
                }
            }
            "to" | "into" | "in" | "onto" | "on" | "over" | "through" | "among" | "between"
            | "under" | "inside" | "around" | "across" | "atop" => Role::Place,
            "with" | "alongside" => Role::With,
            "from" | "off" if !is_before && !next_is("a 1 2 half") => Role::Source,
            _ => role,
        };
        roles.push(role);
    }
    roles
}

impl Mention {
    /// The phrase `target`, read with the words that stand `before` it in its clause.
    pub fn new(target: Target, role: Role, before: &[Token]) -> Self {
        let before = &before[before.len().saturating_sub(8)..];
        let (harmless, varieties) = (harmless(before), varieties(before));
        let is_modifier = |place: &usize| {
            let word = &before[*place];
            let is_joint = word.is("and or to in , ; :")
                && !(word.is(", and") && *place > 0 && is_quality(&before[place - 1]));
            !is_joint && (harmless[*place] || varieties[*place] || word.is("remaining rest remainder reserved separate same second clean deep shallow heavy nonstick stick non mixing"))
        };
        let start = (0..before.len())
            .rev()
            .take_while(is_modifier)
            .last()
            .unwrap_or(before.len());
        let modifiers = &before[start..];
        let says = |these: &str| modifiers.iter().any(|word| word.is(these));
        let number = modifiers
            .iter()
            .find(|word| word.is_number() && word.depth == 0);
        let participle = |(place, word): (usize, &Token)| {
            let action = ACTIONS
                .done(&word.key)
                .filter(|action| is_preparation(action) && !action.is("grind crack"))?;
            let adverb = place
                .checked_sub(1)
                .map(|place| &modifiers[place])
                .filter(|word| is_adverb(word));
            let refined =
                adverb.and_then(|adverb| ACTIONS.done(&format!("{} {}", adverb.key, word.key)));
            Some((refined.unwrap_or(action), word.span.clone()))
        };
        Self {
            role,
            is_marked: false,
            is_echo: false,
            is_rest: says("remaining rest remainder more additional extra another other leftover")
                || (says("reserved") && matches!(target, Target::Made(..))),
            is_portion: number.is_some()
                || says("half third quarter some little bit few tablespoon teaspoon cup pinch"),
            is_new: says("a an another separate second clean")
                || (!says("the same your prepared") && says("large medium small")),
            quantity: number
                .and_then(|number| Some(crate::model::Amount::parse(&number.key)?.quantity)),
            done: modifiers
                .iter()
                .enumerate()
                .filter_map(participle)
                .collect(),
            target,
        }
    }
}

/// Whether another adjective may follow: "a large, deep pan", "peeled and diced".
fn is_quality(word: &Token) -> bool {
    word.is("large medium small deep wide heavy clean") || ACTIONS.done(&word.key).is_some()
}
