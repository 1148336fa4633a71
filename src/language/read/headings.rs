//! The lines of a list of ingredients that list none: headings and notes.

use crate::language::foods::{Foods, Scope};
use crate::language::lists::lines::{EQUIPMENT_LABELS, LABELS, NOTE_LABELS, PARTS_OF_A_DISH};
use crate::language::tokens::{Token, joined, tokens, words};
use crate::model::Amount;

/// The most words in a heading that nothing marks as one.
const LONGEST_BARE: usize = 4;

/// The heading that a line is by its dress: "For the sauce:", "[Pastry]", "# Pastry", "**Pastry**".
pub(super) fn marked(line: &str) -> Option<&str> {
    let is_dress = |c: char| c.is_whitespace() || "#*_=-–—[]:".contains(c);
    let name = line.trim_matches(is_dress);
    let wrapped = [
        ("[", "]"),
        ("**", "**"),
        ("__", "__"),
        ("=", "="),
        ("--", "--"),
    ];
    let is_wrapped = wrapped
        .iter()
        .any(|(open, close)| line.starts_with(open) && line.ends_with(close));
    let opening = joined(words(name).iter().take(2));
    let is_worded =
        ["for the", "to make", "to assemble"].contains(&opening.as_str()) && !name.contains(',');
    let is_dressed =
        is_wrapped || line.starts_with('#') || line.trim_end_matches(['*', '_']).ends_with(':');
    let lists_food = name.contains(':')
        || name.starts_with(char::is_numeric)
        || (is_worded && is_measured(name));
    ((is_dressed || is_worded) && !lists_food && !name.is_empty()).then_some(name)
}

/// The heading that a line starts with: "[Topping] 30 g breadcrumbs".
pub(super) fn leading(line: &str) -> Option<&str> {
    let (name, rest) = line.strip_prefix('[')?.split_once(']')?;
    let is_heading =
        name.chars().filter(|c| c.is_alphabetic()).count() > 2 && !name.contains(char::is_numeric);
    (is_heading && !rest.starts_with('(') && !name.eq_ignore_ascii_case("optional"))
        .then(|| name.trim())
}

/// Whether a line with no dress is a heading all the same: "PASTRY" or "Lemon glaze", with amounts
/// in the lines `below`. The second may as well be a food, so the list must have other headings.
pub(super) fn is_bare(line: &str, below: &[&str], has_others: bool, foods: &Foods<'_>) -> bool {
    let words = tokens(line);
    let Some(last) = words.last().filter(|_| words.iter().all(Token::is_word)) else {
        return false;
    };
    let Some(next) = below
        .first()
        .filter(|next| is_measured(next) && !is_measured(line))
    else {
        return false;
    };
    let is_shouted = |text: &str| !text.contains(char::is_lowercase);

    let is_food = foods.called(&joined(&words), Scope::Everyday).is_some();
    let ends_in_food = words.len() > 2
        && foods
            .called(&joined(&words[words.len() - 2..]), Scope::Everyday)
            .is_some();
    let is_part = PARTS_OF_A_DISH.has(&last.stem);
    let heads_several = below.get(1).is_some_and(|second| is_measured(second));
    let stands_out = is_shouted(line) && !is_shouted(next);
    match (is_part, is_food) {
        _ if is_purpose(&words, foods) => true,
        _ if words.len() > LONGEST_BARE => false,
        (true, _) if words.len() == 1 => true,
        (true, false) => {
            stands_out || (has_others && heads_several && words[0].is_capital && !ends_in_food)
        }
        (true, true) | (false, false) => stands_out,
        (false, true) => {
            stands_out
                && foods
                    .called(&joined(&words), Scope::Everyday)
                    .is_some_and(|food| foods.is_under(&food, "dish pastry"))
        }
    }
}

/// "For shrimp" and "To brush on the dough", but not "To serve rice" or "For greasing butter".
fn is_purpose(words: &[Token], foods: &Foods<'_>) -> bool {
    let [first, second, rest @ ..] = words else {
        return false;
    };
    let is_food = |word: &Token| {
        !PARTS_OF_A_DISH.has(&word.stem) && foods.called(&word.key, Scope::Everyday).is_some()
    };
    let is_doing = first.is("to") || second.is(LABELS) || second.key.ends_with("ing");
    first.is("for to")
        && if is_doing {
            !rest.iter().any(is_food)
        } else {
            words.len() <= LONGEST_BARE
        }
}

fn is_measured(line: &str) -> bool {
    Amount::find(line).is_some()
}

/// What follows the label of a line such as "Special equipment: a wok".
pub(super) fn equipment(line: &str) -> Option<&str> {
    let (label, rest) = line.split_once(':')?;
    is_about_equipment(label).then(|| rest.trim())
}

pub(super) fn is_about_equipment(heading: &str) -> bool {
    let words = words(heading);
    words.len() <= LONGEST_BARE && words.iter().any(|word| word.is(EQUIPMENT_LABELS))
}

/// Whether a line is a footnote: "*Sold at Asian markets.", "Note: it keeps for a week."
pub(super) fn is_note(line: &str) -> bool {
    let label = line
        .split_once(':')
        .map(|(label, _)| words(label))
        .unwrap_or_default();
    let is_labelled =
        label.len() <= LONGEST_BARE && label.last().is_some_and(|last| last.is(NOTE_LABELS));
    let words = words(line);
    let is_sentence = words
        .iter()
        .any(|word| word.is("is are can may you available sold found"));
    let is_starred =
        line.starts_with('*') || words.first().is_some_and(|first| first.is("available"));
    let is_yield = words
        .first()
        .is_some_and(|first| first.is("makes serves yields"));
    is_labelled || is_yield || (is_starred && is_sentence && !words[0].is_number())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_is_known_in_any_dress() {
        for line in [
            "Pastry:",
            "[Pastry]",
            "# Pastry",
            "**Pastry:**",
            "== Pastry ==",
            "--- Pastry ---",
        ] {
            assert_eq!(marked(line), Some("Pastry"), "{line}");
        }
        assert_eq!(marked("For the pastry"), Some("For the pastry"));
        for line in [
            "Pastry",
            "For the tin: butter",
            "2 eggs:",
            "For the top, 50 g sugar",
            "[x] 2 eggs",
            "**",
        ] {
            assert_eq!(marked(line), None, "{line}");
        }
    }

    #[test]
    fn a_footnote_is_no_bulleted_food() {
        assert!(is_note("*Tamarind is sold in blocks.") && is_note("Cook's note: chill it."));
        assert!(!is_note("* 2 eggs") && !is_note("*salt") && !is_note("Garnish: mint"));
    }
}
