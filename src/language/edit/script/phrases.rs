//! The words of a new step.

use crate::language::conversion::Conversion;
use crate::language::dialect::Dialect;
use crate::language::edit::case::capitalised;
use crate::language::edit::wording::Wording;
use crate::language::inflect::is_plural;
use crate::language::lists::edit::{AGREEING_VERBS, SAME_IN_PLURAL};
use crate::language::tokens::words;
use crate::model::names::listed;
use crate::model::{Amount, Hierarchy, Kind, Type};
use crate::vocab::rg;

pub(crate) const LIFT_OUT: &str = "Lift out {} and set {it} aside.";
pub(crate) const NEEDS_PREPARING: &str = "{} must be prepared first.";
pub(crate) const GO_TOGETHER: &str = "{} go in together.";
pub(crate) const OTHER_TIME: &str = "{} takes another time.";
pub(crate) const GOES_WITH_IT: &str = "It goes with the words beside it.";

/// The reason against doing an action to a food.
pub(crate) fn not_done_to(action: &str, food: &str) -> String {
    format!("One does not {action} {food}.")
}

/// A reason with the names of some foods in place of `{}`.
pub(crate) fn about(reason: &str, names: &[String]) -> String {
    let name = listed(names);
    let mut reason = reason.to_owned();
    if is_many(&name) {
        for (one, many) in AGREEING_VERBS.entries() {
            reason = reason.replace(&format!("{{}} {one} "), &format!("{{}} {many} "));
        }
    }
    capitalised(&reason.replace("{}", &name))
}

fn is_many(name: &str) -> bool {
    is_plural(name) || SAME_IN_PLURAL.iter().any(|noun| name.ends_with(noun))
}

/// The note on words that were for the old food, and that no mend could change.
pub(crate) fn left_over(words: &str, reason: &str) -> String {
    format!("Pass over \"{words}\" in the method. {reason}")
}

/// What a line says of an ingredient that is only for a substitute.
pub(crate) fn purpose(made: &str) -> String {
    format!("for the {made}")
}

/// The words of a step. `{}` stands for the food with its extras, unless those stand at
/// `{extras}`, and `{it}` is a pronoun for it.
pub(crate) fn filled(wording: &str, names: &[String]) -> String {
    let (own, extras) = names.split_at(if wording.contains("{extras}") {
        1
    } else {
        names.len()
    });
    let is_many = own.len() > 1
        || own
            .iter()
            .filter_map(|name| name.rsplit(' ').next())
            .any(is_plural);
    let text = wording
        .replace("the {}", "{}")
        .replace("{}", &format!("the {}", listed(own)));
    let text = text.replace("{extras}", &format!("the {}", listed(extras)));
    capitalised(&text.replace("{it}", if is_many { "them" } else { "it" }))
}

/// What a step calls a food: "chickpeas", "firm tofu".
pub(crate) fn name_in_method(food: &Type, dialect: Dialect, types: &Hierarchy) -> String {
    counted_name(food, true, dialect, types)
}

/// As [`name_in_method`], for one piece of it or for several.
pub(crate) fn counted_name(
    food: &Type,
    is_several: bool,
    dialect: Dialect,
    types: &Hierarchy,
) -> String {
    let food = types.food_of(food);
    Wording::new(
        &Kind::Comestible.root(),
        &food,
        Conversion::default(),
        types,
    )
    .in_dialect(dialect)
    .name(is_several)
}

/// What a step calls several foods that stand for one.
pub(crate) fn together(names: &[String], is_mixed: bool) -> String {
    match names.first().filter(|_| is_mixed) {
        Some(first) => format!("{first} mixture"),
        None => listed(names),
    }
}

/// The line of a new ingredient.
pub(crate) fn new_line(
    amount: Option<&Amount>,
    name: &str,
    note: Option<&str>,
    dialect: Dialect,
) -> String {
    match (amount.map(|amount| dialect.amount(amount)), note) {
        (Some(amount), Some(note)) => format!("{amount} {name}, {note}"),
        (Some(amount), None) => format!("{amount} {name}"),
        (None, note) => format!("{name}, {}", note.unwrap_or("as needed")),
    }
}

/// The words of a step, with the number of pieces that the old food had at `{count}`, if several.
pub(crate) fn with_count(words: &str, old: Option<&Amount>) -> String {
    let count = old.filter(|it| it.unit.is_none() && it.is_several() && it.max_quantity.is_none());
    let count = count.map(|count| format!("{} ", count.number()));
    words.replace("{count} ", &count.unwrap_or_default())
}

/// The words of a step that makes something with a name of its own, which they are to introduce.
pub(crate) fn making(made: &str, words: &str) -> String {
    let mut letters = words.chars();
    let first = letters.next().into_iter().flat_map(char::to_lowercase);
    format!(
        "To make the {made}, {}",
        String::from_iter(first.chain(letters))
    )
}

/// The label of what an action makes of a food, or with none, of a mixture: "pressed tofu".
pub(crate) fn made_label(action: &Type, food: Option<&Type>, types: &Hierarchy) -> String {
    let done = types.texts(action, rg::PARTICIPLE).into_iter().next();
    let name = food.map_or("mixture".to_owned(), |food| types.label(food));
    format!("{} {name}", done.as_deref().unwrap_or("prepared"))
}

/// A line's note, or the line, without the parts after a comma that say that an action was done.
pub(crate) fn without_state(text: &str, is_line: bool, action: &Type, types: &Hierarchy) -> String {
    let done = types.texts(action, rg::PARTICIPLE);
    let says_it = |part: &str| words(part).iter().any(|word| done.contains(&word.key));
    let parts = text.split(", ").enumerate();
    let kept = parts.filter(|&(place, part)| (is_line && place == 0) || !says_it(part));
    kept.map(|(_, part)| part).collect::<Vec<_>>().join(", ")
}

/// "25 to 30 minutes", "1½ hours".
pub(crate) fn time_words((least, most): (u32, u32)) -> String {
    let is_in_hours = least >= 3600 && least % 1800 == 0 && most % 1800 == 0;
    let (size, unit) = match is_in_hours {
        true => (3600, "hour"),
        false if least % 60 == 0 && most % 60 == 0 => (60, "minute"),
        false => (1, "second"),
    };
    let number = |seconds: u32| {
        format!(
            "{}{}",
            seconds / size,
            if seconds.is_multiple_of(size) {
                ""
            } else {
                "½"
            }
        )
    };
    let ending = if most == size { "" } else { "s" };
    match least == most {
        true => format!("{} {unit}{ending}", number(most)),
        false => format!("{} to {} {unit}{ending}", number(least), number(most)),
    }
}

/// Whether a line or a label says that its food is dried.
pub(crate) fn says_dried(text: &str) -> bool {
    let words = words(text);
    words.iter().any(|word| word.is("dried dry"))
        && !words
            .iter()
            .any(|word| word.is("can cans tin tins canned tinned cooked"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_is_said_in_its_largest_whole_unit() {
        let said = [
            (60, 60),
            (1500, 1800),
            (5400, 5400),
            (3600, 4500),
            (10800, 14400),
        ]
        .map(time_words);
        assert_eq!(
            said,
            [
                "1 minute",
                "25 to 30 minutes",
                "1½ hours",
                "60 to 75 minutes",
                "3 to 4 hours"
            ]
        );
    }
}
