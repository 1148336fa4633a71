//! [schema.org Recipe](https://schema.org/Recipe): JSON-LD files and saved web pages.

mod loose_json;
mod markup;
mod page;
mod read;
mod terms;
mod write;

use std::sync::LazyLock;

use regex::Regex;

use super::written::Written;
use super::{Input, ReadError};
use page::Page;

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

/// What an input says about itself, and whether it is HTML.
fn page_of(input: &Input) -> Result<(Page, bool), ReadError> {
    let text = input.text();
    if !text.trim_start().starts_with(['{', '[', '/', '`']) {
        return Ok((Page::parse(text), true));
    }
    let scripts = loose_json::parse(text)
        .map_err(|fault| input.error(fault.cause).at_offset(text, fault.offset))?;
    let page = Page {
        scripts,
        ..Page::default()
    };
    Ok((page, false))
}

/// The JSON-LD of a page or a file, as one document.
pub(crate) fn json_ld(input: &Input) -> Result<Input, ReadError> {
    let (page, is_page) = page_of(input)?;
    if page.broken.is_some() {
        return Err(no_recipe(input, &page, is_page));
    }
    let json = serde_json::Value::from(page.scripts).to_string();
    Ok(Input::new(input.name(), json))
}

/// The recipes of a page or a JSON-LD file, each read or refused. There is at least one.
pub(crate) fn read(input: &Input) -> Result<Vec<Result<Written, ReadError>>, ReadError> {
    let (page, is_page) = page_of(input)?;
    let mut recipes = read::recipes(&page.scripts);
    if recipes.iter().all(|recipe| recipe.instructions.is_empty()) {
        recipes.extend(read::recipes(&page.items));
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
    if recipes.is_empty() {
        return Err(no_recipe(input, &page, is_page));
    }
    let finish = |mut recipe: Written| {
        if recipe.title.is_empty() {
            let title = markup::lines(page.title.as_deref().unwrap_or(input.stem()));
            recipe.title = title.join(" ");
        }
        recipe.details.source = recipe.details.source.or_else(|| page.address.clone());
        if recipe.instructions.is_empty() {
            let title = &recipe.title;
            return Err(input.error(format!(
                "the recipe \"{title}\" has no steps (recipeInstructions), so it makes no graph"
            )));
        }
        Ok(recipe)
    };
    Ok(recipes.into_iter().map(finish).collect())
}

fn no_recipe(input: &Input, page: &Page, is_page: bool) -> ReadError {
    match page.broken {
        Some((offset, cause)) => {
            let error = input.error(format!("the page's recipe cannot be read: {cause}"));
            (offset.into_iter()).fold(error, |error, at| error.at_offset(input.text(), at))
        }
        None if is_page => input.error(
            "the HTML page has no recipe: nothing in it is marked as a schema.org Recipe, \
             in JSON-LD or in microdata",
        ),
        None => input.error(
            "it has no recipe: nothing in it is a schema.org Recipe. \
             `import --format jsonld` stores it as plain RDF",
        ),
    }
}
