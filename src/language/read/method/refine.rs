//! What a whole clause, or its neighbour, shows about its verb and its objects.

use super::clause::Clause;
use super::mention::Mention;
use super::phrase::Target;
use super::roles::Role;
use crate::language::lists::method::PACKETS;
use crate::language::lists::verbs::{PREPARING, RUBBING, SETTINGS};
use crate::language::vocabulary::verb;

/// Takes "for the sauce" or "make the dressing" to say what is being made, and not what goes in.
pub(super) fn find_purpose(clause: &mut Clause) {
    let opens_with_for = clause.opening.first().is_some_and(|key| key == "for");
    let is_led = opens_with_for
        || clause
            .opening
            .iter()
            .any(|key| key == "make" || key == "prepare");
    let is_made = clause.is("prepare") && !clause.has(PACKETS);
    // "Make the lime cream".
    let is_long_name = clause.in_role(Role::Object).any(|it| it.is_attribute);
    for mention in &mut clause.mentions {
        let is_aim = match mention.role {
            Role::Setting => is_led,
            Role::Object => is_made,
            _ => false,
        };
        match &mention.target {
            Target::Made(word, _) | Target::Either(word, _) if is_aim => {
                (clause.purpose, mention.role) = (Some(word.clone()), Role::Aside);
            }
            _ if is_aim && is_made && is_long_name => mention.role = Role::Aside,
            _ => {}
        }
    }
}

/// Gives a vague verb the action that its equipment implies: to put in the fridge is to chill.
pub(super) fn refine_action(clause: &mut Clause) {
    let is_in = |name: &str| {
        clause
            .tools()
            .any(|(tool, it)| it.role == Role::Place && tool.is_under(name))
    };
    let by_table = SETTINGS.entries().find_map(|(key, name)| {
        let (vague, tool) = key.split_once('+')?;
        (clause.is(vague) && is_in(tool)).then_some(name)
    });
    let is_timed = clause.conditions.seconds.is_some();
    let has_fat = clause.has("until using")
        || clause
            .in_role(Role::Object)
            .any(|it| !it.target.foods().is_empty());
    let others = [
        (
            clause.is("place return transfer") && is_timed && is_in("oven"),
            "bake",
        ),
        (
            clause.is("cook") && (clause.says("boiling") || clause.has("dente")),
            "boil",
        ),
        (
            clause.is("cut")
                && clause.says("in into")
                && clause.has(RUBBING)
                && clause
                    .in_role(Role::Place)
                    .any(|it| it.target.tool().is_none()),
            "rub in",
        ),
        (
            clause.says("continue")
                && clause.does("cook layer")
                && clause
                    .mentions
                    .iter()
                    .any(|it| it.is_rest() && it.role == Role::Object),
            "repeat",
        ),
        // "Cut in squares".
        (clause.is("rub-in") && clause.says("cut") && !has_fat, "cut"),
    ];
    let other = others
        .into_iter()
        .find(|(fits, _)| *fits)
        .map(|(_, name)| name);
    if let Some(((action, _), name)) = clause.verb.as_mut().zip(by_table.or(other)) {
        *action = verb(name);
    }
}

/// In "peel and slice the apples", gives the apples to the first verb as well.
pub(super) fn share_objects(clauses: &mut [Clause]) {
    for place in (1..clauses.len()).rev() {
        // "Make the sour milk by mixing …" only says what is to be made.
        if clauses[place - 1].is("prepare") && clauses[place].opening == ["by"] {
            clauses[place - 1]
                .mentions
                .iter_mut()
                .for_each(|it| it.role = Role::Aside);
        }
        let (first, next) = (&clauses[place - 1], &clauses[place]);
        let is_bare = first.predicate.iter().skip(1).all(|key| key == ",");
        if is_bare && !next.starts_sentence && is_pair(first, next) {
            let is_shared =
                |it: &mut Mention| matches!(it.role, Role::Object | Role::Source) && !it.is_verb;
            let objects: Vec<Mention> = clauses[place].mentions.extract_if(.., is_shared).collect();
            clauses[place - 1].mentions.extend(objects);
        }
    }
}

/// Whether two verbs in a row are done to one thing.
fn is_pair(first: &Clause, next: &Clause) -> bool {
    let prepares = |clause: &Clause| clause.does(PREPARING) || clause.does("drain zest juice");
    if first.does("drain cook") && !first.starts_sentence {
        false
    } else if first.does("cook") {
        next.does("stir drain cut") && !next.has_particle("in")
    } else if next.does("discard") {
        first.does("remove trim")
    } else if first.does("set-up") {
        next.does("set-up dust")
    } else {
        prepares(first) && prepares(next)
    }
}
