//! [schema.org Recipe](https://schema.org/Recipe): JSON-LD files and saved web pages.

mod lists;
pub(super) mod loose_json;
mod node;
mod page;
mod read;
mod terms;
pub(super) mod triples;
mod write;

use std::sync::LazyLock;

use regex::Regex;
use scraper::Html;

use super::found::Found;
use super::html::{markup, tree};
use super::prose::article;
use super::written::Written;
use super::{Input, ReadError};
use crate::model::names::fold;
use page::Page;

pub(super) use read::{is_typed, recipe, recipes};
pub(crate) use write::of_recipe;

/// Whether JSON is what web pages embed, and not RDF that is to be stored as it is.
pub(super) fn is_of_a_page(json: &str) -> bool {
    // Instructions count too, so that a misspelled type is an error and no silent import.
    static SIGNS: LazyLock<Option<Regex>> = LazyLock::new(|| {
        let names = "(?i-u:recipe)|WebPage|WebSite|Article|NewsArticle|BlogPosting|BreadcrumbList";
        let prefix = r"(?:schema:|https?:\\?/\\?/schema\.org\\?/)?";
        Regex::new(&format!(
            r#"["']@?type["']\s*:\s*(?:\[[^\]]*)?["']\s*{prefix}(?:{names})\s*["']|"recipeInstructions"\s*:"#
        ))
        .ok()
    });
    let has_any = |marks: &[&str]| marks.iter().any(|mark| json.contains(mark));
    let is_schema_org = has_any(&["\"recipeIngredient", "\"recipeInstructions"])
        || (has_any(&["@context"]) && has_any(&["schema.org"]));
    is_schema_org
        && !has_any(&["mirepoix/ns#", "mirepoix\\/ns#"])
        && SIGNS.as_ref().is_some_and(|signs| signs.is_match(json))
}

/// What an input says about itself, and its elements if it is HTML.
fn page_of(input: &Input) -> Result<(Page, Option<Html>), ReadError> {
    let text = input.text();
    if !text.trim_start().starts_with(['{', '[', '/', '`']) {
        let html = tree::parse(text).map_err(|cause| input.error(cause))?;
        return Ok((Page::read(&html, text), Some(html)));
    }
    let scripts = loose_json::parse(text)
        .map_err(|fault| input.error(fault.cause).at_offset(text, fault.offset))?;
    let page = Page {
        scripts,
        ..Page::default()
    };
    Ok((page, None))
}

/// The JSON-LD of a page or a file, as one document.
pub(crate) fn json_ld(input: &Input) -> Result<Input, ReadError> {
    let (page, html) = page_of(input)?;
    if page.broken.is_some() {
        return Err(no_recipe(input, &page, html.is_some()));
    }
    let json = serde_json::Value::from(page.scripts).to_string();
    Ok(Input::new(input.name(), json))
}

/// The recipes of a page or a JSON-LD file, each read or refused. There is at least one.
pub(super) fn read(input: &Input) -> Result<Vec<Result<Found, ReadError>>, ReadError> {
    let (page, html) = page_of(input)?;
    let mut recipes = recipes(&page.scripts);
    for item in read::recipes(&page.items) {
        match recipes
            .iter_mut()
            .take(100)
            .find(|recipe| are_one(recipe, &item))
        {
            Some(recipe) => complete(recipe, item),
            None => recipes.push(item),
        }
    }
    // Pages also describe the recipes that they link to, and some describe their own twice.
    if recipes.iter().any(|recipe| !recipe.instructions.is_empty()) {
        let whole = |recipe: &&Written| !recipe.instructions.is_empty();
        let titles: Vec<String> = recipes
            .iter()
            .filter(whole)
            .map(|r| r.title.clone())
            .collect();
        recipes.retain(|r| whole(&r) || !(r.ingredients.is_empty() || titles.contains(&r.title)));
    }
    let title = markup::lines(page.title.as_deref().unwrap_or_default()).join(" ");
    let is_whole = |it: &Written| !it.ingredients.is_empty() && !it.instructions.is_empty();
    let mut found: Vec<Found> = recipes.into_iter().map(Found::new).collect();
    let html = html.as_ref().map(|html| {
        (
            html,
            found.len() <= 1 && !found.iter().any(|it| is_whole(&it.written)),
        )
    });
    if let Some(mut read) = html
        .filter(|it| it.1)
        .and_then(|(html, _)| article::read(html, &title))
    {
        let warning = match found.pop() {
            Some(Found { mut written, .. }) => {
                let lacked = if written.instructions.is_empty() {
                    "steps"
                } else {
                    "ingredients"
                };
                complete(&mut written, read.written);
                read.written = written;
                format!(
                    "the page's markup has no {lacked}, so they were read from its text; check them"
                )
            }
            None => {
                read.written.details.image.clone_from(&page.image);
                "the page has no recipe markup that can be read, so its text was read; check the result".to_owned()
            }
        };
        read.warnings.insert(0, warning);
        found.push(read);
    }
    if found.is_empty() {
        return Err(no_recipe(input, &page, html.is_some()));
    }
    let finish = |mut found: Found| {
        let recipe = &mut found.written;
        if recipe.title.is_empty() {
            recipe.title.clone_from(&title);
        }
        recipe.details.source = recipe
            .details
            .source
            .take()
            .or_else(|| page.address.clone());
        found.complete(input)
    };
    Ok(found.into_iter().map(finish).collect())
}

/// Whether a page's JSON-LD and its microdata describe the same recipe.
fn are_one(script: &Written, item: &Written) -> bool {
    let lines =
        |it: &Written| Vec::from_iter(it.ingredients.iter().take(100).map(|line| fold(&line.text)));
    let (ours, theirs) = (lines(script), lines(item));
    let shared = theirs.iter().filter(|line| ours.contains(line)).count();
    item.title.is_empty() || fold(&script.title) == fold(&item.title) || shared * 2 > theirs.len()
}

/// Gives a recipe the title and the lists that it lacks, from another description of it.
fn complete(recipe: &mut Written, other: Written) {
    if recipe.title.is_empty() {
        recipe.title = other.title;
    }
    if recipe.ingredients.is_empty() {
        recipe.ingredients = other.ingredients;
    }
    if recipe.instructions.is_empty() {
        recipe.instructions = other.instructions;
    }
}

fn no_recipe(input: &Input, page: &Page, is_page: bool) -> ReadError {
    match page.broken {
        Some((offset, cause)) => {
            let error = input.error(format!("the page's recipe cannot be read: {cause}"));
            (offset.into_iter()).fold(error, |error, at| error.at_offset(input.text(), at))
        }
        None if is_page => input.error(
            "the HTML page has no recipe: nothing in it is marked as a schema.org Recipe, and its \
             text has no clear ingredients and steps. Paste the recipe into `mirepoix import -`",
        ),
        None => input.error(
            "it has no recipe: nothing in it is a schema.org Recipe. \
             `import --format jsonld` stores it as plain RDF",
        ),
    }
}
