//! A line of a note or a page, with what its dress says of it.

use crate::formats::written::{Ingredient, Instruction, Written};
use crate::language::layout::{self, Label, Part};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Kind {
    Heading(u8),
    Bullet,
    Numbered,
    #[default]
    Plain,
    Rule,
}

/// How a line hangs on the one above.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Tie {
    #[default]
    None,
    /// It is in the same paragraph.
    Break,
    /// It is indented under the same item of a list.
    Item,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Line {
    pub text: String,
    pub kind: Kind,
    pub tie: Tie,
    /// Whether all of it is bold, in italics, or a link.
    pub is_strong: bool,
    pub is_slanted: bool,
    pub is_link: bool,
    /// The words of the link that it ends in.
    pub last_link: String,
    /// Whether it is in a fenced block, and so may be an example that the text quotes.
    pub is_quoted: bool,
    /// A hash of the elements around it. The items of one list have the same.
    pub shape: u64,
}

/// The most lines or steps of a recipe that has no headings.
const LONGEST_LIST: usize = 80;

const BULLETS: [char; 17] = [
    '•', '◦', '‣', '▪', '■', '□', '▢', '☐', '●', '○', '·', '✓', '✔', '➤', '→', '\u{f0b7}', '⁃',
];

impl Line {
    /// The line with single spaces, and with a typed bullet or number taken for its kind.
    pub fn finished(mut self) -> Option<Self> {
        let tidied = crate::formats::text::tidied(&self.text);
        let text = Vec::from_iter(tidied.split_whitespace()).join(" ");
        let dashed = (text.strip_prefix(['-', '–', '—', '*', '+']))
            .filter(|rest| rest.starts_with(char::is_alphanumeric) || rest.starts_with(' '))
            .filter(|rest| !text.starts_with('*') || rest.starts_with(' '));
        self.text = match (
            self.kind,
            text.strip_prefix(BULLETS).or(dashed),
            layout::after_number(&text),
        ) {
            (Kind::Plain, Some(rest), _) => {
                self.kind = Kind::Bullet;
                rest.trim_start().to_owned()
            }
            (Kind::Plain, _, Some(rest)) => {
                self.kind = Kind::Numbered;
                rest.to_owned()
            }
            _ => text.clone(),
        };
        (self.kind == Kind::Rule || self.text.contains(char::is_alphanumeric)).then_some(self)
    }

    pub fn is_item(&self) -> bool {
        matches!(self.kind, Kind::Bullet | Kind::Numbered)
    }

    pub fn words(&self) -> usize {
        self.text.split(' ').count()
    }

    pub fn ends_sentence(&self) -> bool {
        let text = self.text.trim_end_matches([')', '"', '”']);
        text.ends_with(['.', '!', '?', '。', '！'])
    }

    /// Whether it reads as running text, and not as a line of a list.
    pub fn is_prose(&self) -> bool {
        let is_long = self.words() > 20 || self.words() > 6 && self.ends_sentence();
        layout::is_instruction(&self.text)
            || (is_long || self.text.ends_with('。')) && !layout::is_measured(&self.text)
    }

    /// Whether it is dressed as a heading.
    pub fn is_heading(&self) -> bool {
        let is_dressed = self.is_strong
            || self.text.ends_with([':', '：'])
            || !self.text.contains(char::is_numeric) && layout::step_heading(&self.text).is_some();
        match self.kind {
            Kind::Heading(_) => true,
            Kind::Plain => {
                is_dressed
                    && self.words() <= 6
                    && !self.ends_sentence()
                    && !self.text.starts_with(char::is_numeric)
                    && !self.name().contains(':')
            }
            _ => false,
        }
    }

    /// Its words as the name of a section.
    pub fn name(&self) -> &str {
        let text = self.text.trim_end_matches([':', '：', ' ']);
        layout::after_number(text).unwrap_or(text)
    }

    /// The part of a recipe that it names.
    pub fn label(&self) -> Option<Label> {
        if self.is_quoted || self.text.len() > 120 || self.name().contains(':') {
            return None;
        }
        let label = layout::label(self.name())?;
        let is_list = matches!(label.part, Part::Ingredients | Part::Method);
        let is_it = match self.kind {
            _ if self.is_heading() => label.is_plain || layout::after_number(&self.text).is_none(),
            Kind::Plain if label.part == Part::Aside => self.words() == 1 && !self.ends_sentence(),
            Kind::Plain => {
                (label.is_plain || self.words() <= 3)
                    && !self.ends_sentence()
                    && !self.text.contains(char::is_numeric)
            }
            Kind::Bullet => label.is_plain && is_list,
            _ => false,
        };
        is_it.then_some(label)
    }
}

/// Whether the first of `lines` list ingredients, or are steps.
pub(super) fn what_starts(lines: &[Line]) -> Option<Part> {
    let lines = &lines[lines
        .iter()
        .take(3)
        .take_while(|line| line.is_heading())
        .count()..];
    let first = lines.first()?;
    let is_alike = |line: &&Line| line.kind == first.kind && !line.is_heading() && !line.is_prose();
    let own = lines.iter().take(12).filter(|line| line.tie != Tie::Item);
    let list: Vec<&Line> = own.take_while(is_alike).collect();
    let is_listed =
        |line: &&&Line| layout::is_measured(&line.text) && layout::stated(&line.text).is_none();
    let measured = list.iter().filter(is_listed).count();
    if measured > 0 && measured * 3 >= list.len() {
        Some(Part::Ingredients)
    } else {
        (first.kind == Kind::Numbered || layout::is_instruction(&first.text))
            .then_some(Part::Method)
    }
}

pub(super) fn add_ingredient(written: &mut Written, text: &str, section: Option<&str>) {
    written.ingredients.push(Ingredient {
        text: text.to_owned(),
        section: section.map(str::to_owned),
        ..Ingredient::default()
    });
}

/// Adds a step, without the bare number that may count it: "3 Stir."
pub(super) fn add_step(written: &mut Written, text: &str, section: Option<&str>) {
    let number = format!("{} ", written.instructions.len() + 1);
    let starts_sentence =
        |rest: &&str| rest.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase());
    written.instructions.push(Instruction {
        text: text
            .strip_prefix(&number)
            .filter(starts_sentence)
            .unwrap_or(text)
            .to_owned(),
        section: section.map(str::to_owned),
        ..Instruction::default()
    });
}

/// Whether lines and steps that no heading vouches for are a recipe: short lines, many with amounts
/// or named again, and then steps that cook.
pub(super) fn is_credible(written: &Written) -> bool {
    let (lines, steps) = (&written.ingredients, &written.instructions);
    if lines.len() > LONGEST_LIST || steps.len() > LONGEST_LIST {
        return false;
    }
    let method = Vec::from_iter(steps.iter().map(|step| step.text.to_lowercase())).join(" ");
    let is_used = |text: &str| {
        let mut words = text
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| word.len() > 2);
        words.any(|word| method.contains(word.to_lowercase().trim_end_matches('s')))
    };
    let count = |test: &dyn Fn(&str) -> bool| lines.iter().filter(|it| test(&it.text)).count();
    let is_odd = |text: &str| {
        text.split(' ').count() > 16 || text.contains(['`', '_', '=', '{', '#', '[', '>'])
    };
    let (all, measured, units) = (
        lines.len(),
        count(&layout::is_measured),
        count(&layout::has_unit),
    );
    let named = count(&|text| text.split(' ').count() <= 5 && is_used(text));
    let orders = steps
        .iter()
        .filter(|step| layout::has_instruction(&step.text))
        .count();
    let cooks = orders * 2 >= steps.len() && (units > 0 || layout::is_of_the_kitchen(&method));
    let is_listed = measured * 3 >= all || named * 2 > all;
    let is_foreign = units >= 2 && measured * 2 >= all && count(&is_used) * 2 >= all;
    count(&is_odd) * 5 <= all && orders + units > 0 && (cooks && is_listed || is_foreign)
}
