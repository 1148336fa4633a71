//! Measuring and wrapping labels, with no font at hand.

use unicode_width::UnicodeWidthChar;

/// The width, in pixels, at which a label wraps.
const LINE_WIDTH: f64 = 150.0;

/// The most characters of one label that are drawn.
const LONGEST: usize = 400;

/// The advance of each printable ASCII character in Helvetica and Arial, in hundredths of an em.
const ADVANCES: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 20, 34, 34, 39, 59, 28, 34, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 59, 59, 59, 56, 102, 67, 67, 73, 73, 67, 62, 78, 73, 28, 50, 67, 56, 84, 73,
    78, 67, 78, 73, 67, 62, 73, 67, 95, 67, 67, 62, 28, 28, 28, 47, 56, 34, 56, 56, 50, 56, 56, 28,
    56, 56, 23, 23, 50, 23, 84, 56, 56, 56, 56, 34, 50, 28, 56, 50, 73, 50, 50, 50, 34, 26, 34, 59,
];

/// A character's advance in ems. Beyond ASCII it is a guess, on the wide side.
fn advance(c: char) -> f64 {
    let known = (c as usize).checked_sub(32).and_then(|i| ADVANCES.get(i));
    match (known, c.width()) {
        (Some(&hundredths), _) => f64::from(hundredths) / 100.0,
        (_, Some(0)) => 0.0,
        (_, Some(2)) if c.is_alphabetic() => 1.05,
        (_, Some(2)) => 1.35,
        _ if c.is_lowercase() => 0.7,
        _ => 0.95,
    }
}

/// The width of one line in pixels, with a little to spare for other fonts.
pub(super) fn width(line: &str, font_size: f64) -> f64 {
    line.chars().map(advance).sum::<f64>() * font_size * 1.04
}

/// The text on one line, without the characters that XML forbids or that turn text round.
pub(super) fn plain(text: &str) -> String {
    let is_unfit = |c: char| {
        c.is_control()
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let words = text.split(|c: char| c.is_whitespace() || is_unfit(c));
    words
        .filter(|w| !w.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The lines of a label, as even in width as their number allows.
pub(super) fn wrap(text: &str, font_size: f64) -> Vec<String> {
    let mut text = plain(text);
    if let Some((end, _)) = text.char_indices().nth(LONGEST) {
        text.replace_range(end.., "…");
    }
    let words: Vec<&str> = text
        .split(' ')
        .flat_map(|word| pieces(word, font_size))
        .collect();
    let mut lines = fill(&words, font_size, LINE_WIDTH);
    let mut limit = LINE_WIDTH;
    while lines.len() > 1 && limit > LINE_WIDTH / 2.0 {
        limit -= 10.0;
        match fill(&words, font_size, limit) {
            narrower if narrower.len() == lines.len() => lines = narrower,
            _ => break,
        }
    }
    lines
}

/// A word, cut wherever it would overrun a line.
fn pieces(word: &str, font_size: f64) -> Vec<&str> {
    let (mut pieces, mut start, mut used) = (Vec::new(), 0, 0.0);
    for (at, c) in word.char_indices() {
        let own = width(c.encode_utf8(&mut [0; 4]), font_size);
        if used + own > LINE_WIDTH {
            pieces.push(&word[start..at]);
            (start, used) = (at, 0.0);
        }
        used += own;
    }
    pieces.push(&word[start..]);
    pieces
}

fn fill(words: &[&str], font_size: f64, limit: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        let needed = width(" ", font_size) + width(word, font_size);
        match lines.last_mut() {
            Some(line) if width(line, font_size) + needed <= limit => line.extend([" ", word]),
            _ => lines.push((*word).to_owned()),
        }
    }
    lines
}
