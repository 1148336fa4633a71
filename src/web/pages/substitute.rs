//! The form that asks for a substitution, and the page of its results.

use maud::{Markup, html};

use super::directions::{changes, directions};
use super::page::Page;
use crate::formats::method;
use crate::formats::picture::Picture;
use crate::model::Recipe;
use crate::model::names::listed;
use crate::reason::substitute::{Outcome, Solution};
use crate::web::view::View;

/// The files that a result can be downloaded as, by name and extension.
pub(in crate::web) const DOWNLOADS: [(&str, &str); 3] =
    [("Turtle", "ttl"), ("JSON-LD", "jsonld"), ("Picture", "svg")];

/// The fields of the form. Any may be empty.
#[derive(Debug, Default)]
pub(in crate::web) struct Choice<'a> {
    /// The name of the node to replace.
    pub ingredient: &'a str,
    /// What to put in its place.
    pub with: &'a str,
    pub diet: &'a str,
}

pub(super) fn form(page: &Page<'_>, recipe: &Recipe, choice: &Choice<'_>) -> Markup {
    let View {
        cookbook,
        hierarchy,
        base,
        ..
    } = page.view;
    let lines = method::all_ingredients(recipe, hierarchy).into_iter();
    let mut foods: Vec<_> = lines.flat_map(|line| line.foods).collect();
    foods.dedup();
    let diets = cookbook.diets(hierarchy);
    html! {
        form.substitute action=(page.link("substitute")) aria-label="Substitute" {
            input type="hidden" name="recipe" value=(base.iri(recipe.iri()));
            div {
                label for="ingredient" { "Replace" }
                select #ingredient name="ingredient" {
                    option value="" { "no ingredient" }
                    @for node in foods.iter().map(|&id| &recipe[id]) {
                        option value=(node.name) selected[node.name == choice.ingredient] {
                            (hierarchy.label(&node.ty))
                        }
                    }
                }
            }
            div {
                label for="with" { "With" }
                input #with name="with" value=(choice.with) placeholder="whatever suits best";
            }
            @if !diets.is_empty() {
                div {
                    label for="diet" { "Diet" }
                    select #diet name="diet" {
                        option value="" { "any" }
                        @for diet in &diets {
                            option value=(diet.label) selected[diet.label == choice.diet] { (diet.label) }
                        }
                    }
                }
            }
            button { "Substitute" }
        }
    }
}

/// The ranked results, or else why there are none.
pub(in crate::web) fn results(
    view: &View<'_>,
    source: &Recipe,
    choice: &Choice<'_>,
    outcome: Result<&Outcome, &str>,
) -> String {
    let page = Page::new(view, None);
    let fields = form_urlencoded::Serializer::new(String::new())
        .append_pair("recipe", &view.base.iri(source.iri()))
        .append_pair("ingredient", choice.ingredient)
        .append_pair("with", choice.with)
        .append_pair("diet", choice.diet)
        .finish();
    let question = format!("{}?{fields}", page.link("substitute"));
    let body = html! {
        p.kind { "Substitution in" }
        h1 { (page.recipe_link(source.iri())) }
        (form(&page, source, choice))
        @match outcome {
            Err(problem) => p.problem role="alert" { (problem) },
            Ok(outcome) => {
                @for warning in &outcome.warnings { p.quiet { (warning) } }
                @if !outcome.unknown.is_empty() {
                    @let unknown = outcome.unknown.iter().filter_map(|name| source.node_named(name));
                    p.problem role="alert" {
                        "Not known to be safe, as these ingredients are unknown: "
                        (listed(unknown.map(|id| view.hierarchy.label(&source[id].ty)))) "."
                    }
                }
                @if outcome.solutions.is_empty() {
                    h2 { "No substitution was found" }
                    @for obstacle in &outcome.obstacles { p.problem { (obstacle) } }
                }
                (overview(&page, &outcome.solutions))
                @for (rank, found) in (1..).zip(&outcome.solutions) {
                    (solution(&page, rank, found, &question))
                }
            }
        }
    };
    page.plain(&format!("Substitution in {}", source.title()), body)
}

fn heading(page: &Page<'_>, solution: &Solution) -> String {
    let label = |ty| page.view.hierarchy.label(ty);
    let changes = solution.primary.iter().map(|binding| {
        if solution.left_out.contains(&binding.node) {
            format!("no {}", label(&binding.from))
        } else if solution.made.iter().any(|(node, _)| *node == binding.node) {
            format!("home-made {}", label(&binding.from))
        } else {
            label(&binding.to)
        }
    });
    match (solution.primary.is_empty(), solution.secondary.is_empty()) {
        (true, true) => "No change".to_owned(),
        (true, false) => "With the same ingredients".to_owned(),
        (false, _) => format!("With {}", listed(changes)),
    }
}

fn overview(page: &Page<'_>, solutions: &[Solution]) -> Markup {
    html! {
        @if solutions.len() > 1 {
            ol.method.overview {
                @for (rank, solution) in (1..).zip(solutions) {
                    li { a href={ "#result-" (rank) } { (heading(page, solution)) } }
                }
            }
        }
    }
}

fn solution(page: &Page<'_>, rank: usize, solution: &Solution, question: &str) -> Markup {
    html! {
        section.solution id={ "result-" (rank) } {
            h2 { (rank) ". " (heading(page, solution)) }
            p.downloads.quiet {
                span {
                    "Cost " (format!("{:.2}", solution.cost))
                    @if !solution.optimal { ", not proved the least" }
                }
                span { "Download:" }
                @for (name, extension) in DOWNLOADS {
                    a href={ (question) "&download=" (rank) "." (extension) } { (name) }
                }
            }
            .split {
                div {
                    @if let Some(derivation) = solution.recipe.derivation() {
                        (changes(page, &solution.recipe, derivation))
                    }
                    @for note in &solution.notes { p.quiet { (note) } }
                    (directions(page, &solution.recipe))
                }
                figure { (page.picture(&Picture::of_recipe(&solution.recipe, &page.view.hierarchy))) }
            }
        }
    }
}
