//! The diets that a recipe fits, and its allergens.

use maud::{Markup, html};

use super::page::Page;
use crate::model::Recipe;
use crate::model::names::listed;
use crate::reason::diet::{Allergen, Diet, DietCheck, Presence};
use crate::report::allergens::{LIMITS, sources, unknown};

pub(super) fn section(
    page: &Page<'_>,
    recipe: &Recipe,
    diets: &[Diet],
    checks: &[DietCheck],
) -> Markup {
    let types = &page.view.hierarchy;
    let verdicts = || diets.iter().zip(checks);
    let allergens = Allergen::all(verdicts().map(|(diet, it)| (diet.allergen.clone(), it.clone())));
    let found = allergens
        .iter()
        .filter(|it| it.presence <= Presence::MayContain);
    let unknown = unknown(recipe, &allergens, types);
    let conditions = |check: &DietCheck| {
        Vec::from_iter(check.caveats().map(|it| it.describe(recipe, types))).join(", and if ")
    };
    html! {
        @if !diets.is_empty() {
            section #diets {
                h2 { "Diets and allergens" }
                @if let Some(warning) = page.view.cookbook.kitchen_warning() { p { strong { (warning) } } }
                ul.tags aria-label="Diets that it fits" {
                    @for (diet, _) in verdicts().filter(|(_, check)| check.is_clear()) { li { (diet.label) } }
                }
                ul {
                    @for allergen in found {
                        li {
                            strong {
                                @if allergen.presence == Presence::Contains { "Contains " } @else { "May contain " }
                                (allergen.name)
                            }
                            ": " (sources(recipe, allergen, types).join("; "))
                        }
                    }
                    @if !unknown.is_empty() {
                        li { strong { "May have other allergens" } ": too little is known of " (listed(unknown)) }
                    }
                    @for (diet, check) in verdicts().filter(|(_, it)| it.is_safe() && !it.is_clear()) {
                        // An allergen's conditions are given above.
                        @if diet.allergen.is_none() { li { "It is " strong { (diet.label) } " if " (conditions(check)) } }
                    }
                }
                p.quiet { (LIMITS) }
            }
        }
    }
}
