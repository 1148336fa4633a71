//! A whole amount: sums, equivalents and the sizes of containers.

use std::ops::Range;

use super::cursor::{Cursor, Read};
use super::number::with_fraction;
use super::single::{Quantity, bare_unit, quantity, unit};
use super::units::{Dimension, Unit};
use crate::language::lists::quantities::{FILLINGS, HEDGES};
use crate::model::Amount;

/// What some quantities say within a phrase.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// How much there is.
    Main,
    /// The same in other units: "(4 tbsp)".
    Equivalent,
    /// How big each piece or container is: "(14 oz)".
    Size,
}

/// One quantity, or a sum of them: "1 lb 4 oz".
#[derive(Debug, Clone)]
pub(crate) struct Term {
    pub role: Role,
    pub first: Quantity,
    /// The other quantities, each with its sign.
    pub added: Vec<(f64, Quantity)>,
}

/// "1 cup plus 2 tbsp (255 g)", "2 x 400 g tins"
#[derive(Debug, Clone)]
pub(crate) struct Phrase {
    pub span: Range<usize>,
    pub main: Term,
    /// Equivalents and sizes, and further main terms after them: "1 cup (200 g) plus 2 tbsp".
    pub others: Vec<Term>,
    /// What is counted, where a size parts it from the number: "1 (14 oz) can".
    pub holder: Option<(&'static Unit, Range<usize>)>,
}

impl Term {
    fn new(role: Role, first: Quantity) -> Self {
        let added = Vec::new();
        Self { role, first, added }
    }

    pub fn span(&self) -> Range<usize> {
        let last = self.added.last().map_or(&self.first, |(_, last)| last);
        self.first.span.start..last.span.end
    }

    /// The sum, in the first unit if a kitchen fraction can say it, and else in the last.
    pub fn amount(&self) -> Amount {
        let mut amount = self.first.amount();
        let Some((_, last)) = self.added.last() else {
            return amount;
        };
        let in_first = |(sign, more): &(f64, Quantity)| {
            sign * more.low * self.first.per(more).unwrap_or_default()
        };
        let more: f64 = self.added.iter().map(in_first).sum();
        let is_neat = ((amount.quantity + more) * 24.0 + 1e-3).fract() < 2e-3
            && with_fraction(amount.quantity + more).is_some();
        let mut factor = 1.0;
        if !is_neat {
            factor = last.per(&self.first).unwrap_or(1.0);
            amount.unit = last.amount().unit;
        }
        for end in [&mut amount.quantity]
            .into_iter()
            .chain(&mut amount.max_quantity)
        {
            *end = ((*end + more) * factor * 1e6).round() / 1e6;
        }
        amount
    }
}

/// A quantity that is added to `first`, or taken from it.
fn addend<'a>(first: &Quantity, at: Cursor<'a>) -> Read<'a, (f64, Quantity)> {
    let joint = at.skip(",").after("plus + and minus less");
    let (more, rest) = quantity(joint.unwrap_or(at)).filter(|(more, _)| more.is_measure())?;
    let share = more.low * first.per(&more)?;
    let sign = match joint {
        Some(joint) if joint.follows("minus less") => (share < first.low).then_some(-1.0)?,
        Some(joint) if joint.follows("plus +") => 1.0,
        _ => {
            let systems = [first.unit?.system, more.unit?.system];
            let is_same_system = systems[0] == systems[1] || systems[1].is_none();
            (share < 1.0 && first.per(&more)? < 1.0 && is_same_system).then_some(1.0)?
        }
    };
    more.high.is_none().then_some(((sign, more), rest))
}

fn sum(role: Role, at: Cursor<'_>) -> Read<'_, Term> {
    let (first, mut rest) = quantity(at).filter(|(first, _)| first.low > 0.0)?;
    let mut term = Term::new(role, first);
    while let Some((more, after)) = addend(&term.first, rest) {
        term.added.push(more);
        rest = after;
    }
    Some((term, rest))
}

/// A sum of food or a length, with a unit.
fn with_unit(role: Role, at: Cursor<'_>) -> Read<'_, Term> {
    sum(role, at).filter(|(term, _)| term.first.unit.is_some() && !term.first.has(Dimension::Time))
}

/// Brackets that hold only quantities: "(about 14 oz/400 g each)". `role` is theirs unless they say.
fn bracketed(role: Role, at: Cursor<'_>) -> Read<'_, Vec<Term>> {
    let mut rest = at.after("( [")?;
    let mut terms = Vec::new();
    while let Some((term, after)) = with_unit(role, rest.skip(HEDGES).skip("~").skip("a")) {
        terms.push(term);
        rest = after.skip(".").skip("/ , ; or");
    }
    for term in &mut terms {
        if rest.is("each") || term.first.has(Dimension::Length) {
            term.role = Role::Size;
        } else if rest.is("total") {
            term.role = Role::Equivalent;
        }
    }
    let rest = rest.skip("each total").after(") ]")?;
    (!terms.is_empty()).then_some((terms, rest))
}

/// The same again in other units: "(7 oz)", "/7oz".
fn restatements(role: Role, mut at: Cursor<'_>) -> (Vec<Term>, Cursor<'_>) {
    let mut terms = Vec::new();
    loop {
        let stroked = at.after("/ |").and_then(|at| with_unit(role, at));
        let stroked = stroked.map(|(term, rest)| (vec![term], rest));
        let Some((more, rest)) = stroked.or_else(|| bracketed(role, at)) else {
            return (terms, at);
        };
        terms.extend(more);
        at = rest;
    }
}

/// The size that follows a count: "x 400 g", "14-ounce", "(14 oz)".
fn size(at: Cursor<'_>) -> Read<'_, Vec<Term>> {
    let is_size =
        |(term, _): &(Term, _)| term.first.is_measure() || term.first.has(Dimension::Length);
    let Some((term, rest)) = with_unit(Role::Size, at.skip("x × -")).filter(is_size) else {
        return bracketed(Role::Size, at);
    };
    let (more, rest) = restatements(Role::Size, rest);
    Some(([vec![term], more].concat(), rest))
}

impl Phrase {
    fn of(main: Term) -> Self {
        Self {
            span: main.first.span.clone(),
            main,
            others: Vec::new(),
            holder: None,
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        [&self.main].into_iter().chain(&self.others)
    }

    /// The first weight or volume that has this role.
    pub fn measure(&self, role: Role) -> Option<Amount> {
        let mut terms = self.terms();
        (terms.find(|term| term.role == role && term.first.is_measure())).map(Term::amount)
    }

    /// The whole amount.
    pub fn amount(&self) -> Amount {
        let mut whole = self.main.clone();
        let further = self.others.iter().filter(|term| term.role == Role::Main);
        (whole.added).extend(further.map(|term| (1.0, term.first.clone())));
        let mut amount = whole.amount();
        if let Some((unit, _)) = self.holder {
            amount.unit = Some(unit.name.to_owned());
        }
        if !self.main.first.is_measure() {
            amount.size = self.measure(Role::Size).map(Box::new);
        }
        amount
    }

    /// Reads what may follow a bare count.
    fn after_count<'a>(&mut self, at: Cursor<'a>) -> Cursor<'a> {
        let Some((sizes, rest)) = size(at.skip(FILLINGS)) else {
            return at.after("x ×").filter(|rest| rest.is_word()).unwrap_or(at);
        };
        self.others = sizes;
        let start = rest.skip(".").skip(FILLINGS);
        let Some((holder, after)) = unit(start).filter(|(unit, _)| unit.is_counted()) else {
            // "4 (about 2 lb) potatoes" gives the weight of all.
            if at.next().is(HEDGES) && !at.rest().iter().any(|token| token.is("each")) {
                let weights = self.others.iter_mut().filter(|t| t.first.is_measure());
                weights.for_each(|term| term.role = Role::Equivalent);
            }
            return rest;
        };
        self.holder = Some((holder, start.until(after)));
        self.after_unit(holder, after)
    }

    /// Reads what may follow a unit.
    fn after_unit<'a>(&mut self, unit: &Unit, at: Cursor<'a>) -> Cursor<'a> {
        let is_container = unit.dimension == Dimension::Container;
        let role = if is_container {
            Role::Size
        } else {
            Role::Equivalent
        };
        let (terms, mut rest) = restatements(role, at);
        self.others.extend(terms);
        if let Some((sizes, after)) = size(rest).filter(|_| is_container) {
            self.others.extend(sizes);
            rest = after;
        }
        match addend(&self.main.first, rest).filter(|((sign, _), _)| *sign > 0.0) {
            Some(((_, more), after)) => {
                self.others.push(Term::new(Role::Main, more));
                let (terms, after) = restatements(role, after);
                self.others.extend(terms);
                after
            }
            None => rest,
        }
    }
}

/// The count in "x2".
fn times(at: Cursor<'_>) -> Read<'_, Quantity> {
    quantity(at.after("x ×")?).filter(|(count, _)| count.unit.is_none() && count.low > 0.0)
}

/// A size and then a count: "(250g) x2", "400 g x 2", "x2".
fn multiplied(at: Cursor<'_>) -> Read<'_, Phrase> {
    let measured = with_unit(Role::Size, at).filter(|(term, _)| term.first.is_measure());
    let measured = measured.map(|(term, rest)| (vec![term], rest));
    let (others, rest) = (measured.or_else(|| bracketed(Role::Size, at))).unwrap_or((vec![], at));
    let (count, rest) = times(rest)?;
    let main = Term::new(Role::Main, count);
    Some((
        Phrase {
            others,
            ..Phrase::of(main)
        },
        rest,
    ))
}

fn counted_or_measured(at: Cursor<'_>) -> Read<'_, Phrase> {
    let (main, rest) = sum(Role::Main, at)?;
    let unit = main.first.unit;
    let mut phrase = Phrase::of(main);
    let rest = match unit {
        Some(unit) if unit.dimension == Dimension::Time => return None,
        Some(unit) => phrase.after_unit(unit, rest),
        None => phrase.after_count(rest),
    };
    Some((phrase, rest))
}

/// The amount that starts here with a number.
pub(super) fn phrase(at: Cursor<'_>) -> Read<'_, Phrase> {
    let (mut phrase, rest) = multiplied(at).or_else(|| counted_or_measured(at))?;
    phrase.span = at.until(rest);
    Some((phrase, rest))
}

/// The amount that opens a line, where a number may be understood: "Pinch of salt".
pub(super) fn opening(at: Cursor<'_>) -> Read<'_, Phrase> {
    phrase(at).or_else(|| {
        let (first, rest) = bare_unit(at)?;
        Some((Phrase::of(Term::new(Role::Main, first)), rest))
    })
}
