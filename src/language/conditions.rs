//! Times and temperatures as cooks write them.

use std::fmt;

use super::lists::among;
use super::quantity::{Measure, in_text};
use super::tokens::tokens;
use crate::model::{Conditions, Temperature};

impl Conditions {
    /// The first temperature and the first time in `text`, after its other words in lower case.
    pub fn split(text: &str) -> (String, Self) {
        let tokens = tokens(text);
        let mut conditions = Self::default();
        let mut taken = Vec::new();
        for (span, measure) in in_text(text, &tokens) {
            match measure {
                Measure::Temperature(found) if conditions.temperature.is_none() => {
                    conditions.temperature = Some(found);
                    taken.push((span, "at to"));
                }
                Measure::Time(found) if conditions.seconds.is_none() => {
                    conditions.seconds = Some(found);
                    taken.push((span, "for"));
                }
                _ => {}
            }
        }
        let mut words: Vec<String> = Vec::new();
        for token in &tokens {
            let written = &text[token.span.clone()];
            match taken
                .iter()
                .find(|(span, _)| span.contains(&token.span.start))
            {
                Some((span, lead)) if span.start == token.span.start => {
                    words.pop_if(|word| among(word, *lead));
                }
                None if written.starts_with(char::is_alphanumeric) => {
                    words.push(written.to_lowercase());
                }
                _ => {}
            }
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
