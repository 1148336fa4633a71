//! Where sentences and their clauses start and end.

use std::ops::Range;

use crate::language::lists::mending::{ADVERBS, ALSO_NOUNS, JOINERS, OBJECT_OPENERS, OTHER_VERBS};
use crate::language::tokens::{Token, tokens};
use crate::language::vocabulary::ACTIONS;

/// One instruction of a sentence.
#[derive(Debug, Clone)]
pub(super) struct Clause {
    pub span: Range<usize>,
    pub words: Vec<Token>,
    /// Whether it only goes with the clause before it: ", discarding the bones".
    pub is_aside: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Sentence {
    /// Its bytes, with its stop.
    pub span: Range<usize>,
    /// Words such as "In a large pan," belong to none of them.
    pub clauses: Vec<Clause>,
}

/// Whether `rest` starts with an instruction's verb.
fn opens_with_verb(rest: &[Token], is_first: bool) -> bool {
    let rest = &rest[rest.iter().take_while(|word| is_adverb(word)).count()..];
    let Some(verb) = rest.first() else {
        return false;
    };
    let has_object = rest.get(1).is_some_and(|next| next.is(OBJECT_OPENERS));
    let is_verb = ACTIONS.starting(rest).is_some() || verb.is(OTHER_VERBS);
    is_verb && (is_first || has_object || !verb.is(ALSO_NOUNS))
}

pub(super) fn is_adverb(word: &Token) -> bool {
    word.is(ADVERBS) || (word.key.len() > 4 && word.key.ends_with("ly"))
}

fn is_gerund(word: &Token) -> bool {
    ACTIONS.doing(&word.key).is_some() || word.is("making being trying")
}

impl Sentence {
    /// The sentence of `text` that holds `byte`.
    pub fn at(text: &str, byte: usize) -> Self {
        let start = text[..byte].rfind('\n').map_or(0, |at| at + 1);
        let end = text[byte..].find('\n').map_or(text.len(), |at| byte + at);
        let mut all = tokens(&text[start..end]);
        for token in &mut all {
            token.span = start + token.span.start..start + token.span.end;
        }
        // The stop of "2 tbsp. fat" ends nothing.
        let is_one = |a: &Token, b: &Token| {
            let is_stop = a.is(". ! ?") || (a.is(")") && text[..a.span.start].ends_with('.'));
            !(is_stop && (b.is_capital || b.is("(")) && b.depth <= usize::from(b.is("(")))
        };
        let mut sentences = all.chunk_by(is_one);
        let own = sentences.find(|words| words.last().is_some_and(|last| last.span.end > byte));
        match own {
            Some(words @ ([first, .., last] | [first @ last])) => Self {
                span: first.span.start..last.span.end,
                clauses: clauses(words),
            },
            _ => Self {
                span: byte..byte,
                clauses: Vec::new(),
            },
        }
    }

    /// The places of the clauses that have some of these bytes.
    pub fn touching(&self, span: &Range<usize>) -> Option<(usize, usize)> {
        let touches =
            |clause: &Clause| clause.span.start < span.end && span.start < clause.span.end;
        self.clauses
            .iter()
            .position(touches)
            .zip(self.clauses.iter().rposition(touches))
    }
}

fn clauses(words: &[Token]) -> Vec<Clause> {
    let words =
        &words[..words.len() - usize::from(words.last().is_some_and(|last| last.is(". ! ?")))];
    let mut starts = vec![(0, false)];
    for at in 1..words.len() {
        let joint = &words[at
            - words[..at]
                .iter()
                .rev()
                .take_while(|word| word.is(JOINERS))
                .count()..at];
        if joint.is_empty() || words[at].is(JOINERS) || words[at].depth > 0 {
            continue;
        }
        if joint.iter().any(|word| word.is("; then")) || opens_with_verb(&words[at..], false) {
            starts.push((at, false));
        } else if is_gerund(&words[at])
            && (joint[0].is(",") || starts.last().is_some_and(|last| last.1))
        {
            starts.push((at, true));
        }
    }
    let has_lead_in = words.first().is_some_and(|first| {
        first.is("in on when once after meanwhile using with if while before")
            && !opens_with_verb(words, true)
    });
    let ends = starts
        .iter()
        .skip(1)
        .map(|(start, _)| *start)
        .chain([words.len()]);
    let clause = |(&(start, is_aside), end): (&(usize, bool), usize)| {
        let own = &words[start..end];
        let own = &own[..=own.iter().rposition(|word| !word.is(JOINERS))?];
        let span = own[0].span.start..own[own.len() - 1].span.end;
        Some(Clause {
            span,
            words: own.to_vec(),
            is_aside,
        })
    };
    let skipped = usize::from(has_lead_in && starts.len() > 1);
    starts
        .iter()
        .zip(ends)
        .skip(skipped)
        .filter_map(clause)
        .collect()
}
