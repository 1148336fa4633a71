//! What a table holds in one cell: a list as JSON, Python or R prints it, or a number.

use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

/// A text that starts as a list of strings, and does not end as one.
pub(super) struct Unclosed;

/// The list that `text` spells, if it spells one.
pub(super) fn list(text: &str) -> Result<Option<Value>, Unclosed> {
    let text = text.trim();
    if ["NA", "character(0)", "nan", "NaN", "NULL", "null", "None"].contains(&text) {
        return Ok(Some(Value::Null));
    }
    let (inside, close) = match (text.strip_prefix('['), text.strip_prefix("c(")) {
        (Some(inside), _) => (inside, ']'),
        (_, Some(inside)) => (inside, ')'),
        _ => return Ok(serde_json::from_str(text).ok().filter(Value::is_object)),
    };
    if let Ok(list) = serde_json::from_str(text) {
        return Ok(Some(list));
    }
    let mut rest = inside.trim_start();
    if !["\"", "'", "u'", "NA"]
        .iter()
        .any(|start| rest.starts_with(start))
    {
        return Ok(None);
    }
    let mut items = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
        if rest.strip_prefix(close) == Some("") {
            return Ok(Some(items.into()));
        }
        let (item, after) = match ["NA", "None", "nan"]
            .iter()
            .find_map(|it| rest.strip_prefix(it))
        {
            Some(after) => (String::new(), after),
            None => string(rest.strip_prefix('u').unwrap_or(rest)).ok_or(Unclosed)?,
        };
        items.push(Value::from(item));
        rest = after;
    }
}

/// The quoted string that `text` starts with, and what follows it.
fn string(text: &str) -> Option<(String, &str)> {
    let mut chars = text.chars();
    let quote = chars.next().filter(|c| matches!(c, '"' | '\''))?;
    let mut string = String::new();
    loop {
        match chars.next()? {
            c if c == quote => return Some((string, chars.as_str())),
            '\\' => string.push(match chars.next()? {
                'n' | 'r' => '\n',
                't' => ' ',
                kind @ ('x' | 'u' | 'U') => {
                    let length = match kind {
                        'x' => 2,
                        'u' => 4,
                        _ => 8,
                    };
                    let digits: String = chars.by_ref().take(length).collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).ok()?).unwrap_or('\u{fffd}')
                }
                other => other,
            }),
            c => string.push(c),
        }
    }
}

/// A cell that should hold a number, without a spreadsheet's spelling: "4.0" is "4", and "#N/A" nothing.
pub(super) fn number(text: String) -> String {
    match text.nfkc().collect::<String>().parse::<f64>() {
        Ok(number) if number.is_finite() && number > 0.0 => number.to_string(),
        Err(_) if !text.starts_with('#') && !text.eq_ignore_ascii_case("n/a") => text,
        _ => String::new(),
    }
}
