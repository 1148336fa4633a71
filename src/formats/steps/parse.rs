//! The syntax of `.steps`.

use crate::formats::{Input, ReadError, duration, facts};
use crate::model::names::fold;
use crate::model::{Author, NodeDetails, RecipeDetails, Remark};

const ARROWS: [&str; 5] = ["-->", "->", "=>", "→", "–>"];
const EXAMPLE: &str = "as in `chopped carrot + water -> boil -> soup`";

/// A food or an action, as a line names it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Mention {
    pub words: String,
    /// The name or IRI in angle brackets, which means exactly that type.
    pub exact: Option<String>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Step {
    pub line: u64,
    pub inputs: Vec<Mention>,
    pub action: Mention,
    pub outputs: Vec<Mention>,
    pub details: NodeDetails,
}

/// A line of the list of ingredients, and the food that it is.
#[derive(Debug, Clone)]
pub(super) struct Listed {
    pub line: u64,
    pub food: Mention,
    pub text: String,
    pub section: Option<String>,
}

/// One recipe of a file, with its names not yet looked up.
#[derive(Debug, Clone, Default)]
pub(crate) struct Outline {
    pub title: String,
    pub details: RecipeDetails,
    /// Its lines, without comments and spacing.
    pub content: Vec<String>,
    pub(super) file: String,
    pub(super) ingredients: Vec<Listed>,
    pub(super) steps: Vec<Step>,
}

/// Whether a line reads as a step.
pub(crate) fn looks_like(line: &str) -> bool {
    !line.trim_start().starts_with(['<', '@', '%', '"'])
        && !line.trim_end().ends_with(['.', ';', ','])
        && groups(line).is_ok_and(|groups| groups.len() >= 3)
}

/// The recipes of a file, each read or refused. A line of dashes stands between two.
pub(crate) fn parse(input: &Input) -> Vec<Result<Outline, ReadError>> {
    let lines: Vec<(u64, &str)> = (1..).zip(input.text().lines().map(str::trim)).collect();
    let is_rule = |(_, line): &(u64, &str)| line.len() >= 3 && line.chars().all(|c| c == '-');
    let is_blank = |(_, line): &(u64, &str)| line.is_empty() || line.starts_with('#');
    let parts = lines
        .split(is_rule)
        .filter(|part| !part.iter().all(is_blank));
    let mut outlines: Vec<_> = parts.map(|part| outline(input, part)).collect();
    if outlines.is_empty() {
        outlines.push(outline(input, &lines));
    }
    outlines
}

fn outline(input: &Input, lines: &[(u64, &str)]) -> Result<Outline, ReadError> {
    let mut parser = Parser::default();
    for &(number, line) in lines
        .iter()
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
    {
        (parser.line(number, line)).map_err(|cause| input.error(cause).on_line(number))?;
    }
    let mut outline = parser.outline;
    if outline.title.is_empty() {
        let heading = lines.iter().find(|(_, line)| !line.is_empty());
        let heading = heading.and_then(|(_, line)| line.strip_prefix('#'));
        let heading = heading
            .map(|text| text.trim_matches(['#', ' ']))
            .filter(|text| !text.is_empty());
        outline.title = heading.unwrap_or(input.stem()).to_owned();
    }
    if outline.steps.is_empty() {
        let cause = format!(
            "the recipe \"{}\" has no steps; write one to a line, {EXAMPLE}",
            outline.title
        );
        return Err(input
            .error(cause)
            .on_line(lines.first().map_or(1, |line| line.0)));
    }
    outline.file = input.name().to_owned();
    Ok(outline)
}

#[derive(Default)]
struct Parser {
    outline: Outline,
    section: Option<String>,
    /// The number of steps and remarks so far.
    position: u32,
}

impl Parser {
    fn line(&mut self, number: u64, line: &str) -> Result<(), String> {
        let spaced = || line.split_whitespace().collect::<Vec<_>>().join(" ");
        if let Some(words) = line.strip_prefix('>') {
            add_line(&mut self.last_step("a step's words")?.text, words.trim());
        } else if let Some((key, value)) = line.split_once(':')
            && self.field(number, &fold(key), value.trim())?
        {
        } else if self.outline.title.is_empty() && self.outline.steps.is_empty() && !has_arrow(line)
        {
            self.outline.title = spaced();
            return Ok(());
        } else {
            return self.steps(number, line);
        }
        self.outline.content.push(spaced());
        Ok(())
    }

    fn last_step(&mut self, what: &str) -> Result<&mut NodeDetails, String> {
        let step = self.outline.steps.last_mut().map(|step| &mut step.details);
        step.ok_or_else(|| format!("{what} must stand after its line, and there is no step yet"))
    }

    /// Takes a line such as `source: …`, if the key is known.
    fn field(&mut self, line: u64, key: &str, value: &str) -> Result<bool, String> {
        let details = &mut self.outline.details;
        let text = value.to_owned();
        match key {
            "title" => self.outline.title = text,
            "description" => add_line(&mut details.description, value),
            "note" => add_line(&mut details.note, value),
            "author" => details.add_author(Author::new(text)),
            "source" => details.source = Some(text),
            "serves" | "servings" if value.parse::<u32>().is_ok() => {
                details.makes = Some(format!("{value} servings"))
            }
            "makes" | "yield" | "serves" | "servings" => details.makes = Some(text),
            "prep time" => details.prep_time = Some(duration::to_iso(value)),
            "cook time" => details.cook_time = Some(duration::to_iso(value)),
            "total time" | "time" => details.total_time = Some(duration::to_iso(value)),
            "category" => details.categories.push(text),
            "equipment" => details.equipment.push(text),
            "uses" => self.last_step("a step's equipment")?.equipment.push(text),
            "section" => self.section = Some(text).filter(|name| !name.is_empty()),
            "remark" => {
                self.position += 1;
                let position = Some(self.position);
                details.remarks.push(Remark::new(text, position));
            }
            "ingredient" => self.ingredient(line, value)?,
            _ if self.outline.title.is_empty() || has_arrow(value) => return Ok(false),
            _ => {
                let fact = facts::catalogued_as(key);
                return Ok(fact.is_some_and(|fact| facts::set(details, fact, value)));
            }
        }
        Ok(true)
    }

    fn ingredient(&mut self, line: u64, value: &str) -> Result<(), String> {
        let split = value.match_indices(" = ").find_map(|(at, mark)| {
            let food = groups(&value[..at]).ok()?.pop()?.pop()?;
            Some((food, &value[at + mark.len()..]))
        });
        let (food, text) =
            split.ok_or("write an ingredient as `ingredient: onion = 2 large onions`")?;
        self.outline.ingredients.push(Listed {
            line,
            food,
            text: text.trim().to_owned(),
            section: self.section.clone(),
        });
        Ok(())
    }

    /// Takes `foods -> action -> foods`, which may go on with more actions and foods.
    fn steps(&mut self, line: u64, text: &str) -> Result<(), String> {
        let groups = groups(without_number(text))?;
        if groups.len() < 3 || groups.len() % 2 == 0 {
            return Err(format!(
                "a step is its foods, its action and what it makes, with an arrow between each, {EXAMPLE}"
            ));
        }
        for step in groups.windows(3).step_by(2) {
            let places = ["what the step takes", "the action", "what the step makes"];
            let is_lacking =
                |(group, _): &(&Vec<Mention>, &str)| group.contains(&Mention::default());
            if let Some((_, place)) = step.iter().zip(places).find(is_lacking) {
                return Err(format!("a name is missing in {place}; write it {EXAMPLE}"));
            }
            let [action] = step[1].as_slice() else {
                return Err(
                    "a step has one action; put an action with a + in its name in quotes"
                        .to_owned(),
                );
            };
            self.position += 1;
            self.outline.steps.push(Step {
                line,
                inputs: step[0].clone(),
                action: action.clone(),
                outputs: step[2].clone(),
                details: NodeDetails {
                    position: Some(self.position),
                    section: self.section.clone(),
                    ..NodeDetails::default()
                },
            });
        }
        let spelled = |group: &Vec<Mention>| {
            group
                .iter()
                .map(Mention::to_string)
                .collect::<Vec<_>>()
                .join(" + ")
        };
        (self.outline.content).push(groups.iter().map(spelled).collect::<Vec<_>>().join(" -> "));
        Ok(())
    }
}

fn add_line(text: &mut Option<String>, line: &str) {
    *text = Some(
        text.take()
            .map_or_else(|| line.to_owned(), |text| format!("{text}\n{line}")),
    );
}

pub(super) fn has_arrow(line: &str) -> bool {
    ARROWS.iter().any(|arrow| line.contains(arrow))
}

/// A line without a leading "1." or bullet.
fn without_number(line: &str) -> &str {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let marks: &[&str] = if rest.len() < line.len() {
        &[". ", ") "]
    } else {
        &["- ", "* "]
    };
    marks
        .iter()
        .find_map(|mark| rest.strip_prefix(mark))
        .unwrap_or(line)
}

/// The mentions between the arrows of a line. A missing one is empty.
fn groups(line: &str) -> Result<Vec<Vec<Mention>>, String> {
    let (mut groups, mut group) = (Vec::new(), Vec::new());
    let mut mention = Mention::default();
    let finish = |mention: &mut Mention| Mention {
        words: std::mem::take(&mut mention.words)
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" "),
        exact: mention.exact.take(),
    };
    let mut chars = line.chars();
    loop {
        if let Some(rest) = ARROWS
            .iter()
            .find_map(|arrow| chars.as_str().strip_prefix(arrow))
        {
            group.push(finish(&mut mention));
            groups.push(std::mem::take(&mut group));
            chars = rest.chars();
            continue;
        }
        let at_word = mention
            .words
            .chars()
            .next_back()
            .is_none_or(char::is_whitespace);
        match chars.next() {
            None => break,
            Some('#') if at_word => break,
            Some('+') => group.push(finish(&mut mention)),
            Some('"') if at_word => mention.words += &until('"', &mut chars)?,
            Some('“') if at_word => mention.words += &until('”', &mut chars)?,
            Some('<') if at_word => mention.exact = Some(until('>', &mut chars)?),
            Some(c) => mention.words.push(c),
        }
    }
    group.push(finish(&mut mention));
    groups.push(group);
    Ok(groups)
}

fn until(close: char, chars: &mut std::str::Chars<'_>) -> Result<String, String> {
    let mut text = String::new();
    loop {
        match chars.next() {
            Some(c) if c == close => return Ok(text),
            Some('\\') => text.extend(chars.next()),
            Some(c) => text.push(c),
            None => return Err(format!("a name lacks its closing {close}")),
        }
    }
}

impl std::fmt::Display for Mention {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let escaped = |text: &str, close: &str| {
            let text = text.replace(char::is_whitespace, " ").replace('\\', "\\\\");
            text.replace(close, &format!("\\{close}"))
        };
        let words = &self.words;
        let is_plain = !words.contains(['+', '#', '"', '“', '<', '>', ':', '=', '→', '\n', '\r'])
            && without_number(words) == words
            && !words.ends_with(['-', '–']);
        let words = if is_plain {
            words.clone()
        } else {
            format!("\"{}\"", escaped(words, "\""))
        };
        let exact = self
            .exact
            .as_ref()
            .map(|exact| format!(" <{}>", escaped(exact, ">")));
        f.write_str((words + &exact.unwrap_or_default()).trim_start())
    }
}
