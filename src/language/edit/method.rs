//! Making a step's words follow a change of action, time or equipment.

use super::case::cased;
use super::lexicon::names_of;
use super::script::time_words;
use crate::language::quantity::{Measure, in_text};
use crate::language::tokens::{stemmed, tokens, words as words_of};
use crate::model::{Conditions, Hierarchy, Type};
use crate::vocab::rg;

/// The text with the time of `old` replaced by that of `new`. A text without it gets it at the end.
pub(crate) fn with_time(text: &str, old: Conditions, new: Conditions) -> String {
    let time = Conditions {
        seconds: new.seconds,
        ..Conditions::default()
    };
    let time = time.to_string();
    let Some(time) = time
        .strip_prefix("for ")
        .filter(|_| old.seconds != new.seconds)
    else {
        return text.to_owned();
    };
    let mut found = in_text(text, &tokens(text)).into_iter();
    match found.find(|(_, found)| Some(found) == old.seconds.map(Measure::Time).as_ref()) {
        Some((span, _)) => {
            let is_in_full = words_of(&text[span.clone()])
                .iter()
                .any(|word| word.is("minute minutes hour hours"));
            let in_full = new.seconds.filter(|_| is_in_full).map(time_words);
            format!(
                "{}{}{}",
                &text[..span.start],
                in_full.as_deref().unwrap_or(time),
                &text[span.end..]
            )
        }
        None => format!("{text} (Allow {time}.)"),
    }
}

/// The text with each of `names`, as keys, replaced.
fn replaced(
    text: &str,
    names: &[String],
    new: &str,
    is_meant: impl Fn(&str, &str) -> bool,
) -> String {
    let words = words_of(text);
    let mut result = String::new();
    let (mut done, mut at) = (0, 0);
    while at < words.len() {
        let mut runs = (1..=3)
            .rev()
            .filter_map(|length| words.get(at..at + length));
        let run = runs
            .find(|run| names.contains(&stemmed(*run)))
            .unwrap_or_default();
        let word = |at: Option<usize>| at.and_then(|at| words.get(at)).map_or("", |w| &w.key);
        if let Some(last) = run.last()
            && is_meant(word(at.checked_sub(1)), word(Some(at + run.len())))
        {
            let span = words[at].span.start..last.span.end;
            result += &text[done..span.start];
            result += &cased(new, text, &span, words[at].starts_sentence);
            done = span.end;
        }
        at += run.len().max(1);
    }
    result + &text[done..]
}

/// The text with the verb and the participle of one plain action replaced by those of another.
pub(crate) fn with_action(
    text: &str,
    [old, new]: [&Type; 2],
    is_prose: bool,
    types: &Hierarchy,
) -> String {
    let participle = |action: &Type| {
        let action = types.kitchen_twin(action).unwrap_or(action.clone());
        types.texts(&action, rg::PARTICIPLE).into_iter().next()
    };
    let mut text = text.to_owned();
    if is_prose {
        let is_verb =
            |before: &str, _: &str| !crate::language::lists::among(before, "the a an your");
        text = replaced(&text, &names_of(old, types), &types.label(new), is_verb);
    }
    if let Some(done) = participle(old) {
        let new = participle(new).unwrap_or_else(|| "cooked".to_owned());
        let is_step = |_: &str, after: &str| !after.starts_with("bean");
        text = replaced(&text, &[stemmed(&words_of(&done))], &new, is_step);
    }
    text
}

/// The text with one piece of equipment replaced by another of this name.
pub(crate) fn with_tool(text: &str, old: &Type, new: &str, types: &Hierarchy) -> String {
    let is_tool = |before: &str, after: &str| {
        !crate::language::lists::among(before, "dutch")
            && !crate::language::lists::among(after, "proof safe gloves mitts")
    };
    replaced(text, &names_of(old, types), new, is_tool)
}
