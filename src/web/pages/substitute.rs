//! The form that asks for a substitution, and the page of its results.

use maud::{Markup, html};
use rustc_hash::FxHashSet;

use super::beside::beside;
use super::directions::changes;
use super::page::Page;
use crate::formats::method;
use crate::formats::picture::Picture;
use crate::model::Recipe;
use crate::model::names::listed;
use crate::reason::substitute::{Outcome, Solution};
use crate::report::summary::{self, Change};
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
    /// The names of the nodes that the cook lacks.
    pub lack: Vec<&'a str>,
    pub diets: Vec<&'a str>,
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
    let mut seen = FxHashSet::default();
    let mut lackable = foods.clone();
    lackable.retain(|&id| seen.insert(hierarchy.food_of(&recipe[id].ty)));
    let diets = cookbook.diets(hierarchy);
    html! {
        form.substitute action=(page.link("substitute")) aria-label="Substitute" {
            input type="hidden" name="recipe" value=(base.iri(recipe.iri()));
            details #lack open[!choice.lack.is_empty()] {
                summary { "Ingredients that I lack" }
                @for node in lackable.iter().map(|&id| &recipe[id]) {
                    @let food = hierarchy.label(&hierarchy.food_of(&node.ty));
                    (tick("lack", &node.name, &food, &choice.lack))
                }
            }
            @if !diets.is_empty() {
                details #diet open[!choice.diets.is_empty()] {
                    summary { "Diets" }
                    @for diet in &diets { (tick("diet", &diet.label, &diet.label, &choice.diets)) }
                }
            }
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
            button { "Substitute" }
        }
    }
}

fn tick(field: &str, value: &str, label: &str, ticked: &[&str]) -> Markup {
    html! {
        label { input type="checkbox" name=(field) value=(value) checked[ticked.contains(&value)]; (label) }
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
        .extend_pairs(choice.lack.iter().map(|node| ("lack", node)))
        .extend_pairs(choice.diets.iter().map(|diet| ("diet", diet)))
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
                @if let Some(warning) = summary::unknown(source, outcome, &view.hierarchy) {
                    p.problem role="alert" { (warning) }
                }
                @if outcome.solutions.is_empty() {
                    h2 { "No substitution was found" }
                    @for obstacle in &outcome.obstacles { p.problem { (obstacle) } }
                }
                (overview(&page, source, &outcome.solutions))
                @for (rank, found) in (1..).zip(&outcome.solutions) {
                    (solution(&page, source, rank, found, &question))
                }
            }
        }
    };
    page.plain(&format!("Substitution in {}", source.title()), body)
}

fn heading(page: &Page<'_>, source: &Recipe, solution: &Solution) -> String {
    let changes = solution.primary.iter().map(|binding| {
        let [from, to] = summary::names(source, solution, binding, &page.view.hierarchy);
        if solution.left_out.contains(&binding.node) {
            format!("no {from}")
        } else if solution.made.iter().any(|(node, _)| *node == binding.node) {
            format!("home-made {from}")
        } else {
            to
        }
    });
    let changes: indexmap::IndexSet<String> = changes.collect();
    match (solution.primary.is_empty(), solution.secondary.is_empty()) {
        (true, true) => "No change".to_owned(),
        (true, false) => "With the same ingredients".to_owned(),
        (false, _) => format!("With {}", listed(changes)),
    }
}

fn overview(page: &Page<'_>, source: &Recipe, solutions: &[Solution]) -> Markup {
    html! {
        @if solutions.len() > 1 {
            ol.method.overview {
                @for (rank, solution) in (1..).zip(solutions) {
                    li { a href={ "#result-" (rank) } { (heading(page, source, solution)) } }
                }
            }
        }
    }
}

fn solution(
    page: &Page<'_>,
    source: &Recipe,
    rank: usize,
    solution: &Solution,
    question: &str,
) -> Markup {
    let types = &page.view.hierarchy;
    let item = |class: &str, Change { what, why }: Change| {
        html! { li class=(class) { (what) @if let Some(why) = why { small { (why) } } } }
    };
    html! {
        section.solution id={ "result-" (rank) } {
            h2 { (rank) ". " (heading(page, source, solution)) }
            ul.changes {
                @for swap in summary::swaps(source, solution, types) { (item("primary", swap)) }
                @for mend in summary::mends(source, solution, types) { (item("secondary", mend)) }
            }
            @for note in &solution.notes { p.quiet { (note) } }
            p.confidence {
                strong { "Confidence: " (solution.confidence) }
                " (" (summary::confidence(solution.confidence)) ")"
                @if !solution.optimal { ". It is not proved the best, as the time ran out." }
            }
            (beside(source, &solution.recipe, types))
            p.downloads.quiet {
                span { "Download:" }
                @for (name, extension) in DOWNLOADS {
                    a href={ (question) "&download=" (rank) "." (extension) } { (name) }
                }
            }
            details {
                summary { "The graph, and each change to it" }
                .split {
                    div {
                        p.quiet { "Cost " (format!("{:.2}", solution.cost)) }
                        @if let Some(derivation) = solution.recipe.derivation() {
                            (changes(page, &solution.recipe, derivation))
                        }
                    }
                    figure { (page.picture(&Picture::of_recipe(&solution.recipe, types))) }
                }
            }
        }
    }
}
