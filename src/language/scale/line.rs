//! The amounts of an ingredient's line.

use super::edit::{Edit, Text};
use super::foods::{Larder, Listed, is_restatement, name_after};
use super::resize::{Resize, Site};
use crate::language::lists::scaling::{DIVIDERS, EACH, FURTHER};
use crate::language::quantity::units::{Dimension, System};
use crate::language::quantity::{Phrase, Portion, phrases};
use crate::language::tokens::Token;
use crate::model::Amount;

/// Whether a list with these amounts is at home with cups, as a metric one is not.
pub(crate) fn has_cups<'a>(amounts: impl Iterator<Item = &'a Amount>) -> bool {
    let units: Vec<_> = amounts.filter_map(Amount::known_unit).collect();
    units.iter().any(|unit| unit.name == "cup")
        || !units.iter().any(|unit| unit.system == Some(System::Metric))
}

struct Line<'a> {
    text: Text<'a>,
    /// The line's own amount.
    amount: Option<&'a Amount>,
    food: &'a Listed,
    larder: &'a Larder<'a>,
}

impl Line<'_> {
    /// The tokens before and after a phrase, as far as the nearest commas and brackets.
    fn clause(&self, phrase: &Phrase) -> (&[Token], &[Token]) {
        let is_edge = |token: &Token| token.is(", ; ( ) [ ] or plus");
        let before = self.text.before(phrase.span.start).rsplit(is_edge).next();
        let after = self.text.after(phrase.span.end).split(is_edge).next();
        (before.unwrap_or_default(), after.unwrap_or_default())
    }

    /// Whether a weight that does not say so is that of each piece: "2 cans beans (15 oz)".
    fn is_size(&self, phrase: &Phrase) -> bool {
        let is_bare = is_restatement(&self.text, phrase) && self.clause(phrase).0.is_empty();
        let is_total = self.text.tokens.iter().any(|word| word.is("total"));
        let Some(count) = self
            .amount
            .filter(|count| is_bare && !is_total && count.size.is_none())
        else {
            return false;
        };
        let piece = self.food.portion.piece.filter(|_| count.unit.is_none());
        match piece.zip(Portion::default().grams(&phrase.amount())) {
            // It is nearer to the weight of one piece than to that of all.
            Some((piece, grams)) => {
                count.is_several() && grams.quantity / piece < count.quantity.sqrt()
            }
            None => count.has(Dimension::Container),
        }
    }

    /// Whether an amount after the line's own grows with the recipe.
    fn grows(&self, phrase: &Phrase) -> bool {
        let (before, after) = self.clause(phrase);
        let first = &phrase.main.first;
        let previous = self.text.before(phrase.span.start).last();
        let is_of_each = before.iter().chain(after).any(|word| word.is(EACH));
        let is_cut = before.iter().any(|word| word.is(DIVIDERS)) || first.is_hyphenated;
        let is_food = first.is_measure()
            || previous.is_some_and(|word| word.is(FURTHER) || (word.is(",") && word.depth > 0));
        let is_loose = !first.is_measure()
            && phrase.others.is_empty()
            && self.text.text[first.number.clone()].starts_with(['a', 'h']);
        is_food && !is_of_each && !is_cut && !is_loose && !self.is_size(phrase)
    }

    fn edits(&self, phrase: &Phrase, is_own: bool, resize: Resize) -> Vec<Edit> {
        if !is_own && !self.grows(phrase) {
            return Vec::new();
        }
        let name = name_after(self.text.after(phrase.span.end));
        let is_ours = name.iter().any(|word| self.food.heads.contains(&word.stem));
        let other = self.larder.portion(name).filter(|_| !is_own || !is_ours);
        let site = Site {
            text: &self.text,
            phrase,
            portion: other.unwrap_or(self.food.portion),
            heads: &self.food.heads,
        };
        // Converted, it would only repeat the line's own measure.
        let is_measured = self
            .amount
            .and_then(Amount::known_unit)
            .is_some_and(|unit| unit.is_measure());
        if !is_own && is_measured && is_restatement(&self.text, phrase) {
            return site.edits(resize.size_only());
        }
        site.edits(resize)
    }

    /// The new text, and each old amount in it with the new.
    fn scaled(&self, own: Option<Phrase>, resize: Resize) -> (String, Vec<[Amount; 2]>) {
        let mut others = phrases(self.text.text, &self.text.tokens);
        if let Some(own) = &own {
            others.retain(|other| {
                other.span.end <= own.span.start || other.span.start >= own.span.end
            });
        }
        let all =
            (own.iter().map(|own| (own, true))).chain(others.iter().map(|other| (other, false)));
        let (mut edits, mut amounts) = (Vec::new(), Vec::new());
        for (phrase, is_own) in all {
            let more = self.edits(phrase, is_own, resize);
            let new = self
                .text
                .edited(phrase.span.start..self.text.text.len(), &more);
            amounts.extend(Amount::find(&new).map(|(new, _)| [phrase.amount(), new]));
            edits.extend(more);
        }
        (self.text.edited(0..self.text.text.len(), &edits), amounts)
    }
}

/// The line of the ingredient at `place` with all its amounts resized, and what `amount`, which
/// is that ingredient's, has become.
pub(crate) fn scaled_line(
    text: &str,
    amount: Option<&Amount>,
    (larder, place): (&Larder<'_>, usize),
    resize: Resize,
) -> (String, Option<Amount>) {
    let text = Text::new(text);
    let own = Phrase::of_line(text.text, &text.tokens);
    let read = own.as_ref().map(Phrase::amount);
    let food = larder.at(place);
    let line = Line {
        text,
        amount: read.as_ref(),
        food,
        larder,
    };
    let (text, amounts) = line.scaled(own, resize);
    let new = amount.map(|amount| {
        let is_ours = |[old, _]: &[Amount; 2]| {
            old.known_unit() == amount.known_unit() && (old.quantity - amount.quantity).abs() < 0.01
        };
        match amounts.into_iter().find(is_ours) {
            // Only the source knows that "2 glugs" has a unit.
            Some([_, new]) if amount.known_unit().is_none() && new.unit.is_none() => {
                new.in_unit(amount.unit.as_deref())
            }
            Some([_, new]) => new,
            None => {
                (resize.measurable(amount, &food.portion)).map_or(amount.clone(), |new| new.sum())
            }
        }
    });
    (text, new)
}

/// The note of the ingredient at `place`, whose amount was `amount`, with its amounts resized.
pub(crate) fn scaled_note(
    note: &str,
    amount: Option<&Amount>,
    (larder, place): (&Larder<'_>, usize),
    resize: Resize,
) -> String {
    let (text, food) = (Text::new(note), larder.at(place));
    Line {
        text,
        amount,
        food,
        larder,
    }
    .scaled(None, resize)
    .0
}
