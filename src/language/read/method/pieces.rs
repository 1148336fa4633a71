//! Sharing out the words of the method among steps and remarks.

use super::clause::Clause;
use super::sentences::Mood;
use crate::language::read::plan::Piece;

/// What came of a clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Step(usize),
    /// It only tends the food, and its words go with a step beside it.
    Tending,
    Remark,
}

/// Every word of the clauses, once and in order.
pub(super) fn pieces(clauses: &[Clause], outcomes: &[Outcome]) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    let is_same_sentence = |one: &Clause, next: &Clause| {
        one.paragraph == next.paragraph && (!next.starts_sentence || one.mood == Mood::Heading)
    };
    let mut outcomes = outcomes;
    for sentence in clauses.chunk_by(is_same_sentence) {
        let own;
        (own, outcomes) = outcomes.split_at(sentence.len());
        let (paragraph, mut start) = (sentence[0].paragraph, sentence[0].span.start);
        // Words before the first step of a sentence go with it, unless they all stand alone.
        let first = own.iter().position(|it| matches!(it, Outcome::Step(_)));
        for (place, (clause, outcome)) in sentence.iter().zip(own).enumerate() {
            if first.is_some_and(|first| place < first) {
                continue;
            }
            let last = pieces.last_mut().filter(|last| last.paragraph == paragraph);
            let may_join = |last: &&mut Piece| {
                last.step.is_none() || place > 0 || *outcome == Outcome::Tending
            };
            match (outcome, last.filter(may_join)) {
                (Outcome::Tending | Outcome::Remark, Some(last)) => last.span.end = clause.span.end,
                _ => pieces.push(Piece {
                    paragraph,
                    span: start..clause.span.end,
                    step: match outcome {
                        Outcome::Step(step) => Some(*step),
                        _ => None,
                    },
                }),
            }
            start = clause.span.end;
        }
    }
    pieces
}
