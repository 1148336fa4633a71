//! A picture as a Mermaid flowchart.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Picture, label};

pub(super) fn write(picture: &Picture) -> String {
    let mut text = "flowchart TD\n".to_owned();
    let mut classes = BTreeMap::new();
    for (id, shape) in picture.shapes.iter().enumerate() {
        let mut words = escape(&shape.label);
        let mut class = shape.style.name().to_owned();
        if let Some((mark, was)) = &shape.change {
            let _ = write!(words, "<br>({})", escape(was));
            let _ = write!(class, "_{}", mark.name());
        }
        let (open, close) = if shape.is_square {
            ("[", "]")
        } else {
            ("([", "])")
        };
        let _ = writeln!(text, "  n{id}{open}\"{words}\"{close}:::{class}");
        let mark = shape.change.as_ref().map(|(mark, _)| *mark);
        classes.insert(class, shape.style.paint(mark));
    }
    let arc = if picture.has_arrows { "-->" } else { "---" };
    for (from, to) in &picture.arcs {
        let _ = writeln!(text, "  n{from} {arc} n{to}");
    }
    for (class, paint) in classes {
        let _ = writeln!(
            text,
            "  classDef {class} fill:{},color:{},stroke:{},stroke-width:{}px{}",
            paint.fill,
            paint.text,
            paint.stroke,
            paint.stroke_width,
            if paint.is_dashed {
                ",stroke-dasharray:5 3"
            } else {
                ""
            },
        );
    }
    text
}

/// Mermaid reads HTML, Markdown and its own directives even inside quotes, so nearly every ASCII
/// mark becomes a numbered entity.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in label::plain(text).chars() {
        let is_inner_mark = matches!(c, '-' | ',' | '\'') && !escaped.is_empty();
        if c.is_ascii_punctuation() && !is_inner_mark {
            let _ = write!(escaped, "#{};", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    if escaped.is_empty() {
        escaped.push_str("#32;");
    }
    escaped
}
