//! Making a noun or a unit agree with its number.

use super::edit::{Edit, Text};
use crate::language::inflect::{is_plural, plural, singular};
use crate::language::lists::quantities::PHRASE_ENDERS;
use crate::language::lists::scaling::{ADJECTIVES, COUNTING_NOUNS, INVARIABLE};
use crate::language::quantity::units::Unit;
use crate::language::tokens::Token;

/// `written`, with the ending of `new`, which is in lower case.
fn respelled(written: &str, new: &str) -> String {
    let is_same = |(old, new): &(char, char)| old.to_lowercase().eq([*new]);
    let shared = written.chars().zip(new.chars()).take_while(is_same).count();
    let word: String = written
        .chars()
        .take(shared)
        .chain(new.chars().skip(shared))
        .collect();
    let is_shouted = written.len() > 1 && !written.contains(char::is_lowercase);
    if is_shouted {
        word.to_uppercase()
    } else {
        word
    }
}

fn inflected(written: &str, is_several: bool) -> String {
    let lower = written.to_lowercase();
    respelled(
        written,
        &if is_several {
            plural(&singular(&lower))
        } else {
            singular(&lower)
        },
    )
}

/// The author's spelling of `unit`, for one or for several. An abbreviation takes no plural.
pub(super) fn unit_spelled(written: &str, unit: &Unit, is_several: bool) -> String {
    let is_ours = |word: &str| Unit::called(&word.to_lowercase()) == Some(unit);
    let is_word = written.len() > 4 || unit.name != unit.plural;
    let new = match written.strip_suffix('s') {
        _ if is_word && written.len() > 2 => inflected(written, is_several),
        Some(one) if !is_several && one.len() > 1 && one != "tb" => one.to_owned(),
        _ if written.eq_ignore_ascii_case(unit.in_full) => inflected(written, is_several),
        _ => written.to_owned(),
    };
    if is_ours(&new) {
        new
    } else {
        written.to_owned()
    }
}

/// The words that a count is followed by, as far as the end of their noun phrase.
fn counted<'a>(tokens: &'a [Token], heads: &[String]) -> Vec<&'a Token> {
    let depth = tokens
        .first()
        .map_or(0, |t| t.depth - usize::from(t.is("( [")));
    let is_size = |token: &&Token| token.is_number() || token.is("x by - inch cm");
    let mut words: Vec<&Token> = Vec::new();
    for token in tokens
        .iter()
        .filter(|token| token.depth <= depth)
        .skip_while(is_size)
    {
        let is_noun = |word: &&Token| heads.contains(&word.stem) || is_plural(&word.key);
        let goes_on = words.last().is_some_and(|last| match token.key.as_str() {
            "," | "and" | "but" | "/" => is_modifier(last),
            "or" => is_modifier(last) || !words.iter().any(is_noun),
            "in" | "on" => last.is("bone skin shell"),
            _ => false,
        });
        if token.is_word() && !token.is(PHRASE_ENDERS) {
            words.push(token);
        } else if !goes_on {
            break;
        }
    }
    words
}

fn is_modifier(word: &Token) -> bool {
    word.is(ADJECTIVES) || word.key.ends_with("ed") || word.key.ends_with("ly")
}

fn is_counting(word: &Token) -> bool {
    COUNTING_NOUNS.has(&singular(&word.key))
        || Unit::called(&word.key).is_some_and(Unit::is_counted)
}

/// The noun that a count is of. `heads` are the stems of the last words of its food's names.
fn head<'a>(words: &[&'a Token], heads: &[String]) -> Option<&'a Token> {
    let is_food = |word: &Token| heads.contains(&word.stem);
    let first = words.iter().position(|word| !is_modifier(word));
    if let Some(first) = first.filter(|&at| is_counting(words[at])) {
        // "2 strips bacon", but "2 strip steaks"
        if !words.last().is_some_and(|last| is_counting(last)) {
            return Some(words[first]);
        }
    }
    let named = words
        .iter()
        .rposition(|word| is_food(word) || is_counting(word));
    let last = words.iter().rposition(|word| !is_modifier(word));
    let plural = words.iter().rposition(|word| is_plural(&word.key));
    Some(words[plural.or(named).or(last)?])
}

/// The change to the noun that is counted from the byte `from` on.
pub(super) fn agreement(
    text: &Text<'_>,
    from: usize,
    is_several: bool,
    heads: &[String],
) -> Option<Edit> {
    let noun =
        head(&counted(text.after(from), heads), heads).filter(|noun| !noun.is(INVARIABLE))?;
    let has_both = text.text[noun.span.end..].starts_with("(s)");
    let new = inflected(&text.text[noun.span.clone()], is_several);
    (!has_both).then(|| (noun.span.clone(), new))
}
