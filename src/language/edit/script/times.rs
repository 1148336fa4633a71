//! The times of a method, each with the action that it is for.

use std::ops::Range;

use super::pieces::Script;
use crate::language::lists::mending::APPLIANCES;
use crate::language::quantity::{Measure, amount_before, in_text};
use crate::language::tokens::{Token, joined, tokens};
use crate::language::vocabulary::{ACTIONS, Term, verb};
use crate::model::{Amount, Hierarchy, NodeId, Type};

/// A time that a method gives.
#[derive(Debug, Clone)]
pub(crate) struct Timing {
    pub span: Range<usize>,
    pub seconds: (u32, u32),
    pub action: Type,
}

/// The action that takes time and whose verb is at `at`.
fn lasting(words: &[Token], at: usize) -> Option<&'static Term> {
    let term = ACTIONS.starting(&words[at..]).map(|(term, _)| term);
    let term = term.or_else(|| ACTIONS.doing(&words[at].key))?;
    let is_noun = words[..at]
        .last()
        .is_some_and(|last| last.is("the a an your"))
        || words[at].is("heat brown reduce crisp warm set")
        || words
            .get(at + 1)
            .is_some_and(|next| next.is("pan dish sheet liquid time"));
    (term.is_under("cook cool wait knead") && !term.is_under("heat set-aside") && !is_noun)
        .then_some(term)
}

/// What plain "cook" means, by the last appliance or way of cooking that was named.
fn way_of_cooking(words: &[Token]) -> Option<Term> {
    let named = |at: usize| {
        let pair = words
            .get(at..at + 2)
            .and_then(|pair| APPLIANCES.get(&joined(pair)));
        let is_part = at > 0 && APPLIANCES.has(&joined(&words[at - 1..=at]));
        pair.or_else(|| APPLIANCES.get(&words[at].key).filter(|_| !is_part))
    };
    let ways: Vec<&str> = (0..words.len()).rev().filter_map(named).collect();
    // Stock that is poured into a slow cooker is not simmered on the hob.
    let is_liquid = |at: &usize| words[*at].is("broth stock");
    let last = (0..words.len()).rfind(|&at| named(at).is_some());
    let cooker = ways
        .iter()
        .find(|way| **way != "simmer")
        .filter(|way| way.ends_with(" cook"));
    cooker
        .filter(|_| last.as_ref().is_some_and(is_liquid))
        .or(ways.first())
        .map(|way| verb(way))
}

impl Script {
    /// The times for which something cooks, cools or waits, in order.
    pub fn timings(&self, types: &Hierarchy) -> Vec<Timing> {
        let words = tokens(&self.text);
        let timing = |(span, measure): (Range<usize>, Measure)| {
            let Measure::Time(seconds) = measure else {
                return None;
            };
            let sentence = self.sentence(span.start);
            let place = |byte: usize| words.partition_point(|word| word.span.start < byte);
            let (start, end) = (place(sentence.start), place(span.start));
            if words[end.saturating_sub(2)..end]
                .iter()
                .any(|word| word.is("every last final after first"))
            {
                return None;
            }
            // What follows "until" is no instruction.
            let until = (start..end).rfind(|&at| {
                words[at].is("until")
                    && self
                        .sign(words[at].span.start)
                        .is_some_and(|sign| place(sign.end) + 4 > end)
            });
            let term = (start..until.unwrap_or(end))
                .rev()
                .find_map(|at| lasting(&words, at))?;
            let way = term
                .is("cook")
                .then(|| way_of_cooking(&words[..end]))
                .flatten();
            let action = way.as_ref().unwrap_or(term).action_in(types);
            Some(Timing {
                span,
                seconds,
                action,
            })
        };
        in_text(&self.text, &words)
            .into_iter()
            .filter_map(timing)
            .collect()
    }

    /// The appliance or way of cooking that was last named before `byte`.
    pub fn way_of_cooking(&self, byte: usize, types: &Hierarchy) -> Option<Type> {
        Some(way_of_cooking(&tokens(&self.text[..byte]))?.action_in(types))
    }

    /// Changes an amount wherever it stands before the name of an ingredient.
    pub fn restate(&mut self, food: NodeId, old: &Amount, new: &str) {
        let names: Vec<_> = self
            .names(0..self.text.len())
            .filter(|(_, id)| *id == food)
            .collect();
        for (name, _) in names.into_iter().rev() {
            if let Some((_, span)) =
                amount_before(&self.text, name.start).filter(|(said, _)| said == old)
            {
                self.replace(span, new);
            }
        }
    }

    /// The bytes of the first verb in `span` that names this action.
    pub fn verb(&self, span: Range<usize>, action: &Type) -> Option<Range<usize>> {
        let words = tokens(&self.text[span.clone()]);
        let is_it = |&at: &usize| {
            ACTIONS
                .starting(&words[at..])
                .is_some_and(|(term, _)| term.iri == action.iri())
        };
        let own = &words[(0..words.len()).find(is_it)?].span;
        Some(span.start + own.start..span.start + own.end)
    }
}
