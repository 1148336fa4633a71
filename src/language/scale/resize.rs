//! Rewriting one amount in the author's manner.

use std::ops::Range;

use super::edit::{Edit, Text};
use super::nouns::{agreement, unit_spelled};
use crate::language::inflect::plural;
use crate::language::lists::quantities::NUMBERS;
use crate::language::quantity::units::{Dimension, System, Unit};
use crate::language::quantity::{
    Measurable, Phrase, Portion, Quantity, Role, Term, Units, measurable,
};
use crate::model::Amount;

/// What is done to amounts.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Resize {
    pub factor: f64,
    pub units: Units,
}

/// The amount of one food, in its text.
pub(super) struct Site<'a> {
    pub text: &'a Text<'a>,
    pub phrase: &'a Phrase,
    pub portion: Portion,
    /// The stems of the last words of the food's names.
    pub heads: &'a [String],
}

impl Resize {
    /// The same change of units, with no change of size.
    pub(super) fn units_only(self) -> Self {
        Self {
            factor: 1.0,
            ..self
        }
    }

    /// The same change of size, with no change of units.
    pub(super) fn size_only(mut self) -> Self {
        self.units.wanted = None;
        self
    }

    /// The new amount, unless it stays as it is written.
    pub fn measurable(self, amount: &Amount, portion: &Portion) -> Option<Measurable> {
        let new = measurable(&amount.times(self.factor), portion, self.units);
        let system = |amount: &Amount| amount.known_unit().and_then(|unit| unit.system);
        let is_foreign = amount
            .known_unit()
            .is_some_and(|u| u.is_foreign_to(self.units.wanted));
        let is_weighed = system(&new.amount) == Some(System::Metric) && system(amount).is_none();
        let converts = is_foreign || (is_weighed && self.units.wanted.is_some());
        (self.factor != 1.0 || converts).then_some(new)
    }
}

impl Site<'_> {
    fn written(&self, span: &Range<usize>) -> &str {
        &self.text.text[span.clone()]
    }

    /// The number of `new`, in words or with "to" if that of `old` is.
    fn number(&self, old: &Quantity, new: &Amount) -> String {
        let (written, number) = (self.written(&old.number), new.number());
        let is_before_size = self
            .phrase
            .others
            .iter()
            .any(|term| term.role == Role::Size);
        let next = self.text.after(old.number.end).first();
        let is_beside_size = is_before_size && next.is_some_and(|next| next.is_number());
        let in_words = NUMBERS.entries().find(|(_, value)| *value == number);
        match in_words.filter(|_| is_before_size && written.starts_with(char::is_alphabetic)) {
            Some((word, _)) if written.starts_with(char::is_uppercase) => {
                word[..1].to_uppercase() + &word[1..]
            }
            Some((word, _)) => word.to_owned(),
            // "⅓ 3-ounce package" would read as one number.
            None if is_beside_size && new.quantity.fract() != 0.0 => number + " x",
            None if written.contains(" to ") || written.contains(" or ") => {
                number.replace('-', " to ")
            }
            None => number,
        }
    }

    /// The unit of `new`, spelled in full if that of `old` is.
    fn unit(&self, old: &Quantity, new: &Amount) -> String {
        let (Some(unit), written) = (new.known_unit(), self.written(&old.unit_span)) else {
            return self.written(&old.unit_span).to_owned();
        };
        let is_short = |old: &Unit| !written.to_lowercase().contains(old.in_full);
        match new.is_several() {
            several if old.unit == Some(unit) => unit_spelled(written, unit, several),
            several if unit.system == Some(System::Metric) || old.unit.is_none_or(is_short) => {
                (if several { unit.plural } else { unit.name }).to_owned()
            }
            true => plural(unit.in_full),
            false => unit.in_full.to_owned(),
        }
    }

    /// `new` in the manner of `old`.
    fn quantity(&self, old: &Quantity, new: &Measurable) -> String {
        let between = self.written(&(old.number.end..old.unit_span.start));
        let unit = self.unit(old, &new.amount);
        let is_same_unit = old.unit.is_none() || old.unit == new.amount.known_unit();
        let is_metric =
            new.amount.known_unit().and_then(|unit| unit.system) == Some(System::Metric);
        // A spoon may be heaped, and a gram may not.
        let is_filled = between.contains(char::is_alphabetic) && !is_metric;
        let after_number = match between {
            _ if old.number.is_empty() => format!(" {between}{unit}").to_lowercase(),
            _ if is_same_unit || is_filled => format!("{between}{unit}"),
            _ => format!(" {unit}"),
        };
        let rest = (new.rest.iter())
            .map(|rest| format!(" plus {} {}", rest.number(), self.unit(old, rest)));
        [self.number(old, &new.amount), after_number]
            .into_iter()
            .chain(rest)
            .collect()
    }

    /// Whether a sum is of two uses, which the method takes apart: "2 tbsp plus ½ cup, divided".
    fn is_of_two_uses(&self, term: &Term) -> bool {
        let is_large = |(sign, more): &(f64, Quantity)| {
            *sign > 0.0 && more.low * term.first.per(more).unwrap_or(0.0) >= term.first.low
        };
        let is_divided = self.text.tokens.iter().any(|token| token.is("divided"));
        let is_joined = self.written(&term.span()).contains(['+', ','])
            || self.written(&term.span()).contains("plus");
        is_joined && (is_divided || term.added.iter().any(is_large))
    }

    fn term(&self, term: &Term, resize: Resize) -> Vec<Edit> {
        let edit = |span: Range<usize>, old: &Quantity, amount: Amount| {
            let new = resize.measurable(&amount, &self.portion)?;
            let is_same = new.rest.is_none() && new.amount == amount && term.added.is_empty();
            (!is_same).then(|| (span, self.quantity(old, &new)))
        };
        if !self.is_of_two_uses(term) {
            return Vec::from_iter(edit(term.span(), &term.first, term.amount()));
        }
        let parts = [&term.first]
            .into_iter()
            .chain(term.added.iter().map(|(_, more)| more));
        parts
            .filter_map(|part| edit(part.span.clone(), part, part.amount()))
            .collect()
    }

    /// The author's own equivalent, where that is a better start for the wanted system.
    fn equivalent(&self, wanted: System) -> Option<&Term> {
        let main = self.phrase.main.first.unit?;
        let is_stick = self.portion.piece_unit == Some(main) && wanted == System::Metric;
        let is_equivalent = |term: &&Term| term.role == Role::Equivalent && term.first.is_measure();
        let all = || self.phrase.others.iter().filter(is_equivalent);
        let is_wanted = |term: &&Term| term.first.unit.and_then(|unit| unit.system) == Some(wanted);
        let is_weight = |term: &&Term| term.first.has(Dimension::Mass) && wanted == System::Metric;
        let is_one = self
            .phrase
            .others
            .iter()
            .all(|term| term.role == Role::Equivalent);
        let best = all().find(is_wanted).or(all().find(is_weight));
        let converts = main.is_foreign_to(Some(wanted)) || is_stick;
        (is_one && converts).then(|| best.unwrap_or(&self.phrase.main))
    }

    /// Whether the quantity is the size of one thing: "400 g tin", "3-pound chicken".
    fn is_size_of_one(&self) -> bool {
        let first = &self.phrase.main.first;
        let next = self.text.after(self.phrase.span.end).first();
        let holder = next.and_then(|next| Unit::called(&next.key).filter(|unit| unit.is_counted()));
        let is_described = first.is_hyphenated && !first.has(Dimension::Volume);
        let is_size = first.is_measure() || first.has(Dimension::Length);
        let is_one = next.is_some_and(|next| next.key == next.stem || !next.key.ends_with('s'));
        is_size && (is_described || (holder.is_some() && is_one))
    }

    /// The changes that resize the phrase and its noun.
    pub fn edits(&self, resize: Resize) -> Vec<Edit> {
        let Phrase {
            main,
            others,
            holder,
            span,
        } = self.phrase;
        if self.is_size_of_one() {
            let count = resize.measurable(&Amount::new(1.0, None), &Portion::default());
            let Some(count) = count
                .map(|new| new.amount)
                .filter(|count| count.quantity != 1.0)
            else {
                return Vec::new();
            };
            let noun = agreement(self.text, span.end, count.is_several(), self.heads);
            let times = (span.start..span.start, format!("{} x ", count.number()));
            return [times].into_iter().chain(noun).collect();
        }
        if let Some(source) = resize
            .units
            .wanted
            .and_then(|wanted| self.equivalent(wanted))
            && !others.is_empty()
        {
            let new = resize.measurable(&source.amount(), &self.portion);
            let new = new.unwrap_or_else(|| source.amount().into());
            if new.amount.known_unit().is_some_and(Unit::is_measure) {
                return vec![(span.clone(), self.quantity(&source.first, &new))];
            }
        }
        let new = resize.measurable(&main.amount(), &self.portion);
        let is_measured_now =
            |new: &&Measurable| new.amount.known_unit().is_some_and(Unit::is_measure);
        if let Some(new) = new
            .as_ref()
            .filter(is_measured_now)
            .filter(|_| main.first.has(Dimension::Piece))
        {
            // Its equivalent would say the same again.
            return vec![(span.clone(), self.quantity(&main.first, new))];
        }
        let mut edits = self.term(main, resize);
        let mut restating = if main.first.is_measure() {
            resize.size_only()
        } else {
            resize
        };
        let count = new.map(|new| new.amount);
        if let Some(count) = count
            .as_ref()
            .filter(|count| count.unit == main.amount().unit && !main.first.is_measure())
        {
            // An equivalent follows the count as it was rounded.
            restating.factor = count.quantity / main.first.low;
        }
        for term in others {
            match term.role {
                Role::Main => edits.extend(self.term(term, resize)),
                Role::Equivalent => edits.extend(self.term(term, restating)),
                Role::Size => {}
            }
        }
        let changed = count.filter(|count| count.is_several() != main.amount().is_several());
        edits.extend(changed.and_then(|count| match holder {
            Some((unit, at)) => Some((
                at.clone(),
                unit_spelled(self.written(at), unit, count.is_several()),
            )),
            None if main.amount().unit.is_some() => None,
            None => agreement(self.text, span.end, count.is_several(), self.heads),
        }));
        edits
    }
}
