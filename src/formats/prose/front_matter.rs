//! The YAML or TOML at the top of a note.

use serde_json::{Map, Value};

use crate::limits;

/// The front matter as a record, and the rest of the text.
pub(super) fn split(text: &str) -> (Option<Value>, &str) {
    let parts = |fence: &str| {
        let (first, rest) = text.trim_start().split_once('\n')?;
        let mut at = 0;
        for line in rest
            .split_inclusive('\n')
            .filter(|_| first.trim_end() == fence)
        {
            if line.trim_end() == fence || line.trim_end() == "..." {
                return Some((&rest[..at], &rest[at + line.len()..]));
            }
            at += line.len();
        }
        None
    };
    let found = parts("---")
        .map(|it| (':', it))
        .or_else(|| Some(('=', parts("+++")?)));
    let Some((sign, (head, body))) =
        found.filter(|(_, (head, _))| head.len() <= limits::FRONT_MATTER_BYTES)
    else {
        return (None, text);
    };
    // Aliases can make a short text a vast one, and no recipe needs them.
    let has_alias = head.contains('&') && head.contains('*');
    let yaml =
        (sign == ':' && !has_alias).then(|| serde_yaml::from_str::<serde_yaml::Value>(head).ok());
    let record = yaml
        .flatten()
        .and_then(|yaml| serde_json::to_value(yaml).ok());
    match record
        .filter(Value::is_object)
        .or_else(|| by_line(head, sign))
    {
        Some(mut record) => {
            (record.as_object_mut().into_iter().flat_map(Map::values_mut)).for_each(unlink);
            (Some(record), body)
        }
        None => (None, text),
    }
}

/// Makes plain text of a value that is a link: "[[Soups]]", "[A blog](https://example.org)".
fn unlink(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(unlink),
        Value::String(text) if text.starts_with(['[', '!']) => {
            let wiki = text
                .trim_start_matches('!')
                .strip_prefix("[[")
                .and_then(|it| it.strip_suffix("]]"));
            let address = || text.split_once("](")?.1.strip_suffix(')');
            if let Some(plain) = wiki.or_else(address).filter(|it| !it.contains(']')) {
                *text = plain.to_owned();
            }
        }
        _ => {}
    }
}

/// Front matter that is TOML, or not quite YAML: a key on each line, or an item of the last key.
/// With any other line, it is no front matter, but text between two rules.
fn by_line(head: &str, sign: char) -> Option<Value> {
    let mut record: Vec<(String, Vec<Value>)> = Vec::new();
    for line in head
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with(['#', '[', ']']))
    {
        let pair = line
            .split_once(sign)
            .filter(|_| !line.starts_with([' ', '\t', '-']));
        let value = match pair {
            Some((key, value)) => {
                record.push((key.trim().to_owned(), Vec::new()));
                value
            }
            None if line.starts_with([' ', '\t', '-']) => {
                line.trim_start().trim_start_matches("- ")
            }
            None => return None,
        };
        let value = value.trim().trim_end_matches(',');
        let is_list = value.starts_with('[');
        let items = value.splitn(if is_list { usize::MAX } else { 1 }, ',');
        let dress = |c: char| "\"' ".contains(c) || is_list && "[]".contains(c);
        let items = items
            .map(|item| item.trim_matches(dress))
            .filter(|it| !["", "|", ">"].contains(it));
        record.last_mut()?.1.extend(items.map(Value::from));
    }
    let members = record.into_iter().map(|(key, values)| (key, values.into()));
    Some(members.collect::<Map<_, _>>().into())
}
