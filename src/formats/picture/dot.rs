//! A picture in Graphviz's DOT language.

use std::fmt::Write;

use super::style::ARC_COLOUR;
use super::{Picture, label};

const FONT_SIZE: f64 = 13.0;

pub(super) fn write(picture: &Picture) -> String {
    let arrow = if picture.has_arrows { "normal" } else { "none" };
    let mut dot = format!(
        "digraph \"{}\" {{\n  graph [ranksep=0.35];\n  \
         node [shape=box, fontname=\"Helvetica\", fontsize={FONT_SIZE}];\n  \
         edge [color=\"{ARC_COLOUR}\", arrowsize=0.7, arrowhead={arrow}];\n",
        escape(&picture.title)
    );
    for (id, shape) in picture.shapes.iter().enumerate() {
        let mark = shape.change.as_ref().map(|(mark, _)| *mark);
        let paint = shape.style.paint(mark);
        let mut lines = label::wrap(&shape.label, FONT_SIZE);
        if let Some((_, was)) = &shape.change {
            lines.extend(label::wrap(&format!("({was})"), FONT_SIZE));
        }
        let lines: Vec<String> = lines.iter().map(|line| escape(line)).collect();
        let _ = writeln!(
            dot,
            "  n{id} [label=\"{}\", tooltip=\"{}\", class=\"{}{}\", style=\"filled{}{}\", \
             fillcolor=\"{}\", fontcolor=\"{}\", color=\"{}\", penwidth={}];",
            lines.join("\\n"),
            escape(&shape.hint),
            shape.style.name(),
            mark.map_or(String::new(), |mark| format!(" {}", mark.name())),
            if shape.is_square { "" } else { ",rounded" },
            if paint.is_dashed { ",dashed" } else { "" },
            paint.fill,
            paint.text,
            paint.stroke,
            paint.stroke_width,
        );
    }
    for (from, to) in &picture.arcs {
        let _ = writeln!(dot, "  n{from} -> n{to};");
    }
    dot + "}\n"
}

/// Text for a quoted string, in which Graphviz reads both backslash escapes and HTML entities.
fn escape(text: &str) -> String {
    label::plain(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
