//! Mending the words that name a food which is ruled out, and which is no ingredient.

use std::ops::Range;

use super::case::capitalised;
use super::script::counted_name;
use crate::language::claims::diet_claimed;
use crate::language::dialect::Dialect;
use crate::language::inflect::{is_plural, plural};
use crate::language::labels::head;
use crate::language::lists::edit::LEADING;
use crate::language::lists::named::{DUSTED, SERVING, VERB_SWAPS};
use crate::language::tokens::{Token, tokens};
use crate::model::{Hierarchy, Type};

/// What to call a food in place of the words `old`, in their number if it is counted.
pub(crate) fn name_for(food: &Type, old: &str, dialect: Dialect, types: &Hierarchy) -> String {
    let name = counted_name(food, is_plural(old), dialect, types);
    let is_same_noun = head(&name) == head(old) && is_plural(old);
    if is_same_noun { plural(&name) } else { name }
}

/// `text` with `name` for the name at `span`, with its capital.
pub(crate) fn renamed(text: &str, span: &Range<usize>, name: &str) -> String {
    let old = &text[span.clone()];
    let starts_sentence =
        (tokens(text).iter()).any(|it| it.span.start == span.start && it.starts_sentence);
    let name = if starts_sentence && old.starts_with(char::is_uppercase) {
        capitalised(name)
    } else {
        name.to_owned()
    };
    format!("{}{name}{}", &text[..span.start], &text[span.end..])
}

/// `text` with a verb that adds no food for the one at `span`: "grease", for "butter". A floured
/// board is one that is dusted with the flour called `name`.
pub(crate) fn with_plain_verb(text: &str, span: &Range<usize>, name: &str) -> Option<String> {
    let verb = VERB_SWAPS.get(&text[span.clone()].to_lowercase())?;
    let (before, rest) = (tokens(&text[..span.start]), &text[span.end..]);
    let noun = tokens(rest)
        .into_iter()
        .take(3)
        .find(|word| word.is(DUSTED));
    if let Some(noun) = noun.filter(|_| {
        verb == "dusted"
            && before
                .last()
                .is_some_and(|it| !it.is_mark() && !it.is("and"))
    }) {
        let adverb = before
            .last()
            .filter(|word| word.is("lightly well generously"));
        let start = adverb.map_or(span.start, |word| word.span.start);
        let adverb = adverb
            .map(|word| format!("{} ", word.key))
            .unwrap_or_default();
        let (thing, rest) = rest.split_at(noun.span.end);
        return Some(format!(
            "{}{} {adverb}{verb} with {name}{rest}",
            &text[..start],
            thing.trim_start()
        ));
    }
    Some(renamed(text, span, verb))
}

/// Whether the words at `span` speak of something that the cook has by then: "the crust".
pub(crate) fn is_at_hand(text: &str, span: &Range<usize>) -> bool {
    let before = tokens(&text[..span.start]);
    before.iter().rev().take(2).any(|word| word.is("the"))
}

/// Whether the name at `span` follows "or".
pub(crate) fn is_second_choice(text: &str, span: &Range<usize>) -> bool {
    tokens(&text[..span.start])
        .last()
        .is_some_and(|word| word.is("or"))
}

/// `text` without the name at `span`, if that is one of several, or all that a sentence suggests
/// to serve.
pub(crate) fn without(text: &str, span: &Range<usize>) -> Option<String> {
    let tokens = tokens(text);
    let first = tokens.iter().position(|it| it.span.start == span.start)?;
    let end = tokens.partition_point(|it| it.span.start < span.end);
    let is_leading = |it: &&Token| (it.is(LEADING) || it.is_number()) && !it.starts_sentence;
    let start = first - tokens[..first].iter().rev().take_while(is_leading).count();
    let (before, after) = (start.checked_sub(1).map(|at| &tokens[at]), tokens.get(end));
    let is_last = after
        .is_none_or(|next| next.is_mark() || next.is("for to if with in into and until over on"));
    let cut = match (before, after) {
        (Some(word), Some(close))
            if word.is("or") && close.is(")") && start > 2 && tokens[start - 2].is("(") =>
        {
            tokens[start - 3].span.end..close.span.end
        }
        (Some(word), _) if word.is("or and / ,") && start > 1 && is_last => {
            let kept = tokens[..start - 1].iter().rfind(|it| !it.is(","))?;
            kept.span.end..span.end
        }
        (_, Some(word)) if word.is("or and /") => {
            tokens[start].span.start..tokens.get(end + 1)?.span.start
        }
        (Some(word), _) if word.is("with") && start > 1 && is_last => {
            let serves = tokens[start.saturating_sub(3)..start]
                .iter()
                .any(|it| it.is(SERVING));
            serves.then(|| tokens[start - 2].span.end..span.end)?
        }
        _ => return None,
    };
    Some(format!("{}{}", &text[..cut.start], &text[cut.end..]))
}

/// A title without the words that claim a diet.
pub(crate) fn without_claims(title: &str) -> String {
    let tokens = tokens(title);
    let (mut kept, mut from) = (String::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        if let Some((length, _)) = diet_claimed(&tokens[at..]).filter(|_| token.span.start >= from)
        {
            kept += &title[from..token.span.start];
            from = tokens[at + length - 1].span.end;
        }
    }
    if from == 0 {
        return title.to_owned();
    }
    kept = (kept + &title[from..]).replace("()", "");
    let kept = Vec::from_iter(kept.split_whitespace()).join(" ");
    capitalised(kept.trim_matches([',', ' ', '-', ':']))
}
