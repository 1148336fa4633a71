//! Which words of a text name which food, apart from what is done to it.

use super::clause::Clause;
use super::mention::Mention;
use super::names::Names;
use super::parse::clauses;
use super::phrase::Target;
use super::sentences::Moods;
use crate::language::read::plan::{Meant, Naming};
use crate::language::read::recipe::Instruction;

impl Names<'_> {
    /// The foods that a text names, in order.
    pub fn namings(&self, text: &str) -> Vec<Naming> {
        let instruction = Instruction {
            text: text.to_owned(),
            ..Instruction::default()
        };
        of(
            &clauses(0, &instruction, self, &mut Moods::default()),
            |_, _| None,
        )
    }
}

/// The namings in the clauses of one paragraph. `taken` gives the foods that a mention brought
/// into a step.
pub(super) fn of<'c, 't>(
    clauses: impl IntoIterator<Item = &'c Clause>,
    taken: impl Fn(&Clause, &Mention) -> Option<&'t Vec<usize>>,
) -> Vec<Naming> {
    let mut namings = Vec::new();
    for clause in clauses {
        for mention in &clause.mentions {
            add(&mut namings, mention, taken(clause, mention));
        }
    }
    namings.sort_by_key(|naming| naming.span.start);
    namings
}

fn add(namings: &mut Vec<Naming>, mention: &Mention, taken: Option<&Vec<usize>>) {
    let mut span = mention.span();
    let meant = match (&mention.target, taken) {
        (Target::Food(_) | Target::Either(..), Some(taken)) if taken.len() > 1 => {
            Meant::AllOf(taken.clone())
        }
        (Target::Food(foods) | Target::Part(foods, _), _) | (Target::Either(_, foods), Some(_)) => {
            let mut foods = foods.clone();
            foods.sort_by_key(|food| !taken.is_some_and(|taken| taken.contains(food)));
            Meant::OneOf(foods)
        }
        (Target::Class(foods), _) => Meant::AllOf(foods.clone()),
        (Target::Either(_, foods), None) => Meant::MadeOr(foods.clone()),
        (Target::Made(_, foods) | Target::Left(_, foods), _) => {
            // "The flour mixture" names the flour, and then the mixture.
            if let ([.., food, made], [_, ..]) = (&mention.words[..], &foods[..]) {
                namings.push(Naming {
                    span: span.start..food.span.end,
                    meant: Meant::OneOf(foods.clone()),
                });
                span.start = made.span.start;
            }
            Meant::MadeOr(Vec::new())
        }
        (Target::Group(_), _) => Meant::MadeOr(Vec::new()),
        (Target::Other(_), _) => Meant::Other,
        (Target::Tool(_), _) => return,
    };
    namings.push(Naming { span, meant });
}
