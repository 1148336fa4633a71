//! The amounts in a method. Those of one portion keep their size.

use super::edit::{Edit, Text};
use super::foods::{Larder, name_after};
use super::resize::{Resize, Site};
use crate::language::lists::quantities::{HEDGES, PHRASE_ENDERS};
use crate::language::lists::scaling::{
    DIVIDERS, EACH, HANDLING, KEEPING, NOT_PORTIONS, PORTIONED, SIZED,
};
use crate::language::quantity::units::Dimension;
use crate::language::quantity::{Measure, Phrase, in_text, phrases};
use crate::language::tokens::{Token, tokens};
use crate::model::{Amount, Kind};

/// How many sentences later a "repeat" may stand.
const REPEAT_REACH: usize = 6;

/// Whether a step gives a time, a temperature or a size, which scaling leaves alone.
pub(crate) fn has_fixed_measures(step: &str) -> bool {
    let measures = in_text(step, &tokens(step));
    (measures.iter()).any(|(_, measure)| !matches!(measure, Measure::Amount(_)))
}

/// An amount in its sentence.
struct Context<'a> {
    phrase: &'a Phrase,
    /// The tokens of the sentence before it.
    before: &'a [Token],
    /// Those of the method after it.
    after: &'a [Token],
    /// The words that name its food.
    name: &'a [Token],
    is_article: bool,
    larder: &'a Larder<'a>,
}

fn is_stop(token: &Token) -> bool {
    token.is(". ! ? ;")
}

/// Whether there is an "each" that speaks of portions, as that of "on each side" and
/// "1 tsp each salt and pepper" does not.
fn has_each(tokens: &[Token]) -> bool {
    (0..tokens.len()).any(|at| {
        let next = tokens.get(at + 1);
        let is_of_foods = at
            .checked_sub(1)
            .is_some_and(|unit| Amount::unit_called(&tokens[unit].key).is_some());
        let is_timed = next.is_some_and(|next| next.is(NOT_PORTIONS) || next.is_number());
        tokens[at].is(EACH) && !is_timed && !is_of_foods
    })
}

impl Context<'_> {
    /// The tokens after the amount, up to the next thing that the cook does.
    fn clause(&self) -> &[Token] {
        let is_verb = |word: &Token| {
            word.key.ends_with("ing")
                || !self
                    .larder
                    .foods
                    .types
                    .find(&word.key, Some(Kind::Action))
                    .is_empty()
                    && self.larder.listed(std::slice::from_ref(word)).is_none()
        };
        let ends = |at: &usize| {
            let opens = self.after[*at].is(", and") && self.after.get(at + 1).is_some_and(is_verb);
            opens || is_stop(&self.after[*at]) || self.after[*at].is("then until")
        };
        &self.after[..(0..self.after.len()).find(ends).unwrap_or(self.after.len())]
    }

    /// Whether it is an amount of food at all, as "4 slices" in "cut into 4 slices" is not.
    fn is_food(&self) -> bool {
        let first = &self.phrase.main.first;
        let previous = self.before.iter().rfind(|word| !word.is(HEDGES));
        let has_of = self.after.first().is_some_and(|word| word.is("of"));
        let is_size =
            first.is_hyphenated || (!has_of && self.name.iter().any(|word| word.is(SIZED)));
        if previous.is_some_and(|word| word.is(DIVIDERS)) || is_size {
            false
        } else if first.is_measure() || self.phrase.holder.is_some() {
            !self.is_article || has_of || self.phrase.holder.is_some()
        } else if first.has(Dimension::Vague) {
            !self.is_article && !first.number.is_empty()
        } else {
            let is_share = first.unit.is_none() && first.low < 1.0 && has_of;
            let listed = self.larder.listed(self.name);
            !is_share
                && !self.is_article
                && listed.is_some_and(|listed| listed.is_counted || first.unit.is_some())
        }
    }

    /// "1 tablespoon at a time", but not "3 eggs, one at a time".
    fn is_at_a_time(&self) -> bool {
        let mut own = self
            .after
            .split(|t| t.is_mark() || t.is_number() || t.is("one two and"));
        let is_it = |run: &[Token]| run[0].is("at") && run[1].is("a") && run[2].is("time");
        own.next().is_some_and(|words| words.windows(3).any(is_it))
    }

    fn is_for_each(&self) -> bool {
        let clause = self.clause();
        // In "1 tsp each salt and pepper", the first word is no sign of portions.
        let is_of_foods = matches!(clause, [each, next, ..] if each.is("each") && next.is_word() && (next.is("of") || !next.is(PHRASE_ENDERS)));
        has_each(self.before) || has_each(&clause[usize::from(is_of_foods)..])
    }

    /// Whether the cook is soon told to do the same with what remains of this food.
    fn is_repeated(&self) -> bool {
        let mut sentences = self.after.split(is_stop).take(REPEAT_REACH);
        let repeat =
            sentences.find_map(|s| Some(&s[s.iter().position(|w| w.is("repeat repeating"))?..]));
        let is_ours = |word: &Token| {
            word.is("ingredients") || self.name.last().is_some_and(|own| own.stem == word.stem)
        };
        let names_it = |words: &[Token]| {
            words.iter().any(is_ours) && words.iter().any(|w| w.is("remaining rest"))
        };
        let has_measure = |words: &[Token]| {
            words
                .windows(2)
                .any(|w| w[0].is_number() && Amount::unit_called(&w[1].key).is_some())
        };
        repeat.is_some_and(|words| names_it(words) && !has_measure(words))
    }

    /// "Pour ¼ cup batter", "lay 1 tortilla on a board".
    fn is_one_portion(&self) -> bool {
        let first = &self.phrase.main.first;
        let says = |words| self.before.iter().any(|word| word.is(words));
        if first.is_measure() {
            let is_made = self.name.last().is_some_and(|word| word.is(PORTIONED));
            is_made && !says(KEEPING) && self.larder.listed(self.name).is_none()
        } else {
            first.low == 1.0 && first.high.is_none() && says(HANDLING) && !says(KEEPING)
        }
    }

    fn is_per_portion(&self) -> bool {
        self.is_at_a_time() || self.is_for_each() || self.is_repeated() || self.is_one_portion()
    }
}

fn edits(text: &Text<'_>, phrase: &Phrase, larder: &Larder<'_>, resize: Resize) -> Vec<Edit> {
    let after = text.after(phrase.span.end);
    let number = &text.text[phrase.main.first.number.clone()];
    let context = Context {
        phrase,
        before: text
            .before(phrase.span.start)
            .rsplit(is_stop)
            .next()
            .unwrap_or_default(),
        after,
        name: name_after(after),
        is_article: ["a", "an"].contains(&number.to_lowercase().as_str()),
        larder,
    };
    if !context.is_food() {
        return Vec::new();
    }
    let site = Site {
        text,
        phrase,
        portion: larder.portion(context.name).unwrap_or_default(),
        heads: larder
            .listed(context.name)
            .map_or(&[], |listed| &listed.heads),
    };
    site.edits(if context.is_per_portion() {
        resize.units_only()
    } else {
        resize
    })
}

/// The pieces of a method, which are in order, each with its amounts resized.
pub(crate) fn scaled_method(pieces: &[&str], larder: &Larder<'_>, resize: Resize) -> Vec<String> {
    let (mut whole, mut spans) = (String::new(), Vec::new());
    for piece in pieces {
        let is_open = whole.ends_with(|c: char| c.is_alphanumeric() || c == ')');
        whole += if is_open && piece.starts_with(char::is_uppercase) {
            " . "
        } else {
            " "
        };
        spans.push(whole.len()..whole.len() + piece.len());
        whole += piece;
    }
    let mut text = Text::new(&whole);
    let found = phrases(&whole, &text.tokens);
    // The stop of "tbsp." ends no sentence.
    let is_in_amount = |token: &Token| {
        let next = found.partition_point(|phrase| phrase.span.end <= token.span.start);
        (found.get(next)).is_some_and(|phrase| phrase.span.contains(&token.span.start))
    };
    text.tokens
        .retain(|token| !(token.is(".") && is_in_amount(token)));
    let edits: Vec<Edit> = found
        .iter()
        .flat_map(|phrase| edits(&text, phrase, larder, resize))
        .collect();
    spans
        .into_iter()
        .map(|span| text.edited(span, &edits))
        .collect()
}
