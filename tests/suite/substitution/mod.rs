//! Acceptability, distances, diets and type substitution.

mod accept;
mod brute_force;
mod commands;
mod cooking;
mod diets;
mod distance;
mod foreign;
mod mending;
mod outside;
mod roles;
mod words;

use std::sync::LazyLock;

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::{Binding, Hierarchy, Recipe};
use mirepoix::reason::substitute::Outcome;
use mirepoix::store::ImportOptions;
use mirepoix::store::substitution::Request;

/// Written recipes: the title, the ingredient lines and the method.
const WRITTEN: &[(&str, &[&str], &[&str])] = &[
    (
        "Honey cake",
        &[
            "200 g butter, softened",
            "100 g honey",
            "2 large eggs",
            "200 g plain flour",
            "100 ml milk",
            "2 tbsp peanut butter",
        ],
        &[
            "Preheat the oven to 180C.",
            "Butter a cake tin.",
            "Beat the butter, honey and peanut butter together.",
            "Beat in 2 eggs.",
            "Fold in the flour and the milk.",
            "Bake for 40 minutes.",
            "Serve with cream.",
        ],
    ),
    (
        "Plain omelette",
        &["3 eggs", "1 tbsp olive oil"],
        &["Beat the eggs.", "Fry the eggs in the oil for 3 minutes."],
    ),
    (
        "Carrot and onion soup",
        &[
            "4 carrots",
            "1 onion",
            "1 litre vegetable stock",
            "1 tbsp parsley, to garnish",
        ],
        &[
            "Chop the carrots and the onion.",
            "Simmer the carrots and onion in the stock for 20 minutes.",
            "Blend the soup.",
            "Garnish with the parsley.",
        ],
    ),
    (
        "Green pasta",
        &["300 g fresh spaghetti", "4 tbsp pesto", "1 tbsp soy sauce"],
        &[
            "Boil the spaghetti for 3 minutes.",
            "Drain the pasta.",
            "Toss with the pesto and the soy sauce.",
        ],
    ),
    (
        "Soda scones",
        &["250 g plain flour", "200 ml buttermilk"],
        &["Mix the flour and the buttermilk.", "Bake for 15 minutes."],
    ),
    (
        "Chicken and rice",
        &[
            "2 boneless chicken breasts",
            "200 g basmati rice",
            "500 ml chicken stock",
        ],
        &[
            "Fry the chicken for 5 minutes.",
            "Add the rice and the stock.",
            "Simmer for 12 minutes.",
        ],
    ),
    (
        "Odd salad",
        &["1 lettuce", "2 tbsp zorblax"],
        &["Toss the lettuce with the zorblax."],
    ),
];

/// The kitchen, with the written recipes.
static KITCHEN: LazyLock<Cookbook> = LazyLock::new(|| {
    let inputs = WRITTEN.iter().map(|(title, lines, method)| {
        let recipe = serde_json::json!({
            "@context": "https://schema.org", "@type": "Recipe",
            "name": title, "recipeIngredient": lines, "recipeInstructions": method,
        });
        Input::new(format!("{title}.json"), recipe.to_string())
    });
    let mut cookbook = Cookbook::kitchen().unwrap();
    cookbook.import(inputs, &ImportOptions::default()).unwrap();
    cookbook
});

/// The request for flags such as `replace a=b; without c; top 3`.
fn request(flags: &str) -> Request {
    let mut request = Request::default();
    request.budget = None;
    for (flag, value) in flags.split("; ").map(|flag| flag.split_once(' ').unwrap()) {
        match flag {
            "replace" => {
                let (old, new) = value.split_once('=').unwrap();
                request.replace.push((old.into(), new.into()));
            }
            "without" => request.without.push(value.into()),
            "lack" => request.lack.push(value.into()),
            "diet" => request.diets.push(value.into()),
            "have" => request.have.extend(value.split(',').map(Into::into)),
            "keep" => request.keep.push(value.into()),
            "evidence" => request.evidence = value.parse().unwrap(),
            "distance" => request.distance = value.parse().unwrap(),
            "cost" => request.aggregate = value.parse().unwrap(),
            "top" => request.top = value.parse().unwrap(),
            _ => panic!("no flag {flag}"),
        }
    }
    request
}

/// An outcome, and the hierarchy that knows its types.
struct Asked {
    outcome: Outcome,
    types: Hierarchy,
}

fn ask(cookbook: &Cookbook, recipe: &str, flags: &str) -> Asked {
    let types = cookbook.hierarchy();
    let outcome = cookbook.substitute(&cookbook.recipe(recipe).unwrap(), &request(flags), &types);
    Asked {
        outcome: outcome.unwrap(),
        types,
    }
}

impl Asked {
    #[track_caller]
    fn best(&self) -> &Recipe {
        let best = self.outcome.solutions.first();
        &best
            .unwrap_or_else(|| panic!("{:?}", self.outcome.obstacles))
            .recipe
    }

    /// "old > new" for each binding.
    fn shown(&self, bindings: &[Binding]) -> Vec<String> {
        let show = |b: &Binding| {
            format!(
                "{} > {}",
                self.types.label(&b.from),
                self.types.label(&b.to)
            )
        };
        bindings.iter().map(show).collect()
    }

    #[track_caller]
    fn primary(&self) -> Vec<String> {
        self.shown(&self.best().derivation().unwrap().primary)
    }

    #[track_caller]
    fn secondary(&self) -> Vec<String> {
        self.shown(&self.best().derivation().unwrap().secondary)
    }

    /// What each solution puts in the first primary node.
    fn offers(&self) -> Vec<String> {
        let solutions = self.outcome.solutions.iter();
        solutions
            .map(|solution| self.types.label(&solution.primary[0].to))
            .collect()
    }

    /// Every label, line, step and remark of the best recipe.
    #[track_caller]
    fn words(&self) -> String {
        let recipe = self.best();
        let mut words = vec![recipe.title().to_owned()];
        for node in recipe.nodes() {
            words.push(self.types.label(&node.ty));
            words.extend(node.details.text.clone());
        }
        words.extend(
            recipe
                .details()
                .remarks
                .iter()
                .map(|remark| remark.text.clone()),
        );
        words.join("\n")
    }

    #[track_caller]
    fn says(&self, texts: &[&str]) {
        let words = self.words();
        texts
            .iter()
            .for_each(|text| assert!(words.contains(text), "no {text:?} in\n{words}"));
    }

    #[track_caller]
    fn fails_with(&self, text: &str) {
        assert!(self.outcome.solutions.is_empty(), "{}", self.words());
        let obstacles = format!("{:?}", self.outcome.obstacles);
        assert!(obstacles.contains(text), "{obstacles}");
    }
}
