//! The names of foods within labels.

use super::lexicon::names_of;
use crate::language::labels::bare;
use crate::language::tokens::{stemmed, words as words_of};
use crate::model::{Hierarchy, Type};
use crate::vocab::rg;

/// The label of the form of `food` that is in the state of `form`, unless that is as bought:
/// *fried onion* and *shallot* give "fried shallot".
pub(crate) fn restated(form: &Type, food: &Type, types: &Hierarchy) -> Option<String> {
    // What makes an unknown kind of one food is no state of another.
    if !types.texts(form, rg::UNEXPLAINED).is_empty() {
        return None;
    }
    let label = types.label(form);
    let label = bare(&label);
    let (words, name) = (
        words_of(label),
        words_of(&types.label(&types.food_of(form))),
    );
    let start = words
        .windows(name.len().max(1))
        .position(|run| stemmed(run) == stemmed(&name))?;
    let mut others = words[..start].iter().chain(&words[start + name.len()..]);
    others.find(|word| !word.is("raw uncooked whole fresh dried plain"))?;
    let span = words[start].span.start..words[start + name.len() - 1].span.end;
    Some(format!(
        "{}{}{}",
        &label[..span.start],
        types.label(food),
        &label[span.end..]
    ))
}

/// Whether a text has the head noun of a food's name, or its whole name.
pub(crate) fn names_food(text: &str, food: &Type, types: &Hierarchy) -> bool {
    let text = format!(" {} ", stemmed(&words_of(text)));
    let mut names = names_of(food, types);
    names.extend(
        names
            .first()
            .and_then(|name| name.rsplit(' ').next())
            .map(str::to_owned),
    );
    names.iter().any(|name| text.contains(&format!(" {name} ")))
}
