//! Substitution, for the form on a recipe's page and for the API.

use std::collections::BTreeMap;
use std::str::FromStr;

use hyper::header;
use serde::Deserialize;

use super::call::Call;
use super::documents::media_type_of;
use super::message::{Fields, HTML, Refusal, Reply};
use crate::formats::Format;
use crate::formats::picture::{Picture, PictureFormat};
use crate::model::names::slug;
use crate::model::{NodeId, Recipe};
use crate::reason::substitute::{Outcome, Request};
use crate::web::pages::substitute::{self, Choice, DOWNLOADS};
use crate::web::view::{View, serialised};

const MOST_SOLUTIONS: usize = 10;
const SOLUTIONS_PER_PAGE: usize = 3;

/// The most names in one request.
const MOST_NAMES: usize = 64;

/// The flags of `mirepoix substitute`.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Question {
    pub recipe: String,
    #[serde(default)]
    replace: BTreeMap<String, String>,
    #[serde(default)]
    without: Vec<String>,
    #[serde(default)]
    lack: Vec<String>,
    #[serde(default)]
    diets: Vec<String>,
    #[serde(default)]
    have: Vec<String>,
    #[serde(default)]
    keep: Vec<String>,
    evidence: Option<String>,
    distance: Option<String>,
    top: Option<usize>,
}

pub(super) fn solve(call: &Call<'_>, recipe: &Recipe, asked: Question) -> Result<Outcome, Refusal> {
    fn parsed<T: FromStr<Err = String>>(text: Option<String>, usual: T) -> Result<T, Refusal> {
        text.map_or(Ok(usual), |text| text.parse().map_err(Refusal::bad))
    }
    let lists = [
        &asked.without,
        &asked.lack,
        &asked.diets,
        &asked.have,
        &asked.keep,
    ];
    let top = asked.top.unwrap_or(1);
    if asked.replace.len() + lists.map(Vec::len).iter().sum::<usize>() > MOST_NAMES {
        return Err(Refusal::bad(format!(
            "the request is over the limit of {MOST_NAMES} names"
        )));
    } else if !(1..=MOST_SOLUTIONS).contains(&top) {
        return Err(Refusal::bad(format!(
            "top must be from 1 to the limit of {MOST_SOLUTIONS}"
        )));
    }
    let _turn = call.state.heavy.enter()?;
    let stored = |names: &[String]| -> Result<Vec<String>, Refusal> {
        names.iter().map(|name| call.stored_name(name)).collect()
    };
    let pair =
        |(old, new): (&String, &String)| Ok((call.stored_name(old)?, call.stored_name(new)?));
    let usual = Request::default();
    let request = Request {
        replace: asked
            .replace
            .iter()
            .map(pair)
            .collect::<Result<_, Refusal>>()?,
        without: stored(&asked.without)?,
        lack: stored(&asked.lack)?,
        diets: stored(&asked.diets)?,
        have: stored(&asked.have)?,
        keep: stored(&asked.keep)?,
        evidence: parsed(asked.evidence, usual.evidence)?,
        distance: parsed(asked.distance, usual.distance.clone())?,
        top,
        budget: Some(call.state.options.timeout),
        ..usual
    };
    Ok(call
        .view
        .cookbook
        .substitute(recipe, &request, &call.view.hierarchy)?)
}

/// The results for the form's fields, or with `download=RANK.EXTENSION` one of them as a file.
pub(super) fn page(call: &Call<'_>) -> Result<Reply, Refusal> {
    let fields = Fields::parse(&call.request.query)?;
    let recipe = call.recipe(fields.get("recipe"))?;
    let ticked = |name| {
        let values = fields.all(name).map(str::trim);
        values.filter(|value| !value.is_empty()).collect()
    };
    let choice = Choice {
        ingredient: fields.get("ingredient"),
        with: fields.get("with"),
        lack: ticked("lack"),
        diets: ticked("diet"),
    };
    let outcome = question(&call.view, &recipe, &choice).and_then(|q| solve(call, &recipe, q));
    if !fields.get("download").is_empty() {
        return download(&call.view, &outcome?, fields.get("download"));
    }
    let page = |outcome| {
        Reply::new(
            HTML,
            substitute::results(&call.view, &recipe, &choice, outcome),
        )
    };
    Ok(match &outcome {
        Ok(outcome) => page(Ok(outcome)),
        Err(refusal) => page(Err(&call.published(&refusal.message))).with_status(refusal.status()),
    })
}

fn question(view: &View<'_>, recipe: &Recipe, choice: &Choice<'_>) -> Result<Question, Refusal> {
    let food = |id: NodeId| view.hierarchy.food_of(&recipe[id].ty).iri().to_owned();
    let lacked = |name: &&str| recipe.node_named(name).map_or((*name).to_owned(), food);
    let mut question = Question {
        lack: choice.lack.iter().map(lacked).collect(),
        diets: choice.diets.iter().map(|&diet| diet.to_owned()).collect(),
        top: Some(SOLUTIONS_PER_PAGE),
        ..Question::default()
    };
    let has_ticks = !choice.diets.is_empty() || !choice.lack.is_empty();
    match (recipe.node_named(choice.ingredient), choice.with) {
        (Some(id), "") => question.without.push(food(id)),
        (Some(id), new) => {
            _ = (question.replace).insert(recipe[id].ty.iri().to_owned(), new.to_owned())
        }
        (None, "") if choice.ingredient.is_empty() && has_ticks => {}
        (None, _) => {
            return Err(Refusal::bad(
                "Choose an ingredient to replace, one that you lack, or a diet.",
            ));
        }
    }
    Ok(question)
}

fn download(view: &View<'_>, outcome: &Outcome, which: &str) -> Result<Reply, Refusal> {
    let (rank, extension) = which.split_once('.').ok_or_else(Refusal::not_found)?;
    let place = rank
        .parse::<usize>()
        .ok()
        .and_then(|rank| rank.checked_sub(1));
    let is_offered = DOWNLOADS.iter().any(|(_, known)| *known == extension);
    let solution = place
        .filter(|_| is_offered)
        .and_then(|place| outcome.solutions.get(place));
    let recipe = &solution.ok_or_else(Refusal::not_found)?.recipe;
    let body = match Format::from_file_name(which) {
        Some(format) => {
            let quads = view.cookbook.quads_of(recipe, &view.hierarchy)?;
            serialised(&view.base.graph(&quads), format)?
        }
        None => {
            (Picture::of_recipe(recipe, &view.hierarchy).render(PictureFormat::Svg)).into_bytes()
        }
    };
    let name = slug(&recipe.name().replace(|c: char| !c.is_ascii(), " "));
    let disposition = format!("attachment; filename=\"{name}.{extension}\"");
    Ok(Reply::new(media_type_of(which), body).with(header::CONTENT_DISPOSITION, disposition))
}
