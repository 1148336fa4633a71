//! The sentences of a paragraph, and which of them instruct.

use std::ops::Range;

use super::phrase::Phrase;
use crate::language::lists::method::{
    ABBREVIATIONS, KEEPING, LONG_TIMES, MODALS, NOTE_HEADINGS, OTHER_WAYS, REVIVING,
    STATEMENT_OPENERS, WAY_HEADINGS,
};
use crate::language::lists::verbs::LEAD_OPENERS;
use crate::language::tokens::Token;
use crate::language::vocabulary::ACTIONS;

/// The most tokens in a heading.
const LONGEST_HEADING: usize = 8;

/// What a sentence is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mood {
    Instruction,
    /// "If it is too thick, add milk."
    Conditional,
    /// "To make the sauce:"
    Heading,
    /// A note, advice on keeping the dish, or another way to do what has been done.
    Aside,
}

#[derive(Debug, Clone)]
pub(super) struct Sentence {
    /// Its tokens.
    pub words: Range<usize>,
    pub mood: Mood,
}

/// The tokens of each sentence. A bracket that is never closed stops counting at its end.
pub(super) fn split(text: &str, words: &mut [Token]) -> Vec<Range<usize>> {
    let last_close = words.iter().rposition(|word| word.is(") ]"));
    let unclosed = last_close.map_or(0, |close| close + 1);
    words[unclosed..].iter_mut().for_each(|word| word.depth = 0);
    let mut sentences = Vec::new();
    let (mut start, mut has_word) = (0, false);
    for place in 0..words.len() {
        has_word |= words[place].is_word();
        // The number of a step is no sentence.
        if place + 1 == words.len() || (has_word && ends_sentence(text, words, place)) {
            sentences.push(start..place + 1);
            (start, has_word) = (place + 1, false);
        }
    }
    sentences
}

fn ends_sentence(text: &str, words: &[Token], place: usize) -> bool {
    let (word, next) = (&words[place], &words[place + 1]);
    let follows = |these: &str| place > 0 && words[place - 1].is(these);
    let gap = &text[word.span.end..next.span.start];
    let is_stop = (word.is(". ! ?") && word.depth == 0) || (word.is(")") && follows(". !"));
    let is_apart = !gap.is_empty() || (next.is_capital && next.key.len() > 1);
    let is_abbreviation = place > 0 && words[place - 1].is(ABBREVIATIONS);
    // "2 Tbs. Parmesan".
    let is_measure = follows("tbs tbsp tsp oz lb")
        && ACTIONS.called(&next.key).is_none()
        && !next.is(STATEMENT_OPENERS)
        && !next.is(LEAD_OPENERS);
    let is_line_end = gap.contains('\n') && next.is_capital;
    is_line_end || (is_stop && is_apart && !is_measure && (next.is_capital || !is_abbreviation))
}

/// How far an aside reaches.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Reach {
    #[default]
    Nowhere,
    Paragraph,
    /// For as long as the paragraph is about keeping what was made ahead.
    Keeping,
    /// To the end of the next paragraph, after a heading that stands alone.
    NextParagraph,
    NextHeading,
}

/// What the text so far says about the sentences to come.
#[derive(Debug, Default)]
pub(super) struct Moods {
    aside: Reach,
    /// Whether one of several ways to cook the dish has been given.
    has_way: bool,
}

impl Moods {
    /// The sentences of the next paragraph, with each heading as one of its own.
    pub fn read(
        &mut self,
        words: &[Token],
        sentences: Vec<Range<usize>>,
        phrases: &[Phrase],
    ) -> Vec<Sentence> {
        self.aside = match self.aside {
            Reach::NextParagraph => Reach::Paragraph,
            Reach::Paragraph | Reach::Keeping => Reach::Nowhere,
            other => other,
        };
        let mut read = Vec::new();
        for mut sentence in sentences {
            if let Some(end) = heading_end(words, &sentence, phrases) {
                self.enter(&words[sentence.start..end], end == words.len());
                read.push(Sentence {
                    words: sentence.start..end,
                    mood: Mood::Heading,
                });
                sentence.start = end;
            }
            if !sentence.is_empty() {
                read.push(Sentence {
                    mood: self.mood(&words[sentence.clone()]),
                    words: sentence,
                });
            }
        }
        read
    }

    fn enter(&mut self, heading: &[Token], is_alone: bool) {
        let says = |these| heading.iter().any(|word| word.is(these));
        let is_way = says(WAY_HEADINGS) && !heading[0].is("in meanwhile");
        let is_for_serving = heading[0].is("for to before");
        self.aside = match () {
            () if heading[0].is("variation variations") => Reach::NextHeading,
            () if says(NOTE_HEADINGS) && is_alone && !is_for_serving => Reach::NextParagraph,
            () if says(NOTE_HEADINGS) && !heading.iter().any(|word| word.is("serving")) => {
                Reach::Paragraph
            }
            () if is_way && self.has_way && is_alone => Reach::NextHeading,
            () if is_way && self.has_way => Reach::Paragraph,
            () => Reach::Nowhere,
        };
        self.has_way |= is_way;
    }

    fn mood(&mut self, sentence: &[Token]) -> Mood {
        let words: Vec<&Token> = sentence.iter().filter(|word| word.depth == 0).collect();
        let lead = words
            .split(|word| word.is(", ;"))
            .next()
            .unwrap_or_default();
        let is_choice = names_a_way(lead) && lead[0].is("if for to");
        let is_second_way = is_choice && std::mem::replace(&mut self.has_way, true);
        self.aside = match self.aside {
            Reach::Nowhere | Reach::Keeping if is_second_way || is_other_way(lead, &words) => {
                Reach::Paragraph
            }
            Reach::Nowhere | Reach::Keeping if is_for_later(&words) => Reach::Keeping,
            Reach::Keeping if !says(&words, REVIVING) => Reach::Nowhere,
            other => other,
        };
        match words.first() {
            _ if self.aside != Reach::Nowhere || is_about_keeping(&words) => Mood::Aside,
            Some(first) if first.is(OTHER_WAYS) => Mood::Aside,
            Some(first) if first.is("if") && !is_choice => Mood::Conditional,
            _ => Mood::Instruction,
        }
    }
}

fn says(words: &[&Token], these: impl crate::language::lists::Words) -> bool {
    words.iter().any(|word| word.is(these))
}

/// Whether the opening of a sentence names an appliance to cook with: "if using a gas grill".
fn names_a_way(lead: &[&Token]) -> bool {
    says(lead, WAY_HEADINGS) && says(lead, "using use cook cooking make bake") && lead.len() < 10
}

/// "Alternatively, …", "To use an air fryer instead, …"
fn is_other_way(lead: &[&Token], words: &[&Token]) -> bool {
    let is_adverb_alone = match lead {
        [word] => word.is("alternately"),
        [word, next, ..] => word.is("alternately") && next.is("bake cook grill you"),
        [] => false,
    };
    let is_instead = says(lead, "instead") && lead.len() < words.len() && lead[0].is("to if for");
    is_adverb_alone || is_instead || lead.first().is_some_and(|word| word.is("alternatively"))
}

/// "The sauce can be made a day ahead", after which come the ways to keep and revive it.
fn is_for_later(words: &[&Token]) -> bool {
    let is_order = words.first().is_some_and(|first| first.is("do make"));
    let is_soon = says(&words[..words.len().min(2)], "ahead");
    (says(words, MODALS) && says(words, "ahead advance")) || (is_order && is_soon)
}

/// "Freeze leftovers for a month", "Keeps for up to 3 days."
fn is_about_keeping(words: &[&Token]) -> bool {
    let starts_so = says(
        &words[..words.len().min(1)],
        "store keep keeps freeze refrigerate",
    );
    let is_for_long = says(words, LONG_TIMES) && says(words, "up") && !says(words, "least");
    starts_so && (says(words, KEEPING) || is_for_long)
}

/// The end of the heading that a sentence starts with, if it has one.
fn heading_end(words: &[Token], sentence: &Range<usize>, phrases: &[Phrase]) -> Option<usize> {
    let own = &words[sentence.clone()];
    let Some(colon) = own.iter().take(LONGEST_HEADING + 1).position(|w| w.is(":")) else {
        let is_bare = own.len() == words.len() && own.len() < 5 && own.iter().all(Token::is_word);
        return (is_bare && own[0].is("for make prepare assemble")).then_some(sentence.end);
    };
    let end = sentence.start + colon + 1;
    let next = phrases.partition_point(|phrase| phrase.words.start < end);
    let is_food_next = phrases.get(next).is_some_and(|phrase| {
        let is_listing = words.get(phrase.words.end).is_some_and(|w| w.is(", and"));
        let lead = &words[end..phrase.words.start];
        is_listing && lead.iter().all(|word| word.is("the") || word.is_number())
    });
    let opens_list = is_food_next && !own[0].is("for to note");
    let is_clause = own[..colon]
        .iter()
        .any(|word| word.is(", ;") || word.depth > 0);
    let is_ratio =
        words.get(end).is_some_and(Token::is_number) && colon > 0 && own[colon - 1].is_number();
    (!opens_list && !is_clause && !is_ratio).then_some(end)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens::tokens;

    fn moods(text: &str) -> Vec<Mood> {
        let mut words = tokens(text);
        let sentences = split(text, &mut words);
        let read = Moods::default().read(&words, sentences, &[]);
        read.into_iter().map(|sentence| sentence.mood).collect()
    }

    #[test]
    fn a_note_reaches_to_the_end_of_its_paragraph() {
        use Mood::{Aside, Conditional, Heading, Instruction};
        assert_eq!(
            moods("Bake at 350 F. for an hour. Do ahead: Cover. Chill."),
            [Instruction, Heading, Aside, Aside]
        );
        assert_eq!(
            moods("For the sauce: melt it. If it is thick, thin it."),
            [Heading, Instruction, Conditional]
        );
        assert_eq!(
            moods("It can be made a day ahead. Rewarm it."),
            [Aside, Aside]
        );
    }
}
