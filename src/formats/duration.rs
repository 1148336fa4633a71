//! Times, between ISO 8601 and a cook's words.

use crate::model::Conditions;

/// "1 hour 30 minutes" as `PT1H30M`. A bare number is minutes, and other text stays as it is.
pub(crate) fn to_iso(text: &str) -> String {
    let (rest, conditions) = Conditions::split(text);
    let seconds = match (text.parse::<u32>(), conditions.seconds) {
        (Ok(minutes), _) => minutes.saturating_mul(60),
        (_, Some((least, most))) if least == most && rest.is_empty() => least,
        // ISO 8601 allows weeks and a decimal comma, but XML Schema does not.
        _ => match seconds(text).filter(|_| text.contains([',', 'W'])) {
            Some(seconds) => seconds,
            None => return text.to_owned(),
        },
    };
    let parts = parts(seconds)
        .zip(['H', 'M', 'S'])
        .filter(|(count, _)| *count > 0);
    match parts
        .map(|(count, unit)| format!("{count}{unit}"))
        .collect::<String>()
    {
        none if none.is_empty() => "PT0M".to_owned(),
        parts => format!("PT{parts}"),
    }
}

/// `PT90M` as "1 h 30 min". Other text stays as it is.
pub(crate) fn in_words(text: &str) -> String {
    let Some(seconds) = seconds(text) else {
        return text.to_owned();
    };
    let parts = parts(seconds)
        .zip(["h", "min", "sec"])
        .filter(|(count, _)| *count > 0);
    let words: Vec<String> = parts
        .map(|(count, unit)| format!("{count} {unit}"))
        .collect();
    if words.is_empty() {
        "0 min".to_owned()
    } else {
        words.join(" ")
    }
}

fn parts(seconds: u32) -> impl Iterator<Item = u32> {
    [seconds / 3600, seconds / 60 % 60, seconds % 60].into_iter()
}

/// The length of an ISO 8601 duration.
pub(crate) fn seconds(iso: &str) -> Option<u32> {
    let rest = iso
        .strip_prefix('P')
        .filter(|rest| rest.contains(char::is_numeric))?;
    let (date, time) = rest.split_once('T').unwrap_or((rest, ""));
    let mut total = 0.0;
    for (part, is_time) in [(date, false), (time, true)] {
        for field in part.split_inclusive(|c: char| c.is_ascii_alphabetic()) {
            let unit = field.chars().last()?;
            let count: f64 = field.strip_suffix(unit)?.replace(',', ".").parse().ok()?;
            total += count
                * match (unit, is_time) {
                    ('W', false) => 604_800.0,
                    ('D', false) => 86_400.0,
                    ('H', true) => 3600.0,
                    ('M', true) => 60.0,
                    ('S', true) => 1.0,
                    _ if count == 0.0 => 0.0,
                    _ => return None,
                };
        }
    }
    (total >= 0.0).then_some(total.round() as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_go_both_ways_and_other_text_stays() {
        assert_eq!(to_iso("1 hour 30 minutes"), "PT1H30M");
        assert_eq!(to_iso("45"), "PT45M");
        assert_eq!(to_iso("10-15 minutes"), "10-15 minutes");
        assert_eq!(in_words("P0Y0M0DT0H90M0.000S"), "1 h 30 min");
        assert_eq!(in_words("Plenty"), "Plenty");
    }
}
