//! JSON as web pages have it: with comments, stray commas, raw line breaks and unescaped quotes.

use serde_json::{Map, Value};

use crate::limits;

/// Why text is not even nearly JSON, and at which byte.
#[derive(Debug)]
pub(crate) struct Fault {
    pub offset: usize,
    pub cause: &'static str,
}

/// The values in `text`, of which there may be several in a row. Time is linear.
pub(crate) fn parse(text: &str) -> Result<Vec<Value>, Fault> {
    if let Ok(value) = serde_json::from_str(text) {
        return Ok(vec![value]);
    }
    let mut parser = Parser { text, rest: text };
    let mut values = Vec::new();
    loop {
        parser.skip();
        match parser.rest.chars().next() {
            Some('{' | '[') => values.push(parser.value(0)?),
            Some(';' | '}' | ']') if !values.is_empty() => parser.rest = &parser.rest[1..],
            Some(_) if values.is_empty() => return Err(parser.fault("it is not JSON")),
            _ => return Ok(values),
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Parser<'_> {
    fn fault(&self, cause: &'static str) -> Fault {
        Fault {
            offset: self.text.len() - self.rest.len(),
            cause: match self.rest {
                "" => "the JSON is cut short",
                _ => cause,
            },
        }
    }

    /// Passes over white space, commas, comments and the wrappings of a script.
    fn skip(&mut self) {
        loop {
            let rest = (self.rest)
                .trim_start_matches(|c: char| c.is_whitespace() || c.is_control() || c == ',');
            let after = |end: &str| rest.split_once(end).map_or("", |(_, after)| after);
            let wrappings = ["```json", "```", "<![CDATA[", "<!--", "-->", "\u{feff}"];
            self.rest = if rest.starts_with("//") {
                after("\n")
            } else if rest.starts_with("/*") {
                after("*/")
            } else if let Some(after) = wrappings.iter().find_map(|w| rest.strip_prefix(w)) {
                after
            } else {
                self.rest = rest;
                return;
            };
        }
    }

    fn eat(&mut self, mark: char) -> bool {
        self.skip();
        let after = self.rest.strip_prefix(mark);
        after.map(|after| self.rest = after).is_some()
    }

    fn value(&mut self, depth: usize) -> Result<Value, Fault> {
        if depth > limits::DOCUMENT_DEPTH {
            return Err(self.fault("the JSON is nested too deeply"));
        }
        if self.eat('[') {
            let mut items = Vec::new();
            while !self.eat(']') {
                items.push(self.value(depth + 1)?);
            }
            Ok(items.into())
        } else if self.eat('{') {
            let mut members = Map::new();
            while !self.eat('}') {
                let key = self.scalar()?;
                if !self.eat(':') {
                    return Err(self.fault("the JSON lacks a colon after a key"));
                }
                let value = match self.rest.trim_start().starts_with([',', '}']) {
                    true => Value::Null,
                    false => self.value(depth + 1)?,
                };
                members.insert(key.as_str().unwrap_or_default().to_owned(), value);
            }
            Ok(members.into())
        } else {
            self.scalar()
        }
    }

    fn scalar(&mut self) -> Result<Value, Fault> {
        if let Some(quote) = ['"', '\''].into_iter().find(|&quote| self.eat(quote)) {
            return self.string(quote).map(Value::from);
        }
        let end = self.rest.find(|c: char| ",:{}[]\"\n".contains(c));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        if word.is_empty() {
            return Err(self.fault("the JSON lacks a value or a closing bracket"));
        }
        self.rest = rest;
        Ok(serde_json::from_str(word).unwrap_or_else(|_| word.trim().into()))
    }

    fn string(&mut self, quote: char) -> Result<String, Fault> {
        let mut units: Vec<u16> = Vec::new();
        let mut chars = self.rest.chars();
        while let Some(mut c) = chars.next() {
            if c == quote && ends_string(chars.as_str(), quote) {
                self.rest = chars.as_str();
                return Ok(String::from_utf16_lossy(&units));
            } else if c == '\\' {
                let escaped = chars.next().unwrap_or(c);
                let digits = chars.as_str().get(..4).filter(|_| escaped == 'u');
                if let Some(unit) = digits.and_then(|hex| u16::from_str_radix(hex, 16).ok()) {
                    units.push(unit);
                    chars.nth(3);
                    continue;
                }
                c = match escaped {
                    'n' | 'r' => '\n',
                    't' | 'b' | 'f' => ' ',
                    other => other,
                };
            }
            units.extend(c.encode_utf16(&mut [0; 2]).iter());
        }
        self.rest = "";
        Err(self.fault(""))
    }
}

/// Whether a quotation mark with this after it closes a string, and is not the inches of a 9" tin.
fn ends_string(after: &str, quote: char) -> bool {
    let next = after.trim_start();
    let on_new_line = after[..after.len() - next.len()].contains('\n');
    let is_bare_key = |text: &str| {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '@');
        rest.starts_with(':')
    };
    match next.chars().next() {
        None | Some(':' | '}' | ']') => true,
        Some(',') => {
            let then = next[1..].trim_start();
            then.starts_with(['"', '\'', '{', '[', '}', ']', ',', '/'])
                || then.is_empty()
                || is_bare_key(then)
                || ["null", "true", "false"]
                    .iter()
                    .any(|w| then.starts_with(w))
                || (then.trim_start_matches(|c: char| c.is_ascii_digit())).starts_with([',', ']'])
        }
        Some('/') => next.starts_with("//") || next.starts_with("/*"),
        // A comma is missing.
        Some(c) if c == quote => on_new_line || next[1..].starts_with(char::is_alphanumeric),
        Some(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_usual_faults_are_mended() {
        let text = "//<![CDATA[\n{\"a\": \"a 9\" tin, \"lined\", then\nbake\", /* x */ 'b': [1, \"it\\'s\",],\n\
            \"c\": \"\\ud83c\\udf72\"\n\"d\": ,};\n//]]>";
        let mended = json!({"a": "a 9\" tin, \"lined\", then\nbake", "b": [1, "it's"], "c": "🍲", "d": null});
        assert_eq!(parse(text).unwrap(), [mended]);
    }

    #[test]
    fn what_is_cut_short_or_too_deep_is_refused() {
        for text in ["{\"a\": [\"b", "{\"a\": [\"b\",", "{\"a\""] {
            assert_eq!(parse(text).unwrap_err().cause, "the JSON is cut short");
        }
        assert!(parse(&"[".repeat(100_000)).is_err());
    }
}
