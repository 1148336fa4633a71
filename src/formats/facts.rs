//! A recipe's details as keys and values, for every format that states them so.

use super::duration;
use super::written::Written;
use crate::language::facts::{Fact, nutrient, nutrients, servings};
use crate::model::{Author, RecipeDetails};

/// The key of [`RecipeDetails::nutrition`] for what names no nutrient of schema.org.
const OTHER_NUTRITION: &str = "description";

/// Takes the value of a fact. Where the recipe can have only one, a second goes to the notes.
pub(crate) fn take(written: &mut Written, fact: Fact, key: &str, value: &str) {
    if fact == Fact::Title && written.title.is_empty() {
        value.trim().clone_into(&mut written.title);
    } else if !set(&mut written.details, fact, value) {
        add_note(&mut written.details, &format!("{key}: {}", value.trim()));
    }
    written.categories.clone_from(&written.details.categories);
}

/// Sets a fact, or adds to one that is a list, whose values commas divide. Gives `false` if there
/// is no room for it.
pub(crate) fn set(details: &mut RecipeDetails, fact: Fact, value: &str) -> bool {
    let value = value.trim();
    let once =
        |field: &mut Option<String>, value: String| *field.get_or_insert(value.clone()) == value;
    let list = |list: &mut Vec<String>| {
        for item in value.split([',', '\n']).map(str::trim) {
            let item = item.strip_prefix('#').unwrap_or(item);
            if !item.is_empty() && !list.iter().any(|other| other == item) {
                list.push(item.to_owned());
            }
        }
    };
    let text = value.to_owned();
    match fact {
        _ if value.is_empty() => {}
        Fact::Title => return false,
        Fact::Description => return once(&mut details.description, text),
        Fact::Source => return once(&mut details.source, text),
        Fact::Serves if !value.contains(char::is_alphabetic) => {
            return once(&mut details.makes, servings(value));
        }
        Fact::Serves | Fact::Makes => return once(&mut details.makes, text),
        Fact::PrepTime => return once(&mut details.prep_time, duration::to_iso(value)),
        Fact::CookTime => return once(&mut details.cook_time, duration::to_iso(value)),
        Fact::TotalTime => return once(&mut details.total_time, duration::to_iso(value)),
        Fact::Image => return once(&mut details.image, text),
        Fact::Licence => return once(&mut details.licence, text),
        Fact::Published => return once(&mut details.published, text),
        Fact::Language => return once(&mut details.language, text),
        Fact::Author => details.add_author(Author::new(value)),
        Fact::Category => list(&mut details.categories),
        Fact::Tags => list(&mut details.tags),
        Fact::Cuisine => list(&mut details.cuisines),
        Fact::Diet => list(&mut details.diets),
        Fact::Equipment => details.equipment.push(text),
        Fact::Note => add_note(details, value),
        Fact::Nutrition => set_nutrition(details, value),
    }
    true
}

/// Adds a line to the notes.
pub(crate) fn add_note(details: &mut RecipeDetails, text: &str) {
    let note = details.note.get_or_insert_default();
    note.extend([if note.is_empty() { "" } else { "\n" }, text.trim()]);
}

/// Takes one nutrient, by its usual name or its schema.org property.
pub(crate) fn set_nutrient(details: &mut RecipeDetails, name: &str, value: &str) {
    let (name, value) = (name.trim(), value.trim());
    match nutrient(name).filter(|property| !details.nutrition.contains_key(*property)) {
        _ if value.is_empty() => {}
        Some(property) => _ = (details.nutrition).insert(property.to_owned(), value.to_owned()),
        None => {
            let other = details.nutrition.entry(OTHER_NUTRITION.into()).or_default();
            other.extend((!other.is_empty()).then_some("; "));
            if !["", OTHER_NUTRITION].contains(&name) {
                other.extend([name, ": "]);
            }
            other.push_str(value);
        }
    }
}

/// Takes nutrition in words: "Calories: 200 | Fat: 3 g".
fn set_nutrition(details: &mut RecipeDetails, text: &str) {
    for part in text.split(['\n', ';', '|']) {
        let (name, value) = part.split_once(':').unwrap_or(("", part));
        set_nutrient(details, name, value);
    }
}

/// The nutrients by name, in the order of a food label. What else is said comes last, with no name.
pub(crate) fn nutrition(details: &RecipeDetails) -> Vec<(&'static str, &str)> {
    if details.nutrition.is_empty() {
        return Vec::new();
    }
    let all = nutrients().into_iter().chain([("", OTHER_NUTRITION)]);
    all.filter_map(|(name, property)| Some((name, details.nutrition.get(property)?.as_str())))
        .collect()
}

/// The facts that describe and file a recipe, which a cook does not need at the stove. Each key
/// reads back through [`set`].
pub(crate) fn catalogued(details: &RecipeDetails) -> Vec<(&'static str, String)> {
    let joined = |names: &[String]| Some(names.join(", ")).filter(|names| !names.is_empty());
    let nutrient = |(name, value): (&str, &str)| match name {
        "" => value.to_owned(),
        name => format!("{name}: {value}"),
    };
    let nutrition: Vec<String> = nutrition(details).into_iter().map(nutrient).collect();
    let nutrition = Some(nutrition.join("; ")).filter(|text| !text.is_empty());
    let facts = [
        ("cuisine", joined(&details.cuisines)),
        ("tags", joined(&details.tags)),
        ("diet", joined(&details.diets)),
        ("nutrition", nutrition),
        ("image", details.image.clone()),
        ("published", details.published.clone()),
        ("language", details.language.clone()),
        ("license", details.licence.clone()),
    ];
    let present = |(key, value): (_, Option<String>)| Some((key, value?));
    facts.into_iter().filter_map(present).collect()
}

/// The fact that a key names, if it is one of [`catalogued`].
pub(crate) fn catalogued_as(key: &str) -> Option<Fact> {
    use Fact::{Cuisine, Diet, Image, Language, Licence, Nutrition, Published, Tags};
    let facts = [
        Cuisine, Tags, Diet, Nutrition, Image, Published, Language, Licence,
    ];
    Fact::named(key).filter(|fact| facts.contains(fact))
}
