//! `.steps`

use mirepoix::Cookbook;
use mirepoix::formats::Format;
use mirepoix::model::Recipe;
use mirepoix::store::Contents;

use super::{export, import, lines, pantry, recipe, refusal, sandbox, typed_steps};
use crate::support;

const SOUP: &str =
    "Carrot soup\ncarrot -> chop -> chopped carrot\nchopped carrot + water -> boil -> soup\n";

fn labels(cookbook: &Cookbook, recipe: &Recipe) -> Vec<String> {
    let hierarchy = cookbook.hierarchy();
    recipe
        .nodes()
        .iter()
        .map(|node| hierarchy.label(&node.ty))
        .collect()
}

/// Checks that the export of every recipe imports to an equivalent one.
fn round_trip(cookbook: &mut Cookbook) -> usize {
    let before: Vec<Recipe> = cookbook.recipes().unwrap().map(Result::unwrap).collect();
    let text = export(cookbook, &[], Format::Steps);
    let report = import(cookbook, "all.steps", &text);
    assert_eq!(report.assumptions.len(), before.len());
    for (old, new) in before.iter().zip(&report.assumptions) {
        let new = cookbook.recipe(&new.recipe).unwrap();
        assert_eq!(
            (typed_steps(old), old.title()),
            (typed_steps(&new), new.title())
        );
    }
    before.len()
}

#[test]
fn types_name_the_nodes_and_a_bare_food_is_as_bought() {
    let mut cookbook = pantry();
    let soup = recipe(&mut cookbook, "x.steps", SOUP);
    assert_eq!(soup.name(), "carrot-soup");
    assert_eq!(
        labels(&cookbook, &soup),
        [
            "chop",
            "boil",
            "raw carrot",
            "chopped carrot",
            "water",
            "soup"
        ]
    );
    let text = export(&cookbook, &["carrot-soup"], Format::Steps);
    assert!(
        text.ends_with("\nchopped carrot + water -> boil -> soup\n"),
        "{text}"
    );
}

#[test]
fn new_forms_and_actions_are_put_under_known_ones() {
    let mut cookbook = pantry();
    let text = "# Onions\n1. 2 onions → fry gently for 5 min → fried onions # slowly\nfried onion + yuzu -> zap -> relish";
    let report = import(&mut cookbook, "no-extension", text);
    let onions = cookbook.recipe("Onions").unwrap();
    let hierarchy = cookbook.hierarchy();
    let is_under = |node: &str, name: &str| {
        let ty = &onions[onions.node_named(node).unwrap()].ty;
        hierarchy
            .ancestors(ty)
            .contains(&cookbook.find_type(name, None).unwrap())
    };
    assert!(is_under("c1", "onion") && is_under("c2", "onion") && is_under("a1", "fry"));
    assert_eq!(
        (onions.inputs().count(), lines(&onions)),
        (2, vec!["2 onions"])
    );
    assert_eq!(report.assumptions[0].guesses[0].name, "yuzu");
    assert!(report.assumptions[0].warnings[0].contains("zap"));
}

#[test]
fn errors_point_at_the_line() {
    for (line, cause) in [
        ("onion -> chop", "with an arrow between each"),
        (
            "onion + -> chop -> x",
            "a name is missing in what the step takes",
        ),
        ("onion -> -> x", "a name is missing in the action"),
        ("onion -> chop + fry -> x", "one action"),
        ("\"onion -> chop -> x", "closing"),
        ("<leek> -> chop -> x", "no food is called <leek>"),
        (
            "ingredient: leek = 2 leeks",
            "no step has the ingredient leek",
        ),
    ] {
        let error = refusal("soup.steps", &format!("{SOUP}\n{line}\n"));
        assert!(
            error.starts_with("soup.steps, line 5: ") && error.contains(cause),
            "{error}"
        );
    }
    assert!(refusal("soup.steps", "Soup\n").contains("has no steps"));
}

#[test]
fn violations_point_at_the_line() {
    let sandbox = sandbox();
    sandbox.write("soup.steps", format!("{SOUP}onion -> fry -> soup\n"));
    for command in ["validate", "import"] {
        (sandbox.run(&[command, "soup.steps"]).exits(1))
            .says(&["[single-producer]: soup.steps, line 4:"]);
    }
}

#[test]
fn words_and_amounts_are_written_back() {
    let text = "title: Soup: the #1 -> best\nsource: https://example.org/soup#top\nmakes: 2 bowls\ncook time: 1 h 5 min\n\
        ingredient: raw carrot = 3 carrots + 1 spare\n\nremark: Find a pan.\nsection: Later\n\
        raw carrot + water -> boil -> soup\n  > Boil them -> soft # really\n  uses: pan\n";
    let mut cookbook = pantry();
    let soup = recipe(&mut cookbook, "soup.steps", text);
    assert_eq!(soup.details().cook_time.as_deref(), Some("PT1H5M"));
    let written = export(&cookbook, &[soup.name()], Format::Steps);
    let sorted = |text: &str| {
        text.lines()
            .map(str::to_owned)
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(sorted(&written), sorted(text));
}

#[test]
fn awkward_labels_come_back() {
    let labels = [
        "salt + pepper",
        "a -> b",
        "#1 flour",
        "note: \\\"x\\\" <y>",
        "1. same",
        "1. same",
        "+",
        "egg",
        "Egg",
    ];
    let mut turtle = support::types(&["mix < action"]);
    for (number, label) in labels.iter().enumerate() {
        turtle +=
            &format!("t:f{number} rdfs:label \"{label}\" ; rdfs:subClassOf rg:Comestible .\n");
    }
    turtle += "t:raw rdfs:label \"raw egg\" ; rdfs:subClassOf t:f7 .\n";
    turtle += "t:go rdfs:label \"stir + wait -> #2\" ; rdfs:subClassOf rg:Action .\n";
    turtle += &support::recipe(
        "odd",
        &[
            "c3:f3 + c1:f1 + c2:f2 -> a1:go -> c4:f4",
            "c4 + c0:f0 + c6:f6 + c7:f7 -> a2:mix -> c5:f5",
        ],
    );
    assert_eq!(round_trip(&mut support::cookbook(&turtle)), 1);
}

#[test]
fn the_authors_recipes_and_the_kitchens_come_back() {
    if let Some(mut cookbook) = support::corpus_cookbook("recipe-graphs", Contents::Kitchen) {
        assert!(round_trip(&mut cookbook) > 27);
        // Both vocabularies have "onion" and "fry", and only the kitchen has the other foods.
        let text = "onion + parsnip + celeriac + swede -> fry -> roots";
        let roots = recipe(&mut cookbook, "roots.steps", text);
        assert!(
            roots
                .nodes()
                .iter()
                .all(|node| !node.ty.iri().contains("example.org"))
        );
    }
}

#[test]
fn a_long_recipe_comes_back() {
    let steps: String = (0..2000)
        .map(|n| format!("stage {n} -> boil -> stage {}\n", n + 1))
        .collect();
    let mut cookbook = pantry();
    assert_eq!(
        recipe(&mut cookbook, "long.steps", &steps)
            .actions()
            .count(),
        2000
    );
    assert!(
        export(&cookbook, &["long"], Format::Steps).ends_with("stage 1999 -> boil -> stage 2000\n")
    );
}
