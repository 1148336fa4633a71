//! Taking an ingredient out of a text.

use crate::language::lists::edit::{LEADING, VERBS};
use std::ops::Range;

use super::case::capitalised;
use crate::language::tokens::{Token, tokens, words as words_of};
use crate::language::vocabulary::ACTIONS;

/// The most words in an item of a list.
const LONGEST_ITEM: usize = 5;

/// The text without the names at `spans`: each leaves its list, or else takes its clause with it.
pub(super) fn without(mut text: String, spans: &[Range<usize>], is_prose: bool) -> String {
    let mut intact = text.len();
    for span in spans.iter().rev() {
        if span.end > intact {
            continue;
        }
        let cut = extent(&text, span, is_prose);
        let opens = words_of(&text[..cut.end])
            .iter()
            .any(|w| w.span.start == cut.start && w.starts_sentence);
        let rest = &text[cut.end..];
        let rest = if opens && is_prose {
            capitalised(rest.trim_start())
        } else {
            rest.to_owned()
        };
        let link = words_of(&text[cut.clone()])
            .into_iter()
            .next()
            .filter(|word| word.is("and or"));
        let is_serial = text[cut.clone()].starts_with(',');
        text.replace_range(cut.start.., &rest);
        intact = cut.start;
        // An earlier name that goes too may be the one that would get the link.
        let is_first = spans.first() == Some(span);
        if let Some(link) = link.filter(|_| is_first) {
            relink(&mut text, cut.start, &link.key, is_serial);
        }
    }
    text.trim().to_owned()
}

/// Gives a list that now ends at `end` its link again: "salt, oil *and* lemon".
fn relink(text: &mut String, end: usize, link: &str, is_serial: bool) {
    let all = tokens(&text[..end]);
    let sentence = &all[all
        .iter()
        .rposition(|word| word.starts_sentence)
        .unwrap_or(0)..];
    let mut items = sentence.rsplit(|word| word.is(","));
    let (Some(last @ [first, ..]), Some(before)) = (items.next(), items.next()) else {
        return;
    };
    let is_item = |item: &[Token]| {
        item.len() <= LONGEST_ITEM
            && item
                .iter()
                .all(|word| !word.is(VERBS) && !word.is("and or with in"))
    };
    let is_order = ACTIONS.called(&first.key).is_some() && last.len() > 1;
    if let Some(before_end) = before
        .last()
        .map(|word| word.span.end)
        .filter(|_| is_item(last) && !is_order)
    {
        let comma = if is_serial && items.next().is_some() && is_item(before) {
            ","
        } else {
            ""
        };
        text.replace_range(before_end..first.span.start, &format!("{comma} {link} "));
    }
}

fn extent(text: &str, span: &Range<usize>, is_prose: bool) -> Range<usize> {
    let words = words_of(text);
    let mut first = words.partition_point(|word| word.span.start < span.start);
    let after = words.partition_point(|word| word.span.start < span.end);
    let is_leading = |at: usize| {
        let word = &words[at];
        let is_state = ACTIONS.done(&word.key).is_some() || words[at + 1].is_hyphenated;
        word.is(LEADING) || word.is_number() || is_state
    };
    while first > 0
        && words[first].is_joined
        && is_leading(first - 1)
        && !words[first - 1].starts_sentence
    {
        first -= 1;
    }
    let within = |at: usize| words.get(at).filter(|word| !word.starts_sentence);
    let is_linked = |word: &Token| word.is("and or");
    let previous = within(first).and_then(|_| words.get(first.checked_sub(1)?));
    let next_item = match within(after) {
        Some(word) if is_linked(word) => within(after + 1),
        word => word.filter(|word| !word.is_joined && !word.is("if to for as")),
    };
    let is_listed =
        previous.is_some_and(is_linked) || (previous.is_some() && !words[first].is_joined);
    if is_listed {
        let start = first - usize::from(previous.is_some_and(is_linked));
        return words[start.max(1) - 1].span.end..span.end;
    }
    if let Some(next) = next_item.filter(|next| !is_prose || !next.is(VERBS)) {
        return words[first].span.start..next.span.start;
    }
    if !is_prose {
        return match previous.filter(|word| word.is("with")) {
            Some(with) if first > 1 => words[first - 2].span.end.min(with.span.start)..span.end,
            _ => words[first].span.start..words.get(after).map_or(span.end, |next| next.span.start),
        };
    }
    clause(text, &words, first, after)
}

/// The clause around the words `first..after`, with the mark or word that joins it to the others.
fn clause(text: &str, words: &[Token], first: usize, after: usize) -> Range<usize> {
    let opens = |at: usize| {
        let is_led = !words[at].is_joined || words[at - 1].is("and then");
        words[at].is(VERBS) && !words[at].is("then") && is_led
    };
    let start = (0..=first)
        .rfind(|&at| words[at].starts_sentence || opens(at))
        .unwrap_or(0);
    let next = (after..words.len()).find(|&at| words[at].starts_sentence || opens(at));
    match next {
        Some(next) if words[start].starts_sentence || !words[next].starts_sentence => {
            words[start].span.start..words[next].span.start
        }
        None if words[start].starts_sentence => words[start].span.start..text.len(),
        _ => match (0..start).rfind(|&at| !words[at].is("and then")) {
            Some(kept) => words[kept].span.end..words[next.unwrap_or(words.len()) - 1].span.end,
            None => 0..next.map_or(text.len(), |next| words[next].span.start),
        },
    }
}
