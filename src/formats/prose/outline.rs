//! Sorting the lines of a note into the parts of a recipe. Headings decide where there are any, and
//! else the look of each line. What is neither an ingredient nor a step is kept as a note.

use super::labels::{is_single, label_at, label_rules, opened};
use super::line::{Kind, Line, Tie, add_ingredient, add_step, what_starts};
use crate::formats::facts;
use crate::formats::written::Written;
use crate::language::facts::Fact;
use crate::language::layout::{self, Label, Part};
use crate::model::names::fold;

/// The level of a heading that is only bold, or ends in a colon.
const LOWEST: u8 = 7;

/// The least length of a line that an editor may have wrapped.
const WRAPPED: usize = 55;

const INTRO: Part = Part::Fact(Fact::Description);

/// What a note holds.
pub(super) struct Outline {
    pub written: Written,
    /// Whether a heading names its ingredients.
    pub is_labelled: bool,
    pub warnings: Vec<String>,
}

struct Reader {
    outline: Outline,
    part: Part,
    /// The level of the heading that began the part.
    level: u8,
    section: Option<String>,
    /// The heading above both the ingredients and the method of one part of a dish.
    component: Option<String>,
    /// Whether the steps of this part are the items of a list.
    has_items: bool,
    /// Whether the last line was a step that the next may go on with.
    is_open: bool,
}

/// Adds what `lines` say to `written`, which has what the front matter said.
pub(super) fn read(lines: Vec<Line>, written: Written) -> Outline {
    let mut lines: Vec<Line> = lines.into_iter().flat_map(opened).collect();
    let is_recipe_md = label_rules(&mut lines);
    let mut is_ruled = Vec::new();
    for (at, _) in (0..)
        .zip(&lines)
        .filter(|(_, line)| line.kind != Kind::Rule)
    {
        is_ruled.push(at > 0 && lines[at - 1].kind == Kind::Rule);
    }
    lines.retain(|line| line.kind != Kind::Rule);
    let labels: Vec<Option<Label>> = (0..lines.len()).map(|at| label_at(&lines[at..])).collect();
    let mut ahead = vec![None; lines.len()];
    for at in (1..lines.len()).rev() {
        let part = labels[at].map(|label| label.part);
        ahead[at - 1] = part
            .filter(|it| matches!(it, Part::Ingredients | Part::Method))
            .or(ahead[at]);
    }
    let mut reader = Reader {
        outline: Outline {
            written,
            is_labelled: false,
            warnings: Vec::new(),
        },
        part: INTRO,
        level: 0,
        section: None,
        component: None,
        has_items: false,
        is_open: false,
    };
    for (at, line) in lines.iter().enumerate() {
        let was_open = std::mem::take(&mut reader.is_open);
        let above = at.checked_sub(1).map(|at| &lines[at]);
        // A rule ends a section.
        reader.section.take_if(|_| is_ruled[at]);
        if let Some(label) = labels[at] {
            reader.begin(label, &lines[at..]);
        } else if reader.take_title(at, &lines[at..], ahead[at]) {
        } else if is_recipe_md && reader.part == INTRO && (line.is_strong || line.is_slanted) {
            let fact = if line.is_strong {
                Fact::Makes
            } else {
                Fact::Tags
            };
            facts::take(&mut reader.outline.written, fact, "yield", &line.text);
        } else {
            let next = labels.get(at + 1).copied().flatten();
            if reader.take_facts(line)
                || line.is_heading() && reader.take_heading(&lines[at..], next)
            {
                continue;
            }
            reader.turn(&lines[at..], ahead[at]);
            reader.take(&lines[at..], above.filter(|_| was_open));
        }
    }
    // A list on one line: "eggs, milk, salt".
    let written = &mut reader.outline.written;
    if let [only] = written.ingredients.clone().as_slice()
        && only.text.matches(',').count() > 1
        && !layout::is_measured(&only.text)
    {
        written.ingredients.clear();
        (layout::items(&only.text).iter())
            .for_each(|it| add_ingredient(written, it, only.section.as_deref()));
    }
    reader.outline
}

fn level_of(line: &Line) -> u8 {
    match line.kind {
        Kind::Heading(level) => level,
        _ => LOWEST,
    }
}

impl Reader {
    fn note(&mut self, text: &str) {
        facts::add_note(&mut self.outline.written.details, text);
    }

    fn enter(&mut self, part: Part) {
        (self.part, self.has_items) = (part, false);
        self.section.clone_from(&self.component);
    }

    fn begin(&mut self, label: Label, lines: &[Line]) {
        let line = &lines[0];
        let is_within = self.part == label.part;
        let is_named =
            !label.is_plain && (is_within || label.says_more && self.component.is_none());
        if !is_within {
            self.level = level_of(line);
        }
        self.enter(label.part);
        // "What you need" may head anything.
        self.outline.is_labelled |= label.part == Part::Ingredients
            && (label.is_plain && !fold(&line.text).contains(' ')
                || what_starts(&lines[1..]) == Some(Part::Ingredients));
        if label.part == Part::Aside {
            self.note(&format!("{}:", line.name()));
        } else if is_named {
            self.section = Some(line.name().to_owned());
        }
    }

    fn take_title(&mut self, at: usize, lines: &[Line], ahead: Option<Part>) -> bool {
        let (line, title) = (&lines[0], &mut self.outline.written.title);
        let stands_alone = lines
            .get(1)
            .is_some_and(|next| next.tie == Tie::None || next.is_item());
        let is_title = match line.kind {
            Kind::Heading(level) => {
                self.part == INTRO
                    && (level == 1 && (at == 0 || title.is_empty())
                        || at == 0 && (title.is_empty() || title.eq_ignore_ascii_case(&line.text)))
            }
            Kind::Plain if at == 0 && title.is_empty() => {
                line.words() <= 14
                    && layout::stated(&line.text).is_none()
                    && !line.text.starts_with('#')
                    && (ahead == Some(Part::Ingredients)
                        || stands_alone
                        || !layout::is_measured(&line.text))
            }
            _ => false,
        };
        if is_title && title.is_empty() {
            line.text.trim_end_matches(':').clone_into(title);
        }
        is_title
    }

    /// Takes a line such as "Prep: 5 min | Serves 2", or one of #tags.
    fn take_facts(&mut self, line: &Line) -> bool {
        let written = &mut self.outline.written;
        let in_list = matches!(self.part, Part::Ingredients | Part::Method);
        if line.kind == Kind::Plain
            && line
                .text
                .split(' ')
                .all(|word| word.len() > 1 && word.starts_with('#'))
        {
            facts::take(written, Fact::Tags, "", &line.text.replace(' ', ","));
            return true;
        } else if in_list && (line.is_item() || line.tie == Tie::Item)
            || matches!(self.part, Part::Fact(Fact::Nutrition | Fact::Equipment))
            || self.part != INTRO && !in_list && line.is_item()
        {
            return false;
        }
        let several: Option<Vec<_>> = line
            .text
            .split(['|', '·', '•'])
            .map(layout::stated)
            .collect();
        let stated = several
            .or_else(|| Some(vec![layout::stated(&line.text)?]))
            .unwrap_or_default();
        // "Cover: with foil" and "Serving: with rice" are steps.
        let is_fact = |(fact, _, value): &(Fact, &str, &str)| match fact {
            _ if !in_list => true,
            Fact::Image | Fact::Title | Fact::Category => false,
            _ => {
                !(layout::is_time(*fact) || layout::is_yield(*fact))
                    || value.contains(char::is_numeric)
            }
        };
        let are_facts = !stated.is_empty() && stated.iter().all(is_fact);
        for (fact, key, value) in stated.into_iter().filter(|_| are_facts) {
            facts::take(written, fact, key, value);
        }
        are_facts
    }

    /// Takes a heading that names no part, unless it is a step that ends in a colon.
    fn take_heading(&mut self, lines: &[Line], next: Option<Label>) -> bool {
        let (line, name) = (&lines[0], lines[0].name());
        let level = level_of(line);
        let in_list = matches!(self.part, Part::Ingredients | Part::Method);
        let is_under = level > self.level || self.level == LOWEST;
        let below = what_starts(&lines[1..]);
        let written = &self.outline.written;
        let is_done = !written.instructions.is_empty();
        if level == LOWEST && !line.is_strong && layout::is_instruction(&line.text) {
            return false;
        } else if next.is_some_and(|label| label.is_plain && label.part == Part::Ingredients) {
            // A title may be said again above the list.
            let is_title = name.to_lowercase().contains(&written.title.to_lowercase());
            self.component = Some(name.to_owned()).filter(|_| !is_title);
            return true;
        }
        self.component.take_if(|_| !is_under);
        match below {
            Some(Part::Ingredients) if in_list || !is_under || !is_done && self.part == INTRO => {
                self.enter(Part::Ingredients);
            }
            Some(Part::Method)
                if !written.ingredients.is_empty() && (in_list || !is_done || !is_under) =>
            {
                self.enter(Part::Method);
            }
            _ if in_list && is_under => self.has_items = false,
            // A list with no amounts, beside one that has some.
            _ if self.part == Part::Ingredients
                && lines
                    .get(1)
                    .is_some_and(|it| it.is_item() || !it.is_prose() && !it.ends_sentence()) => {}
            _ if self.part == INTRO => return true,
            _ => {
                if !is_under {
                    (self.part, self.level) = (Part::Aside, level);
                }
                self.note(&format!("{name}:"));
                return true;
            }
        }
        self.section = Some(name.to_owned()).filter(|name| !name.is_empty());
        true
    }

    /// Goes on to the ingredients or the method, where the first line starts those with no heading.
    fn turn(&mut self, lines: &[Line], ahead: Option<Part>) {
        let (line, written) = (&lines[0], &self.outline.written);
        let is_measured = layout::is_measured(&line.text);
        let has_lines = !written.ingredients.is_empty();
        let starts_method = has_lines
            && ahead != Some(Part::Method)
            && !is_measured
            && match line.kind {
                Kind::Numbered => {
                    line.is_prose() || what_starts(lines) == Some(Part::Method) && !self.has_items
                }
                Kind::Bullet => lines
                    .iter()
                    .take(3)
                    .take_while(|it| it.is_item())
                    .all(|it| layout::is_instruction(&it.text)),
                _ => line.tie != Tie::Item && line.is_prose(),
            };
        let part = match self.part {
            INTRO if !has_lines && ahead != Some(Part::Ingredients) && !line.is_prose() => {
                let is_list = match line.kind {
                    Kind::Bullet => true,
                    _ => {
                        let leads = is_measured
                            || lines.get(1).is_some_and(|it| it.tie != Tie::None)
                                && !line.ends_sentence();
                        let is_name =
                            |it: &&Line| it.words() <= 5 && !it.ends_sentence() && !it.is_prose();
                        let names = lines.iter().take(30).take_while(is_name).count();
                        let is_bare = names > 1
                            && lines.get(names).is_some_and(|it| {
                                layout::is_instruction(&it.text) || ahead.is_some()
                            });
                        leads && (is_bare || what_starts(lines) == Some(Part::Ingredients))
                    }
                };
                is_list.then_some(Part::Ingredients)
            }
            Part::Method
                if !self.outline.is_labelled && !self.has_items && line.kind == Kind::Bullet =>
            {
                what_starts(lines).filter(|part| *part == Part::Ingredients)
            }
            Part::Ingredients => starts_method.then_some(Part::Method),
            Part::Method => None,
            _ => (starts_method
                && written.instructions.is_empty()
                && layout::is_instruction(&line.text))
            .then_some(Part::Method),
        };
        if let Some(part) = part {
            // A heading stands for the steps too where each part of the dish has both.
            let first = written.ingredients.first().map(|it| &it.section);
            let is_shared = self.part == Part::Ingredients
                && !self.outline.is_labelled
                && (!written.instructions.is_empty()
                    || first == Some(&self.section) && lines.iter().take(50).any(Line::is_heading));
            let section = self.section.take().filter(|_| is_shared);
            self.enter(part);
            self.section = self.section.take().or(section);
            self.level = self.level.max(1);
        }
    }

    /// Takes the first line as what the present part holds. `above` is a line that it may go on.
    fn take(&mut self, lines: &[Line], above: Option<&Line>) {
        let line = &lines[0];
        let above = above.filter(|_| line.tie != Tie::None && line.kind == Kind::Plain);
        let written = &mut self.outline.written;
        let (text, section) = (line.text.as_str(), self.section.as_deref());
        self.is_open = true;
        match self.part {
            Part::Ingredients => {
                let goes_on = above.is_some_and(|above| {
                    let is_cut = above.text.ends_with(',') || text.starts_with('(');
                    (line.tie == Tie::Item || is_cut) && !layout::is_measured(text)
                });
                let is_remark = !line.is_item() && line.words() > 14 && line.is_prose();
                match written.ingredients.last_mut().filter(|_| goes_on) {
                    Some(last) => last.text.extend([" ", text]),
                    None if is_remark => {
                        self.outline.warnings.push(format!(
                            "a paragraph among the ingredients was kept as a note: {text}"
                        ));
                        self.is_open = false;
                        self.note(text);
                    }
                    None => add_ingredient(written, text, section),
                }
                self.has_items |= line.kind == Kind::Numbered;
            }
            Part::Method => {
                let goes_on = above.is_some_and(|above| {
                    let is_cut = above.text.len() >= WRAPPED
                        || text.starts_with(char::is_lowercase) && !layout::is_instruction(text);
                    line.tie == Tie::Item || is_cut && !above.ends_sentence()
                });
                let is_afterword = self.has_items
                    && above.is_none()
                    && !line.is_item()
                    && !layout::has_instruction(text)
                    && !lines
                        .iter()
                        .take(8)
                        .take_while(|it| !it.is_heading())
                        .any(Line::is_item);
                match written.instructions.last_mut().filter(|_| goes_on) {
                    Some(last) => last.text.extend([" ", text]),
                    None if line.kind == Kind::Plain
                        && line.words() <= 8
                        && !line.ends_sentence()
                        && text.starts_with(char::is_numeric)
                        && layout::has_unit(text)
                        && layout::is_measured(text) =>
                    {
                        self.is_open = false;
                        add_ingredient(written, text, section);
                    }
                    None if is_afterword => {
                        self.is_open = false;
                        self.note(text);
                    }
                    None => add_step(written, text, section),
                }
                self.has_items |= line.is_item();
            }
            INTRO => {
                let description = written.details.description.get_or_insert_default();
                description.extend([if description.is_empty() { "" } else { " " }, text]);
            }
            Part::Fact(fact) if fact != Fact::Note => {
                facts::take(written, fact, layout::HEADINGS[3], text);
                if is_single(fact) {
                    let is_early = written.ingredients.is_empty();
                    self.part = if is_early { INTRO } else { Part::Aside };
                }
            }
            _ => match written
                .details
                .note
                .as_mut()
                .filter(|_| above.is_some_and(|it| !it.ends_sentence()))
            {
                Some(note) => note.extend([" ", text]),
                None => self.note(text),
            },
        }
    }
}
