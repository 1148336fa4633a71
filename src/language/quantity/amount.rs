//! An [`Amount`] from words, and as words.

use std::fmt;
use std::ops::Range;

use super::cursor::Cursor;
use super::measures::phrases;
use super::number::{with_decimals, with_fraction};
use super::phrase::{Phrase, Role, Term, opening};
use super::units::{Dimension, System, Unit};
use crate::language::lists::quantities::HEDGES;
use crate::language::tokens::{Token, tokens};
use crate::model::Amount;

impl Phrase {
    /// The amount that opens a line, after any bullet or "about".
    pub fn opening(line: &str, tokens: &[Token]) -> Option<Self> {
        let mut at = Cursor::new(line, tokens, 0);
        loop {
            match opening(at) {
                Some((phrase, _)) => return Some(phrase),
                None if at.is(HEDGES) || at.token()?.is_mark() => at = at.next(),
                None => return None,
            }
        }
    }

    /// The amount of an ingredient's line: the one that opens it, or else the first that has a
    /// unit ("flour, 200 g"), follows "of" ("juice of 2 limes") or ends it ("eggs 3").
    pub fn of_line(line: &str, tokens: &[Token]) -> Option<Self> {
        let is_amount = |phrase: &Self| {
            let before = tokens.iter().rfind(|t| t.span.end <= phrase.span.start);
            let is_last = tokens.last().is_some_and(|t| t.span.end == phrase.span.end);
            let has_unit = phrase.terms().any(|term| term.first.unit.is_some());
            has_unit || is_last || before.is_some_and(|word| word.is("of from"))
        };
        Self::opening(line, tokens).or_else(|| phrases(line, tokens).into_iter().find(is_amount))
    }

    /// Its sizes and equivalents as a note: "14 oz each, 400 g each".
    pub fn asides(&self) -> String {
        let aside = |term: &Term| match term.role {
            Role::Main => None,
            Role::Size if self.amount().quantity != 1.0 => Some(format!("{} each", term.amount())),
            _ => Some(term.amount().to_string()),
        };
        Vec::from_iter(self.others.iter().filter_map(aside)).join(", ")
    }
}

/// The amount that stands just before the food whose name starts at the byte `food`, with at most
/// "of the" between them: "add 2 tbsp of the |butter". Articles and shares ("half") are none.
pub(crate) fn amount_before(text: &str, food: usize) -> Option<(Amount, Range<usize>)> {
    let tokens = tokens(text);
    let mut phrases = phrases(text, &tokens).into_iter();
    let phrase = phrases.rfind(|phrase| phrase.span.end <= food)?;
    let is_between = |token: &&Token| (phrase.span.end..food).contains(&token.span.start);
    let mut between = tokens.iter().filter(is_between);
    let amount = phrase.amount();
    let is_share = amount.unit.is_none() && amount.quantity < 1.0 && between.clone().count() > 0;
    (between.all(|word| word.is("of the")) && !is_share).then_some((amount, phrase.span))
}

impl Amount {
    /// One quantity, with its unit unless the food is counted.
    pub fn new(quantity: f64, unit: Option<&str>) -> Self {
        Self {
            quantity,
            unit: unit.map(str::to_owned),
            ..Self::default()
        }
    }

    /// It, multiplied. The size of its pieces stays.
    pub(crate) fn times(&self, factor: f64) -> Self {
        Self {
            quantity: self.quantity * factor,
            max_quantity: self.max_quantity.map(|most| most * factor),
            ..self.clone()
        }
    }

    /// The same numbers with another unit.
    pub(crate) fn in_unit(self, unit: Option<&str>) -> Self {
        let unit = unit.map(str::to_owned);
        Self { unit, ..self }
    }

    /// The weight or volume of all its pieces, where it gives their size, and else itself.
    pub(crate) fn total(&self) -> Self {
        let Some(size) = &self.size else {
            return self.clone();
        };
        let most = |amount: &Self| amount.max_quantity.unwrap_or(amount.quantity);
        let is_range = self.max_quantity.or(size.max_quantity).is_some();
        Self {
            max_quantity: is_range.then(|| most(self) * most(size)),
            ..size.times(self.quantity)
        }
    }

    /// Whether a hand measures it: a pinch, a splash.
    pub(crate) fn is_vague(&self) -> bool {
        self.has(Dimension::Vague)
    }

    /// Its unit, if the table has it.
    pub(crate) fn known_unit(&self) -> Option<&'static Unit> {
        match self.unit.as_deref()? {
            "T" => Unit::called("tbsp"),
            "t" => Unit::called("tsp"),
            unit => Unit::called(unit.to_lowercase().trim_end_matches('.')),
        }
    }

    /// Whether its unit measures this.
    pub(crate) fn has(&self, dimension: Dimension) -> bool {
        (self.known_unit()).is_some_and(|unit| unit.dimension == dimension)
    }

    /// The amount that the whole of `text` gives. A known unit gets its usual short name.
    ///
    /// ```
    /// use mirepoix::model::Amount;
    ///
    /// let amount = Amount::parse("1 1/2 Tablespoons").unwrap();
    /// assert_eq!((amount.quantity, amount.to_string().as_str()), (1.5, "1½ tbsp"));
    /// assert_eq!(Amount::parse("1 lb 4 oz").unwrap().to_string(), "1¼ lb");
    /// assert_eq!(Amount::parse("2 x 400g tins").unwrap().size.unwrap().quantity, 400.0);
    /// ```
    pub fn parse(text: &str) -> Option<Self> {
        let tokens = tokens(text);
        let (phrase, rest) = opening(Cursor::new(text, &tokens, 0))?;
        let mut amount = phrase.amount();
        match rest.rest() {
            [] => {}
            [stop] if stop.is(".") && amount.unit.is_some() => {}
            [word] if word.is_word() && amount.unit.is_none() => {
                let unit = Self::unit_called(&word.key).unwrap_or(rest.written());
                amount.unit = Some(unit.to_owned());
            }
            _ => return None,
        }
        Some(amount)
    }

    /// The whole amount of an ingredient's line, and all its bytes.
    pub(crate) fn find(line: &str) -> Option<(Self, Range<usize>)> {
        Phrase::of_line(line, &tokens(line)).map(|phrase| (phrase.amount(), phrase.span))
    }

    /// The usual name of the unit of food or length with this spelling, which is in lower case.
    pub(crate) fn unit_called(spelling: &str) -> Option<&'static str> {
        let unit = Unit::called(spelling).filter(|unit| unit.dimension != Dimension::Time);
        unit.map(|unit| unit.name)
    }

    /// Its number or range. Metric units are read off a scale, and so have decimals.
    pub(crate) fn number(&self) -> String {
        let is_metric = self.known_unit().and_then(|unit| unit.system) == Some(System::Metric);
        let written = |value: f64| {
            (with_fraction(value).filter(|_| !is_metric)).unwrap_or_else(|| with_decimals(value))
        };
        let ends = [self.quantity].into_iter().chain(self.max_quantity);
        ends.map(written).collect::<Vec<_>>().join("-")
    }

    /// Whether a noun that it counts is plural.
    pub(crate) fn is_several(&self) -> bool {
        self.max_quantity.unwrap_or(self.quantity) > 1.0
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.number())?;
        if let Some(size) = &self.size {
            write!(f, " ({size})")?;
        }
        match (self.unit.as_deref(), self.known_unit()) {
            (Some(name), Some(unit)) if name == unit.name && self.is_several() => {
                write!(f, " {}", unit.plural)
            }
            (None | Some(""), _) => Ok(()),
            (Some(name), _) => write!(f, " {name}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_gives_its_whole_amount() {
        for (marked, amount) in [
            ("<1 lb 4 oz> butter", "1¼ lb"),
            ("<1 cup plus 2 tablespoons (255 g)> butter", "1⅛ cups"),
            ("<1 cup (200 g) + 2 tbsp (25 g)> sugar", "1⅛ cups"),
            ("<1/4 cup plus 1 tsp> oil", "13 tsp"),
            ("<1 cup minus 2 tbsp> flour", "⅞ cup"),
            ("<1 tbsp> oil plus 1 tbsp butter", "1 tbsp"),
            ("<2 x 400 g tins> tomatoes", "2 (400 g) tins"),
            ("<1 (14.5 ounce) can> tomatoes", "1 (14½ oz) can"),
            ("<2 cans (15 oz each)> beans", "2 (15 oz) cans"),
            ("<Two .25-ounce packages> gelatin", "2 (¼ oz) packets"),
            ("<1 6- to 8-pound> brisket", "1 (6-8 lb)"),
            ("<1 (10 oz)> pound cake", "1 (10 oz)"),
            ("<½ stick (4 tbsp)> butter", "½ stick"),
            ("<200g/7oz> flour", "200 g"),
            ("eggs <3>", "3"),
            ("Chicken breast <(250g) x2>", "2 (250 g)"),
            ("flour, <200 g>", "200 g"),
            ("juice of <2> limes", "2"),
            ("about <2 - 3 TB> oil", "2-3 tbsp"),
            ("<1/2 cup to 1 cup> milk", "½-1 cup"),
            ("<1-1/2 c.> milk", "1½ cups"),
            ("<11/2 cups> milk", "1½ cups"),
            ("<a dozen> eggs", "12"),
            ("<half a dozen> eggs", "6"),
            ("<one and a half cups> rice", "1½ cups"),
            ("<2 unit(s)> onion", "2"),
            ("<1 sachet(s)> soy sauce", "1 sachet"),
            ("<Pinch> of salt", "1 pinch"),
            ("<3> cloves", "3"),
            ("<1> T-bone steak", "1"),
            ("<1 cup> 2% milk", "1 cup"),
        ] {
            let line = marked.replace(['<', '>'], "");
            let (found, span) = Amount::find(&line).unwrap();
            let (before, after) = (&line[..span.start], &line[span.end..]);
            assert_eq!(format!("{before}<{}>{after}", &line[span]), marked);
            assert_eq!(found.to_string(), amount, "{line}");
        }
    }

    #[test]
    fn a_number_in_a_name_is_no_amount() {
        for line in [
            "half and half",
            "five spice",
            "2% milk",
            "flour type 55",
            "a few chives",
        ] {
            assert_eq!(Amount::find(line), None, "{line}");
        }
    }

    #[test]
    fn an_amount_is_found_before_its_food() {
        let before = |text: &str| {
            let (amount, _) = amount_before(text, text.find("butter")?)?;
            Some(amount.to_string())
        };
        assert_eq!(before("Add 2 tbsp of the butter.").unwrap(), "2 tbsp");
        assert_eq!(before("Add 1/2 of the butter."), None);
        assert_eq!(before("Add 1 cup flour and the butter."), None);
    }
}
