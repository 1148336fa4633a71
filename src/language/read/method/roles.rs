//! What each phrase of a clause is to its verb.

use std::ops::Range;

use crate::language::lists::method::{AIMS, BRINGING, DESCRIBING, PLACES, SUBORDINATORS, TIMES};
use crate::language::tokens::Token;
use crate::language::vocabulary::ACTIONS;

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

/// The role that a phrase would have at each token of a clause. A token that `is_name` says
/// nothing about roles, as the "baking" of "baking powder" does not.
pub(super) fn roles(
    words: &[Token],
    verb: Option<&Range<usize>>,
    is_name: impl Fn(usize) -> bool,
) -> Vec<Role> {
    let mut role = Role::Setting;
    let mut describes = false;
    let at_verb = verb.cloned().unwrap_or(words.len()..words.len());
    let mut roles = Vec::with_capacity(words.len());
    for (place, word) in words.iter().enumerate() {
        if word.depth > 0 {
            let is_excluded = word.is("except") || roles.last() == Some(&Role::Excluded);
            roles.push(if is_excluded {
                Role::Excluded
            } else {
                Role::Aside
            });
            continue;
        }
        if is_name(place) && !at_verb.contains(&place) {
            roles.push(role);
            continue;
        } else if place < at_verb.start {
            describes =
                word.is(SUBORDINATORS) || word.is(DESCRIBING) || (describes && !word.is(","));
            role = if describes {
                Role::Setting
            } else {
                before_verb(words, place, role)
            };
        } else if at_verb.contains(&place) {
            role = match preposition(word) {
                Some(role) if !word.is("in through") => role,
                _ => Role::Object,
            };
        } else if goes_on_listing(words, &roles, &is_name) {
            role = Role::Object;
        } else {
            role = after_verb(words, place, role);
        }
        roles.push(role);
    }
    roles
}

/// Whether the words after a "to" say what a step is for: "to heat the sauce through".
fn opens_aim(words: &[Token]) -> bool {
    let has_object = words.get(1).is_some_and(|it| it.is("the them it through"));
    words
        .first()
        .is_some_and(|verb| verb.is(AIMS) || (has_object && ACTIONS.called(&verb.key).is_some()))
}

fn is_count(word: &Token) -> bool {
    word.is_number() || word.is("one two three four five six eight ten")
}

/// Whether the token after those with `roles` ends a few words that broke into a list of objects:
/// "add the tomatoes, crushing them by hand, the garlic and the oil".
fn goes_on_listing(words: &[Token], roles: &[Role], is_name: impl Fn(usize) -> bool) -> bool {
    let place = roles.len();
    if !words[place].is(",") {
        return false;
    }
    let start = place
        - roles
            .iter()
            .rev()
            .take_while(|it| **it == Role::Aside)
            .count();
    let is_break =
        start > 1 && start < place && words[start].key.ends_with("ing") && words[start - 1].is(",");
    let is_food_next = (place + 1..words.len())
        .take(4)
        .take_while(|&it| {
            !words[it].is(SUBORDINATORS) && !words[it].is(PLACES) && !words[it].key.ends_with("ing")
        })
        .any(&is_name);
    is_break
        && roles[start - 2] == Role::Object
        && is_name(start - 2)
        && is_food_next
        && !(start..place).any(is_name)
}

fn preposition(word: &Token) -> Option<Role> {
    match () {
        () if word.is(PLACES) => Some(Role::Place),
        () if word.is("with alongside") => Some(Role::With),
        () => None,
    }
}

fn before_verb(words: &[Token], place: usize, role: Role) -> Role {
    let is_next = |these| words.get(place + 1).is_some_and(|next| next.is(these));
    match words[place].key.as_str() {
        "to" if is_next(AIMS) => Role::Setting,
        "using" | "use" => Role::With,
        "for" => Role::Setting,
        _ => preposition(&words[place]).unwrap_or(role),
    }
}

fn after_verb(words: &[Token], place: usize, role: Role) -> Role {
    let (word, previous, next) = (&words[place], &words[place - 1], words.get(place + 1));
    let is_next = |these: &str| next.is_some_and(|next| next.is(these));
    let is_gerund =
        word.key.ends_with("ing") && previous.is(", while") && !word.is("remaining boiling");
    match word.key.as_str() {
        "except" | "excluding" | "without" => Role::Excluded,
        "but" | "apart" if is_next("the from for") || previous.is("all ingredients") => {
            Role::Excluded
        }
        "as" if is_next("well needed desired necessary") || previous.is("well") => role,
        "once" if previous.is("at") => role,
        "inside" if is_next("and of") => role,
        "if" if is_next("using desired needed necessary") => role,
        "then" if role == Role::Aside && is_next("with in into the") => Role::With,

        _ if word.is(BRINGING) => Role::With,
        "with" | "in" if previous.is("coat combine blend cover") => Role::With,
        _ if is_gerund && is_next("in") => Role::With,
        _ if word.is(SUBORDINATORS)
            || word.is(DESCRIBING) && !previous.is("bite") && !word.is_hyphenated =>
        {
            Role::Aside
        }
        "," if role == Role::Aside && is_next("with from into onto over") => Role::With,
        "in" | "into" if role == Role::Excluded => Role::Place,
        _ if matches!(role, Role::Aside | Role::Excluded) => role,
        _ if is_gerund => Role::Aside,
        "to" if is_next("taste") || (is_count(previous) && next.is_some_and(is_count)) => role,
        "to" if opens_aim(&words[place + 1..]) => Role::Aside,
        "for" if !words[place..].iter().take(8).any(|word| word.is(TIMES)) => Role::Aside,
        "according" => Role::Aside,
        "from" | "off" if !is_next("a 1 2 half") => Role::Source,
        "out" if is_next("of") => Role::Source,
        _ => preposition(word).unwrap_or(role),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens::tokens;

    #[test]
    fn a_likeness_or_a_sign_of_doneness_goes_into_no_step() {
        let last = |text| {
            *roles(&tokens(text), Some(&(0..1)), |_| false)
                .last()
                .unwrap()
        };
        assert_eq!(last("cut into bits the size of peas"), Role::Aside);
        assert_eq!(last("rub until it resembles breadcrumbs"), Role::Aside);
        assert_eq!(last("grill until done, basting with sauce"), Role::With);
        assert_eq!(last("mix everything but the eggs"), Role::Excluded);
        assert_eq!(last("pour it over the cake"), Role::Place);
    }
}
