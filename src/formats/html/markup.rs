//! Plain lines from text that has HTML tags and entities in it.

use std::sync::LazyLock;

use regex::Regex;

/// Elements that start a new line.
pub(crate) const BLOCKS: [&str; 22] = [
    "article",
    "blockquote",
    "br",
    "dd",
    "div",
    "dl",
    "dt",
    "figure",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "hr",
    "li",
    "ol",
    "p",
    "section",
    "table",
    "tr",
    "ul",
];

/// Elements whose content is not for reading.
pub(crate) const HIDDEN: [&str; 6] = ["button", "noscript", "script", "style", "svg", "template"];

const INLINE: [&str; 22] = [
    "a",
    "abbr",
    "b",
    "code",
    "em",
    "figcaption",
    "font",
    "i",
    "iframe",
    "img",
    "label",
    "mark",
    "o:p",
    "small",
    "span",
    "strong",
    "sub",
    "sup",
    "tbody",
    "td",
    "time",
    "u",
];

/// The lines of `text` that are not empty, each with single spaces.
pub(crate) fn lines(text: &str) -> Vec<String> {
    let mut text = text.to_owned();
    // Sites often escape what was escaped already.
    for _ in 0..3 {
        text = html_escape::decode_html_entities(&text).into_owned();
    }
    let text = crate::formats::text::tidied(&without_tags(&text));
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let lines = text.split(['\n', '\r', '\u{2028}']).map(words);
    lines.filter(|line| !line.is_empty()).collect()
}

/// Takes the marks of bold type and of links out of a line that an app may hold as Markdown. A line
/// that is all bold may be a heading, and keeps them.
pub(crate) fn drop_markdown(line: &mut String) {
    static MARKS: LazyLock<Option<Regex>> = LazyLock::new(|| {
        Regex::new(r"\*\*([^*]+)\*\*|!\[[^\]]*\]\([^) ]*\)|\[([^\]]+)\]\([a-z]*:?/[^) ]*\)").ok()
    });
    let is_heading =
        line.starts_with("**") && line.ends_with("**") && line.matches("**").count() == 2;
    if let Some(marks) = MARKS
        .as_ref()
        .filter(|_| !is_heading && (line.contains("**") || line.contains("](")))
    {
        *line = marks.replace_all(line, "$1$2").trim().to_owned();
    }
}

/// Leaves a `<` that opens no tag, as in "cook for <5 minutes".
fn without_tags(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    let mut hidden_by: Option<String> = None;
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or_default();
        let name = tag.trim_start_matches('/').split([' ', '/', '\n']).next();
        let name = name.unwrap_or_default().to_lowercase();
        let is_in = |names: &[&str]| names.contains(&name.as_str());
        let has_attributes = tag.starts_with(char::is_alphabetic) && tag.contains("=\"");
        if hidden_by.is_some() {
            if hidden_by.take_if(|open| *open == name).is_some() {
                plain += after;
            }
        } else if is_in(&HIDDEN) && !tag.starts_with('/') && !tag.ends_with('/') {
            hidden_by = Some(name);
        } else if is_in(&BLOCKS) {
            plain.extend(["\n", after]);
        } else if is_in(&INLINE) || has_attributes || tag.starts_with(['/', '!']) {
            plain += after;
        } else {
            plain.extend(["<", piece]);
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_and_entities_go_and_other_brackets_stay() {
        let text = "&lt;p&gt;Salt &amp;amp; <b>pepper</b>&nbsp;<5 min, >2</p><script>a<b</script><LI>Cr&egrave;me";
        assert_eq!(lines(text), ["Salt & pepper <5 min, >2", "Crème"]);
    }
}
