//! Which words of a text name which food, apart from what is done to it.

use std::ops::Range;

use super::mentions::Names;
use super::targets::Target;
use crate::language::read::plan::{Meant, Naming};
use crate::language::read::recipe::Instruction;
use crate::language::tokens::{Token, tokens};

impl Names<'_> {
    /// The foods that a text names, in order.
    pub fn namings(&self, text: &str) -> Vec<Naming> {
        let instruction = Instruction {
            text: text.to_owned(),
            ..Instruction::default()
        };
        let words = tokens(text);
        of(&self.phrases(&instruction, &words), &words)
    }
}

/// The namings that the phrases of a paragraph give.
pub(super) fn of(phrases: &[(Range<usize>, Target, bool)], words: &[Token]) -> Vec<Naming> {
    let mut namings = Vec::new();
    for (run, target, _) in phrases {
        let mut add = |run: Range<usize>, meant| {
            if let Some((first, last)) = words[run.clone()].first().zip(words[run].last()) {
                let span = first.span.start..last.span.end;
                namings.push(Naming { span, meant });
            }
        };
        let lead = run.start..run.end - 1;
        match target {
            Target::Food(foods) | Target::Kind(foods) | Target::Part(foods, _) => {
                add(run.clone(), Meant::OneOf(foods.clone()));
            }
            Target::Class(foods) => add(run.clone(), Meant::AllOf(foods.clone())),
            Target::Either(_, foods) => add(run.clone(), Meant::MadeOr(foods.clone())),
            Target::Made(_, foods) if !foods.is_empty() => {
                add(lead.clone(), Meant::OneOf(foods.clone()));
                add(lead.end..run.end, Meant::MadeOr(Vec::new()));
            }
            Target::Made(..) | Target::Group(_) | Target::Kept(_) => {
                add(run.clone(), Meant::MadeOr(Vec::new()));
            }
            Target::Unlisted => add(run.clone(), Meant::Other),
            Target::Tool(_) => {}
        }
    }
    namings
}
