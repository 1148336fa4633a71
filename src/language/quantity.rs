//! Amounts as cooks write them: "1½ cups", "2-3 tbsp", "a pinch".

use std::fmt;
use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use crate::model::Amount;

/// Each unit's name, its plural, and its other spellings.
const UNITS: &[&str] = &[
    "tsp,tsp,tsps,teaspoon,teaspoons,teaspoonful,teaspoonfuls",
    "tbsp,tbsp,tbsps,tbs,tbl,tbls,tblsp,tablespoon,tablespoons,tablespoonful,tablespoonfuls",
    "dessertspoon,dessertspoons,dsp",
    "cup,cups,c",
    "fl oz,fl oz,floz,fluid ounce,fluid ounces",
    "ml,ml,mls,millilitre,millilitres,milliliter,milliliters,cc",
    "cl,cl",
    "dl,dl",
    "l,l,litre,litres,liter,liters,ltr",
    "pint,pints,pt",
    "quart,quarts,qt,qts",
    "gallon,gallons,gal",
    "mg,mg",
    "g,g,gr,gm,gms,gram,grams,gramme,grammes",
    "kg,kg,kgs,kilo,kilos,kilogram,kilograms",
    "oz,oz,ozs,ounce,ounces",
    "lb,lb,lbs,pound,pounds",
    "cm,cm",
    "inch,inches",
    "pinch,pinches",
    "dash,dashes",
    "drop,drops",
    "splash,splashes",
    "handful,handfuls",
    "knob,knobs",
    "bunch,bunches",
    "sprig,sprigs",
    "clove,cloves",
    "stalk,stalks",
    "stick,sticks",
    "slice,slices",
    "rasher,rashers",
    "sheet,sheets",
    "piece,pieces,pc,pcs",
    "head,heads",
    "scoop,scoops",
    "can,cans",
    "tin,tins",
    "jar,jars",
    "bottle,bottles",
    "packet,packets,pack,packs,package,packages,pkg,pkt",
    "sachet,sachets,envelope,envelopes",
    "bag,bags",
    "box,boxes",
    "block,blocks",
];

/// Units that are measured on a scale, and so are written with decimals.
const METRIC: [&str; 8] = ["mg", "g", "kg", "ml", "cl", "dl", "l", "cm"];

const FRACTIONS: [(char, f64); 15] = [
    ('½', 1.0 / 2.0),
    ('⅓', 1.0 / 3.0),
    ('⅔', 2.0 / 3.0),
    ('¼', 1.0 / 4.0),
    ('¾', 3.0 / 4.0),
    ('⅛', 1.0 / 8.0),
    ('⅜', 3.0 / 8.0),
    ('⅝', 5.0 / 8.0),
    ('⅞', 7.0 / 8.0),
    ('⅕', 1.0 / 5.0),
    ('⅖', 2.0 / 5.0),
    ('⅗', 3.0 / 5.0),
    ('⅘', 4.0 / 5.0),
    ('⅙', 1.0 / 6.0),
    ('⅚', 5.0 / 6.0),
];

/// How many of [`FRACTIONS`] a set of measuring cups can give.
const MEASURABLE: usize = 9;

const NUMBER_WORDS: [&str; 12] = [
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve",
];

/// Words that may stand before the amount of a line.
const HEDGES: &str =
    "about|approx|approximately|around|roughly|scant|heaping|heaped|generous|optional";

static NUMBER: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let signs: String = FRACTIONS.iter().map(|(sign, _)| sign).collect();
    let fraction = format!(r"[0-9]{{1,2}}\s?[/⁄]\s?[0-9]{{1,2}}\b|[{signs}]");
    let decimal = r"[0-9]{1,3}(?:,[0-9]{3})+\b|[0-9]{1,9}(?:[.,][0-9]+)?|\.[0-9]+";
    let mixed = format!(r"(?<whole>[0-9]{{1,3}})(?:\s+(?:and|&)\s+|\s+|-)(?<part>{fraction})");
    let joined = format!(r"(?<units>[0-9]{{1,3}})(?<sign>[{signs}])");
    let tight = r"[0-9]{1,2}\s?[/⁄]\s?[0-9]{1,2}";
    Regex::new(&format!(
        r"^(?:{mixed}|{joined}|(?<fraction>{tight}|[{signs}])|(?<decimal>{decimal}))"
    ))
    .ok()
});

fn fraction(text: &str) -> Option<f64> {
    if let Some((above, below)) = text.split_once(['/', '⁄']) {
        let value = above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?;
        return value.is_finite().then_some(value);
    }
    let sign = FRACTIONS.iter().find(|(sign, _)| text.starts_with(*sign));
    sign.map(|(_, value)| *value)
}

/// The word that `text` starts with, in lower case, and what follows it.
fn word(text: &str) -> (String, &str) {
    let text = text.trim_start();
    let end = text.find(|c: char| !c.is_alphabetic());
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word.to_lowercase(), rest)
}

/// The number in figures that `text` starts with, and what follows it.
fn figures(text: &str) -> Option<(f64, &str)> {
    let text = text.trim_start();
    let found = NUMBER.as_ref()?.captures(text)?;
    let group = |names: &[&str]| names.iter().find_map(|name| found.name(name));
    let value = if let Some(decimal) = found.name("decimal").map(|m| m.as_str()) {
        let is_grouped = !decimal.starts_with('0')
            && decimal
                .rsplit_once(',')
                .is_some_and(|(_, last)| last.len() == 3);
        decimal
            .replace(',', if is_grouped { "" } else { "." })
            .parse()
            .ok()?
    } else {
        let whole = group(&["whole", "units"]).and_then(|m| m.as_str().parse().ok());
        whole.unwrap_or(0.0) + fraction(group(&["part", "sign", "fraction"])?.as_str())?
    };
    Some((value, &text[found.get(0)?.end()..]))
}

/// As [`figures`], or a number in words.
fn number(text: &str) -> Option<(f64, &str)> {
    figures(text).or_else(|| {
        let (first, rest) = word(text);
        let (second, after) = word(rest);
        match (first.as_str(), second.as_str()) {
            _ if !rest.is_empty() && !rest.starts_with(char::is_whitespace) => None,
            ("half", "and" | "n") | ("a", "few" | "little" | "bit" | "couple" | "lot") => None,
            ("five" | "seven", "spice") => None,
            ("half", "a" | "an") => Some((0.5, after)),
            ("half", _) if !second.is_empty() => Some((0.5, rest)),
            ("a" | "an", _) if !second.is_empty() => Some((1.0, rest)),
            _ => Some((
                NUMBER_WORDS.iter().position(|w| *w == first)? as f64 + 1.0,
                rest,
            )),
        }
    })
}

/// The unit that `text` starts with, and what follows it.
fn unit(text: &str) -> Option<(&'static str, &str)> {
    let (first, rest) = word(text);
    let (second, after) = word(rest.trim_start_matches('.'));
    let (unit, rest) = match text.trim_start().get(..first.len()) {
        Some("T") => ("tbsp", rest),
        Some("t") => ("tsp", rest),
        _ => Amount::unit_called(&format!("{first} {second}"))
            .map(|unit| (unit, after))
            .or_else(|| Some((Amount::unit_called(&first)?, rest)))?,
    };
    // In "3 cloves" and "1 T-bone" the word is the food.
    let is_food = rest.starts_with('-') || (unit == "clove" && second.is_empty());
    (!is_food).then(|| (unit, rest.strip_prefix('.').unwrap_or(rest)))
}

/// The amount that `text` starts with, and what follows it.
fn leading(text: &str) -> Option<(Amount, &str)> {
    let Some((quantity, rest)) = number(text) else {
        let (unit, rest) = unit(text)?;
        let is_vague = ["pinch", "dash", "splash", "handful", "knob", "bunch"].contains(&unit);
        return is_vague.then(|| (Amount::new(1.0, Some(unit)), rest));
    };
    let dashed = rest.trim_start().strip_prefix(['-', '–', '—', '~']);
    let (joiner, joined) = word(rest);
    let high = dashed.or(["to", "or"].contains(&joiner.as_str()).then_some(joined));
    let high = high.and_then(number).filter(|(high, _)| *high > quantity);
    let rest = high.map_or(rest, |(_, rest)| rest);
    let (size, sized) = word(rest);
    let is_size = ["heaped", "heaping", "level", "rounded", "scant"].contains(&size.as_str());
    let unit = unit(if is_size {
        sized
    } else {
        rest.strip_prefix('-').unwrap_or(rest)
    });
    if unit.is_none() && rest.starts_with('%') {
        return None;
    }
    let amount = Amount {
        max_quantity: high.map(|(high, _)| high),
        ..Amount::new(quantity, unit.map(|(unit, _)| unit))
    };
    (quantity > 0.0).then_some((amount, unit.map_or(rest, |(_, rest)| rest)))
}

impl Amount {
    /// One quantity, with its unit unless the food is counted.
    pub fn new(quantity: f64, unit: Option<&str>) -> Self {
        Self {
            quantity,
            max_quantity: None,
            unit: unit.map(str::to_owned),
        }
    }

    /// Whether its unit is one of weight.
    pub(crate) fn is_weight(&self) -> bool {
        matches!(self.unit.as_deref(), Some("g" | "kg" | "oz" | "lb"))
    }

    /// The amount that the whole of `text` gives. A known unit gets its usual short name.
    ///
    /// ```
    /// use mirepoix::model::Amount;
    ///
    /// let amount = Amount::parse("1 1/2 Tablespoons").unwrap();
    /// assert_eq!((amount.quantity, amount.to_string().as_str()), (1.5, "1½ tbsp"));
    /// ```
    pub fn parse(text: &str) -> Option<Self> {
        let (mut amount, rest) = leading(text)?;
        let rest = rest.trim();
        if amount.unit.is_none() && !rest.is_empty() && rest.chars().all(char::is_alphabetic) {
            amount.unit = Some(
                Self::unit_called(&rest.to_lowercase())
                    .unwrap_or(rest)
                    .to_owned(),
            );
        } else if !rest.is_empty() {
            return None;
        }
        Some(amount)
    }

    /// The amount of an ingredient line, and its bytes: the one that the line starts with, or
    /// else the first that has a unit, as in "flour, 200 g", or follows "of".
    pub(crate) fn find(line: &str) -> Option<(Self, Range<usize>)> {
        let at = |start: usize| {
            let (amount, rest) = leading(&line[start..])?;
            Some((amount, start..line.len() - rest.len()))
        };
        let bare = |text: &str| {
            text.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '.')
                .len()
        };
        let mut start = line.len() - bare(line);
        let (first, rest) = word(&line[start..]);
        if HEDGES.split('|').any(|hedge| hedge == first) {
            start = line.len() - bare(rest.trim_start_matches('.'));
        }
        at(start).or_else(|| {
            let (start, _) = line.char_indices().find(|(_, c)| c.is_numeric())?;
            let before = line[..start].trim_end().to_lowercase();
            let is_size = |unit: &str| ["cm", "inch"].contains(&unit);
            at(start).filter(|(amount, _)| match &amount.unit {
                Some(unit) => !is_size(unit),
                None => before.ends_with(" of") || before.ends_with(" from"),
            })
        })
    }

    /// The usual name of the unit with this spelling, which is in lower case.
    pub(crate) fn unit_called(spelling: &str) -> Option<&'static str> {
        static NAMES: LazyLock<rustc_hash::FxHashMap<&str, &str>> = LazyLock::new(|| {
            let pairs = |row: &&'static str| {
                let name = row.split(',').next().unwrap_or_default();
                row.split(',').map(move |spelling| (spelling, name))
            };
            UNITS.iter().flat_map(pairs).collect()
        });
        NAMES.get(spelling).copied()
    }
}

/// A quantity with a kitchen fraction where one is near, and else with a few decimals.
fn quantity(value: f64, is_metric: bool) -> String {
    let whole = value.floor();
    let near = |(_, part): &&(char, f64)| (value - whole - part).abs() < 0.015;
    match FRACTIONS[..MEASURABLE]
        .iter()
        .find(near)
        .filter(|_| !is_metric)
    {
        Some((sign, _)) if whole == 0.0 => sign.to_string(),
        Some((sign, _)) => format!("{whole}{sign}"),
        None => {
            let scale = if value < 0.1 { 10_000.0 } else { 100.0 };
            ((value * scale).round() / scale).to_string()
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.unit.as_deref().unwrap_or_default();
        let is_metric = METRIC.contains(&unit);
        f.write_str(&quantity(self.quantity, is_metric))?;
        if let Some(high) = self.max_quantity {
            write!(f, "-{}", quantity(high, is_metric))?;
        }
        let plural = UNITS.iter().find_map(|row| {
            let mut spellings = row.split(',');
            spellings
                .next()
                .filter(|name| *name == unit)
                .and(spellings.next())
        });
        match plural.filter(|_| self.max_quantity.unwrap_or(self.quantity) > 1.0) {
            Some(plural) => write!(f, " {plural}"),
            None if unit.is_empty() => Ok(()),
            None => write!(f, " {unit}"),
        }
    }
}
