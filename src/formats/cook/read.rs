//! From the text of one Cooklang file to a written recipe.

use cooklang::error::SourceDiag;
use cooklang::quantity::Value as Quantity;
use cooklang::{Content, Converter, CooklangParser, Extensions, Item, Modifiers};
use serde_json::Value;

use crate::formats::written::{Ingredient, Instruction, Written};
use crate::formats::{Input, ReadError, duration, facts};
use crate::model::Amount;
use crate::model::names::fold;

/// An ingredient that another recipe makes.
pub(super) struct Reference {
    /// Its place in the list of ingredients.
    pub ingredient: usize,
    /// The other recipe's path, as written.
    pub path: String,
}

/// The recipe, and the references in it.
pub(super) fn parse(input: &Input) -> Result<(Written, Vec<Reference>), ReadError> {
    let input = &Input::new(input.name(), super::prepare::prepared(input.text()));
    let parse = |extensions| {
        let parser = CooklangParser::new(extensions, Converter::empty());
        parser.parse(input.text()).into_result()
    };
    // Units stay as they are written. Text that the extensions refuse may be plain Cooklang.
    let extended =
        Extensions::INTERMEDIATE_PREPARATIONS | Extensions::COMPONENT_ALIAS | Extensions::MODES;
    let (recipe, _) = parse(extended)
        .or_else(|report| parse(Extensions::empty()).map_err(|_| report))
        .map_err(|report| located(input, report.errors().next()))?;
    let mut reader = Reader {
        recipe: &recipe,
        written: Written::default(),
        references: Vec::new(),
        places: Vec::new(),
    };
    reader.metadata();
    reader.ingredients();
    reader.method();
    let Reader {
        mut written,
        references,
        ..
    } = reader;
    if written.title.is_empty() {
        written.title = input.stem().to_owned();
    }
    if written.instructions.is_empty() {
        return Err(input.error("the recipe has no steps, so it makes no graph"));
    }
    Ok((written, references))
}

fn located(input: &Input, fault: Option<&SourceDiag>) -> ReadError {
    let Some(fault) = fault else {
        return input.error("it is not Cooklang");
    };
    let hint = fault.hints.first().map(|hint| format!(". {hint}"));
    let error = input.error(format!("{}{}", fault.message, hint.unwrap_or_default()));
    match fault.labels.first() {
        Some((span, _)) => error.at_offset(input.text(), span.start()),
        None => error,
    }
}

struct Reader<'a> {
    recipe: &'a cooklang::Recipe,
    written: Written,
    references: Vec<Reference>,
    /// For each marked ingredient, its place in the list; none for what an earlier step made.
    places: Vec<Option<usize>>,
}

impl Reader<'_> {
    fn metadata(&mut self) {
        let mut entries = Vec::new();
        for (key, value) in &self.recipe.metadata.map {
            let key = flat(&serde_json::to_value(key).unwrap_or_default());
            match serde_json::to_value(value).unwrap_or_default() {
                Value::Object(members) => {
                    entries.extend(
                        members
                            .iter()
                            .map(|(inner, v)| (format!("{key} {inner}"), flat(v))),
                    );
                }
                value => entries.push((key, flat(&value))),
            }
        }
        // An address says more than a name, and so takes the place first.
        entries.sort_by_key(|(key, _)| !key.ends_with("url"));
        for (key, value) in entries.into_iter().filter(|(_, value)| !value.is_empty()) {
            self.entry(&key, value);
        }
    }

    fn entry(&mut self, key: &str, value: String) {
        let details = &mut self.written.details;
        if let Some(name) = key.strip_prefix("nutrition ") {
            return facts::set_nutrient(details, name, &unit_spaced(&value));
        } else if let Some(fact) = facts::catalogued_as(key) {
            return facts::take(&mut self.written, fact, key, &value);
        }
        let time = || duration::to_iso(&value);
        let (field, value) = match fold(key).as_str() {
            "title" => return self.written.title = value,
            "course" | "category" => {
                details.categories = value.split(", ").map(str::to_owned).collect();
                return self.written.categories.clone_from(&details.categories);
            }
            "equipment" => {
                return details.equipment = value.split(", ").map(str::to_owned).collect();
            }
            "note" | "notes" => return self.note(&value),
            "description" | "introduction" => (&mut details.description, value),
            "author" | "author name" | "source author" => (&mut details.author, value),
            "source" | "source url" | "source name" | "url" => (&mut details.source, value),
            "servings" | "serves" if value.parse::<u32>().is_ok() => {
                let plural = if value == "1" { "" } else { "s" };
                (&mut details.makes, format!("{value} serving{plural}"))
            }
            "servings" | "serves" | "yield" | "makes" => {
                (&mut details.makes, value.replace('%', " "))
            }
            "prep time" | "time prep" => (&mut details.prep_time, time()),
            "cook time" | "time cook" => (&mut details.cook_time, time()),
            "time" | "duration" | "time required" | "total time" => {
                (&mut details.total_time, time())
            }
            _ => return self.note(&format!("{key}: {}", unit_spaced(&value))),
        };
        match field {
            None => *field = Some(value),
            Some(_) => self.note(&format!("{key}: {value}")),
        }
    }

    fn note(&mut self, text: &str) {
        facts::add_note(&mut self.written.details, text);
    }

    fn ingredients(&mut self) {
        for marked in &self.recipe.ingredients {
            let place = match marked.relation.references_to() {
                _ if marked.relation.is_intermediate_reference() => None,
                Some((first, _)) if marked.quantity.is_none() => {
                    self.places.get(first).copied().flatten()
                }
                _ => Some(self.ingredient(marked)),
            };
            self.places.push(place);
        }
    }

    fn ingredient(&mut self, marked: &cooklang::Ingredient) -> usize {
        let place = self.written.ingredients.len();
        let path = match &marked.reference {
            Some(reference) => Some(reference.path("/")),
            None => (marked.modifiers().contains(Modifiers::RECIPE)).then(|| marked.name.clone()),
        };
        (self.references).extend(path.map(|path| Reference {
            ingredient: place,
            path,
        }));
        let name = marked.name.trim_end_matches(".cook");
        let note = marked.note.as_deref().filter(|note| *note != "optional");
        let optional = marked.modifiers().is_optional() || note != marked.note.as_deref();
        let quantity = marked.quantity.as_ref();
        let amount = quantity.and_then(amount);
        let written = quantity.map(ToString::to_string).unwrap_or_default();
        // A unit may run on into a note: "cup, cubed".
        let (measure, aside) = written.split_once(", ").unwrap_or((&written, ""));
        let notes: Vec<&str> = [aside]
            .into_iter()
            .filter(|a| !a.is_empty() && amount.is_some())
            .chain(note)
            .collect();
        let note = Some(notes.join(", ")).filter(|note| !note.is_empty());
        let mut text = match quantity {
            Some(_) if amount.is_some() => format!("{measure} {name}"),
            Some(words) if words.unit().is_none() => format!("{name}, {words}"),
            Some(quantity) => format!("{quantity} {name}"),
            None => name.to_owned(),
        };
        text.extend(note.iter().map(|note| format!(", {note}")));
        text.extend(optional.then_some(" (optional)"));
        self.written.ingredients.push(Ingredient {
            text,
            name: Some(name.to_owned()),
            amount,
            note,
            optional,
            ..Ingredient::default()
        });
        place
    }

    fn method(&mut self) {
        for section in &self.recipe.sections {
            for content in &section.content {
                match content {
                    Content::Text(note) => self.note(note),
                    Content::Step(step) => self.step(&step.items, &section.name),
                }
            }
        }
    }

    fn step(&mut self, items: &[Item], section: &Option<String>) {
        let mut step = Instruction {
            section: section.clone(),
            ..Instruction::default()
        };
        for item in items {
            match item {
                Item::Text { value } => {
                    self.reference_in_prose(value, &step);
                    step.text += &value.replace('\n', " ");
                }
                Item::Ingredient { index } => {
                    let start = step.text.len();
                    step.text += self.recipe.ingredients[*index]
                        .display_name()
                        .trim_end_matches(".cook");
                    if let Some(place) = self.places[*index] {
                        step.mentions.push((start..step.text.len(), place));
                        let listed = &mut self.written.ingredients[place];
                        listed.section = listed.section.take().or_else(|| section.clone());
                    }
                }
                Item::Cookware { index } => {
                    let tool = &self.recipe.cookware[*index];
                    step.text += tool.display_name();
                    step.equipment.push(tool.name.clone());
                }
                Item::Timer { index } => {
                    let timer = &self.recipe.timers[*index];
                    let time = timer.quantity.as_ref().map(ToString::to_string);
                    step.text.extend(time.or_else(|| timer.name.clone()));
                }
                Item::InlineQuantity { index } => {
                    step.text += &self.recipe.inline_quantities[*index].to_string();
                }
            }
        }
        step.text.truncate(step.text.trim_end().len());
        if step.text.contains(char::is_alphanumeric) {
            self.written.instructions.push(step);
        }
    }

    /// Before Cooklang had references, people wrote "make the @stock{} from ./Stock.cook".
    fn reference_in_prose(&mut self, prose: &str, step: &Instruction) {
        let path = prose.find(".cook").and_then(|end| {
            let start = prose[..end].find("../").or(prose[..end].find("./"))?;
            Some(&prose[start..end]).filter(|_| !prose[..start].contains(". "))
        });
        if let (Some(path), Some(&(_, ingredient))) = (path, step.mentions.last()) {
            let path = path.to_owned();
            self.references.push(Reference { ingredient, path });
        }
    }
}

fn amount(quantity: &cooklang::Quantity) -> Option<Amount> {
    let unit = quantity.unit().and_then(|unit| unit.split(',').next());
    let (least, most) = match quantity.value() {
        Quantity::Number(number) => (number.value(), None),
        Quantity::Range { start, end } => (start.value(), Some(end.value())),
        Quantity::Text(text) => {
            let text = text.split(", ").next().unwrap_or(text);
            return Amount::parse(&format!("{text} {}", unit.unwrap_or_default()));
        }
    };
    Some(Amount {
        max_quantity: most,
        ..Amount::new(least, unit)
    })
}

/// "600%g" as "600 g", and "70% cocoa" as it is.
fn unit_spaced(value: &str) -> String {
    match value.split_once('%') {
        Some((number, unit))
            if number.parse::<f64>().is_ok() && unit.starts_with(char::is_alphabetic) =>
        {
            format!("{number} {unit}")
        }
        _ => value.to_owned(),
    }
}

/// A value of the metadata as text.
fn flat(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.trim().to_owned(),
        Value::Array(items) => items.iter().map(flat).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}
