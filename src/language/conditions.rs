//! Times and temperatures as cooks write them.

use std::fmt;

use crate::model::{Conditions, Temperature};

impl Conditions {
    /// The first temperature and the first time in `text`, after its other words in lower case.
    pub fn split(text: &str) -> (String, Self) {
        let tokens = tokens(text);
        let mut conditions = Self::default();
        let mut words: Vec<&str> = Vec::new();
        let mut rest: &[String] = &tokens;
        while let Some(word) = rest.first() {
            let lead: &[&str] =
                if let (None, Some((found, after))) = (conditions.temperature, temperature(rest)) {
                    (conditions.temperature, rest) = (Some(found), after);
                    &["at", "to"]
                } else if let (None, Some((found, after))) = (conditions.seconds, duration(rest)) {
                    (conditions.seconds, rest) = (Some(found), after);
                    &["for"]
                } else {
                    words.extend((word != "-").then_some(word.as_str()));
                    rest = &rest[1..];
                    &[]
                };
            words.pop_if(|word| lead.contains(word));
        }
        (words.join(" "), conditions)
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let temperature = self.temperature.map(|temperature| match temperature {
            Temperature::Celsius(degrees) => format!("at {degrees}C"),
            Temperature::Fahrenheit(degrees) => format!("at {degrees}F"),
        });
        let time = self.seconds.map(|(least, most)| {
            let fits = |(size, _): &(u32, &str)| least % size == 0 && most % size == 0;
            let (size, unit) = [(3600, "h"), (60, "min")]
                .into_iter()
                .find(fits)
                .unwrap_or((1, "sec"));
            if least == most {
                format!("for {} {unit}", least / size)
            } else {
                format!("for {}-{} {unit}", least / size, most / size)
            }
        });
        f.write_str(
            &temperature
                .into_iter()
                .chain(time)
                .collect::<Vec<_>>()
                .join(" "),
        )
    }
}

/// Numbers, words and dashes, in lower case. "45min" is two tokens.
fn tokens(text: &str) -> Vec<String> {
    let spelled = [
        ("½", " 1/2 "),
        ("¼", " 1/4 "),
        ("¾", " 3/4 "),
        ("℃", "c"),
        ("℉", "f"),
        ("º", " "),
        ("–", "-"),
    ];
    let text = spelled
        .iter()
        .fold(text.to_lowercase(), |text, (sign, plain)| {
            text.replace(sign, plain)
        });
    let mut tokens: Vec<String> = Vec::new();
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next() {
        let length = if first.is_ascii_digit() {
            let end = rest
                .find(|c: char| !c.is_ascii_digit() && !"./".contains(c))
                .unwrap_or(rest.len());
            rest[..end].trim_end_matches(['.', '/']).len()
        } else if first.is_alphabetic() {
            rest.find(|c: char| !c.is_alphabetic())
                .unwrap_or(rest.len())
        } else {
            first.len_utf8()
        };
        tokens.extend((first.is_alphanumeric() || first == '-').then(|| rest[..length].to_owned()));
        rest = &rest[length..];
    }
    tokens
}

type Read<'a, T> = Option<(T, &'a [String])>;

fn skip<'a>(tokens: &'a [String], words: &[&str]) -> Option<&'a [String]> {
    tokens
        .split_first()
        .filter(|(first, _)| words.contains(&first.as_str()))
        .map(|(_, rest)| rest)
}

/// "2", "1.5", "3/4", "1 1/2", "ten", "an", "half an"
fn number(tokens: &[String]) -> Read<'_, f64> {
    const WORDS: [&str; 12] = [
        "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
        "twelve",
    ];
    let digits = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_digit())
            .then(|| text.parse::<f64>().ok())
            .flatten()
    };
    let fraction = |text: &str| {
        let (above, below) = text.split_once('/')?;
        Some(digits(above)? / digits(below)?).filter(|value| value.is_finite())
    };
    let (first, rest) = tokens.split_first()?;
    if let Some(whole) = digits(first) {
        let part = rest.first().and_then(|next| fraction(next));
        return Some((
            whole + part.unwrap_or(0.0),
            &rest[usize::from(part.is_some())..],
        ));
    }
    match first.as_str() {
        "a" | "an" if skip(rest, &["second"]).is_none() => Some((1.0, rest)),
        "half" => Some((0.5, skip(rest, &["a", "an"])?)),
        word => Some((
            fraction(word).or_else(|| {
                WORDS
                    .iter()
                    .position(|w| *w == word)
                    .map(|n| n as f64 + 1.0)
            })?,
            rest,
        )),
    }
}

fn temperature(tokens: &[String]) -> Read<'_, Temperature> {
    let (degrees, rest) = tokens.split_first()?;
    let degrees: i32 = degrees.parse().ok().filter(|degrees| *degrees < 1000)?;
    let rest = skip(rest, &["degrees", "degree", "deg"]).unwrap_or(rest);
    let celsius = skip(rest, &["c", "celsius", "centigrade"])
        .map(|rest| (Temperature::Celsius(degrees), rest));
    celsius.or_else(|| {
        Some((
            Temperature::Fahrenheit(degrees),
            skip(rest, &["f", "fahrenheit"])?,
        ))
    })
}

/// The seconds in a unit of time.
fn unit(tokens: &[String]) -> Read<'_, f64> {
    let (word, rest) = tokens.split_first()?;
    let seconds = match word.as_str() {
        "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
        "m" | "min" | "mins" | "minute" | "minutes" => 60.0,
        "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
        "day" | "days" => 86_400.0,
        _ => return None,
    };
    Some((seconds, rest))
}

/// "45 min", "1 hour 30 minutes", "10 to 12 minutes"
fn duration(tokens: &[String]) -> Read<'_, (u32, u32)> {
    let (least, rest) = number(tokens)?;
    let (most, rest) = skip(rest, &["-", "to", "or"])
        .and_then(number)
        .unwrap_or((least, rest));
    let (size, rest) = unit(skip(rest, &["-"]).unwrap_or(rest))?;
    let smaller = number(skip(rest, &["and"]).unwrap_or(rest)).and_then(|(count, rest)| {
        unit(rest)
            .filter(|(smaller, _)| *smaller < size)
            .map(|(smaller, rest)| (count * smaller, rest))
    });
    let (extra, rest) = smaller.unwrap_or((0.0, rest));
    let seconds = |count: f64| (count * size + extra).round() as u32;
    Some(((seconds(least.min(most)), seconds(least.max(most))), rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_time_and_a_temperature_agree() {
        let spelled = |text: &str| {
            let (words, conditions) = Conditions::split(text);
            format!("{words} | {conditions}")
        };
        assert_eq!(
            spelled("bake at 180°C for 1 hour and 30 mins"),
            "bake | at 180C for 90 min"
        );
        assert_eq!(
            spelled("Bake for 1½ h at 180 degrees Celsius."),
            "bake | at 180C for 90 min"
        );
        assert_eq!(spelled("simmer for half an hour"), "simmer | for 30 min");
        assert_eq!(
            spelled("stir-fry for 2 to 3 minutes"),
            "stir fry | for 2-3 min"
        );
        assert_eq!(
            spelled("boil pasta for ten minutes"),
            "boil pasta | for 10 min"
        );
        assert_eq!(spelled("knead a second time"), "knead a second time | ");
        assert_eq!(spelled("cut in 4"), "cut in 4 | ");
    }

    #[test]
    fn different_conditions_stay_different() {
        let of = |text: &str| Conditions::split(text).1;
        assert_eq!(of("at 356F for 45 minutes"), of("at 180C for 45min"));
        assert_ne!(of("at 350F"), of("at 180C"));
        assert_ne!(of("for 3 min"), of("for 3-4 min"));
    }
}
