//! A picture as SVG. It uses no style sheet, script or id, so any number can stand in one page.

use std::collections::BTreeSet;
use std::fmt::Write;

use html_escape::{encode_double_quoted_attribute as attribute, encode_text};

use super::diagram::Shape;
use super::layout::{self, Frame, Point};
use super::style::{ARC_COLOUR, Mark, Paint, Style};
use super::{Picture, label};
use crate::model::Type;

const FONT_SIZE: f64 = 13.0;
const SMALL_FONT_SIZE: f64 = 11.0;
const LINE_HEIGHT: f64 = 16.0;
const PADDING: Point = Point { x: 11.0, y: 7.0 };
const MARGIN: f64 = 14.0;
const ARROW_LENGTH: f64 = 7.0;
const KEY_LINE_HEIGHT: f64 = 20.0;
const KEY_LEAST_WIDTH: f64 = 300.0;

/// The width past which a page should not squeeze the picture in beside its text.
const WIDE: f64 = 800.0;

/// The lines in a box, each with its font size.
type Lines = Vec<(String, f64)>;

pub(super) fn write(picture: &Picture, link: &dyn Fn(&Type) -> Option<String>) -> String {
    let lines: Vec<Lines> = picture.shapes.iter().map(lines_of).collect();
    let sizes: Vec<Point> = lines.iter().map(size_of).collect();
    let layout = layout::lay_out(&sizes, &picture.arcs);
    let (key, key_size) = key(picture, layout.size.x.max(KEY_LEAST_WIDTH));
    let inner_width = layout.size.x.max(key_size.x);
    let width = (inner_width + 2.0 * MARGIN).ceil();
    let height = (layout.size.y + key_size.y + 2.0 * MARGIN).ceil();
    let wide = if width > WIDE { " wide" } else { "" };
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture{wide}\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-size=\"{FONT_SIZE}\" \
         font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"#fffefb\"/>\n\
         <g transform=\"translate({:.0} {MARGIN})\" text-anchor=\"middle\">\n",
        encode_text(&label::plain(&picture.title)),
        MARGIN + (inner_width - layout.size.x) / 2.0,
    );
    write_arcs(&mut svg, &layout, picture.has_arrows);
    for ((shape, frame), lines) in picture.shapes.iter().zip(&layout.frames).zip(&lines) {
        let drawn = draw(shape, frame, lines);
        let _ = match shape.ty.as_ref().and_then(link) {
            // The page's text has the same links, so the keyboard need not pass through these.
            Some(to) => writeln!(
                svg,
                "<a href=\"{}\" tabindex=\"-1\">{drawn}</a>",
                attribute(&to)
            ),
            None => writeln!(svg, "{drawn}"),
        };
    }
    svg += "</g>\n";
    if !key.is_empty() {
        let _ = writeln!(
            svg,
            "<g class=\"key\" transform=\"translate({:.0} {:.0})\" font-size=\"{SMALL_FONT_SIZE}\" \
             fill=\"#5c564d\">{key}</g>",
            MARGIN + (inner_width - key_size.x) / 2.0,
            MARGIN + layout.size.y,
        );
    }
    svg + "</svg>\n"
}

fn lines_of(shape: &Shape) -> Lines {
    let sized = |text: &str, size| label::wrap(text, size).into_iter().map(move |l| (l, size));
    let was = shape.change.iter();
    sized(&shape.label, FONT_SIZE)
        .chain(was.flat_map(|(_, was)| sized(was, SMALL_FONT_SIZE)))
        .collect()
}

fn size_of(lines: &Lines) -> Point {
    let widths = lines.iter().map(|(line, size)| label::width(line, *size));
    Point {
        x: ((widths.fold(24.0, f64::max) / 2.0).ceil() + PADDING.x) * 2.0,
        y: lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING.y,
    }
}

fn write_arcs(svg: &mut String, layout: &layout::Layout, has_arrows: bool) {
    let (mut lines, mut heads) = (String::new(), String::new());
    for route in &layout.routes {
        let mut points = route.points.clone();
        if let (true, Some(end)) = (has_arrows && route.ends_at_box, points.last().copied()) {
            let base = end.y - ARROW_LENGTH;
            let _ = write!(heads, "M{:.0} {:.0}l-3.5-7h7z", end.x, end.y);
            points
                .iter_mut()
                .for_each(|point| point.y = point.y.min(base));
        }
        if let Some(start) = points.first() {
            let _ = write!(lines, "M{:.0} {:.0}", start.x, start.y);
        }
        for (from, to) in points.iter().zip(points.iter().skip(1)) {
            let middle = (from.y + to.y) / 2.0;
            let _ = if from.x != to.x {
                let (start, Point { x, y }) = (from.x, to);
                write!(
                    lines,
                    "C{start:.0} {middle:.0} {x:.0} {middle:.0} {x:.0} {y:.0}"
                )
            } else if from.y != to.y {
                write!(lines, "V{:.0}", to.y)
            } else {
                Ok(())
            };
        }
    }
    let _ = writeln!(
        svg,
        "<path class=\"arcs\" d=\"{lines}\" fill=\"none\" stroke=\"{ARC_COLOUR}\" stroke-width=\"1.2\"/>"
    );
    if !heads.is_empty() {
        let _ = writeln!(svg, "<path d=\"{heads}\" fill=\"{ARC_COLOUR}\"/>");
    }
}

fn draw(shape: &Shape, frame: &Frame, lines: &Lines) -> String {
    let mark = shape.change.as_ref().map(|(mark, _)| *mark);
    let paint = shape.style.paint(mark);
    let mut drawn = format!(
        "<g class=\"node {}{}\" fill=\"{}\"><title>{}</title>{}",
        shape.style.name(),
        mark.map_or(String::new(), |mark| format!(" {}", mark.name())),
        paint.text,
        encode_text(&label::plain(&shape.hint)),
        rectangle(frame, if shape.is_square { 0.0 } else { 14.0 }, paint),
    );
    for (number, (line, size)) in lines.iter().enumerate() {
        let small = if *size == FONT_SIZE {
            String::new()
        } else {
            format!(" font-size=\"{size}\" font-style=\"italic\"")
        };
        let _ = write!(
            drawn,
            "<text x=\"{:.0}\" y=\"{:.0}\"{small}>{}</text>",
            frame.corner.x + frame.size.x / 2.0,
            frame.corner.y + PADDING.y + (number as f64 + 0.75) * LINE_HEIGHT,
            encode_text(line),
        );
    }
    drawn + "</g>"
}

fn rectangle(Frame { corner, size }: &Frame, radius: f64, paint: Paint) -> String {
    format!(
        "<rect x=\"{:.0}\" y=\"{:.0}\" width=\"{}\" height=\"{}\" rx=\"{radius}\" fill=\"{}\" \
         stroke=\"{}\" stroke-width=\"{}\"{}/>",
        corner.x,
        corner.y,
        size.x,
        size.y,
        paint.fill,
        paint.stroke,
        paint.stroke_width,
        if paint.is_dashed {
            " stroke-dasharray=\"5 3\""
        } else {
            ""
        },
    )
}

/// The key to the styles and marks that a recipe's picture uses, and its size.
fn key(picture: &Picture, most_width: f64) -> (String, Point) {
    const SWATCH: Point = Point { x: 20.0, y: 12.0 };
    let (mut key, mut size) = (String::new(), Point::default());
    if !picture.has_arrows {
        return (key, size);
    }
    let styles: BTreeSet<Style> = picture.shapes.iter().map(|shape| shape.style).collect();
    let changes = picture.shapes.iter().filter_map(|s| s.change.as_ref());
    let marks: BTreeSet<Mark> = changes.map(|(mark, _)| *mark).collect();
    let styles = styles.into_iter().map(|style| (style.name(), style, None));
    let marks = marks
        .into_iter()
        .map(|mark| (mark.meaning(), Style::Intermediate, Some(mark)));
    let mut corner = Point { x: 0.0, y: 22.0 };
    for (words, style, mark) in styles.chain(marks) {
        let width = SWATCH.x + 5.0 + label::width(words, SMALL_FONT_SIZE);
        if corner.x + width > most_width + 20.0 {
            corner = Point {
                x: 0.0,
                y: corner.y + KEY_LINE_HEIGHT,
            };
        }
        let radius = if style == Style::Step { 0.0 } else { 6.0 };
        let frame = Frame {
            corner,
            size: SWATCH,
        };
        let _ = write!(
            key,
            "{}<text x=\"{:.0}\" y=\"{:.0}\">{words}</text>",
            rectangle(&frame, radius, style.paint(mark)),
            corner.x + SWATCH.x + 5.0,
            corner.y + 10.0,
        );
        size = Point {
            x: size.x.max(corner.x + width),
            y: corner.y + SWATCH.y,
        };
        corner.x += width + 10.0;
    }
    (key, size)
}
