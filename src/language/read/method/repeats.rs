//! The paragraphs that a page prints twice.

use crate::language::read::recipe::Instruction;
use crate::language::tokens::words;

/// The fewest words that are not said twice on purpose.
const FEWEST: usize = 15;

/// For each paragraph, whether it only repeats the one before, or is part of a second copy of all
/// that went before. The copy may be cut into other paragraphs. Takes linear time.
pub(super) fn repeats(paragraphs: &[Instruction]) -> Vec<bool> {
    let mut repeats = vec![false; paragraphs.len()];
    let (mut earlier, mut last): (Vec<String>, Vec<String>) = Default::default();
    // The paragraph at which a copy may have started, and how many words it has matched.
    let (mut start, mut matched) = (0, 0);
    let mut pending: Vec<String> = Vec::new();
    for (place, paragraph) in paragraphs.iter().enumerate() {
        let own = words(&paragraph.text).into_iter();
        let own: Vec<String> = own.filter(|w| w.is_word()).map(|w| w.key).collect();
        if own.len() >= FEWEST && own == last && paragraph.mentions.is_empty() {
            repeats[place] = true;
        } else if earlier.len() >= FEWEST && earlier[matched..].starts_with(&own) {
            start = if matched == 0 { place } else { start };
            matched += own.len();
            pending.extend(own.iter().cloned());
            if matched == earlier.len() {
                repeats[start..=place].fill(true);
                (matched, pending) = (0, Vec::new());
            }
        } else {
            matched = 0;
            earlier.extend(pending.drain(..).chain(own.iter().cloned()));
        }
        last = own;
    }
    repeats
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_copy_is_a_repeat() {
        let (one, two) = (
            "Roll the dough out on the board and fold it in three.",
            "Chill it for half an hour.",
        );
        let of = |texts: &[&str]| {
            let paragraph = |text: &&str| Instruction {
                text: (*text).to_owned(),
                ..Instruction::default()
            };
            repeats(&Vec::from_iter(texts.iter().map(paragraph)))
        };
        let both = format!("{one} {two}");
        assert_eq!(of(&[one, two, one, two]), [false, false, true, true]);
        assert_eq!(of(&[one, two, &both]), [false, false, true]);
        assert_eq!(of(&[&both, one, two]), [false, true, true]);
        assert_eq!(of(&[one, two, one, "Bake."]), [false; 4]);
    }
}
