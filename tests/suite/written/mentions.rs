use mirepoix::model::{Mention, Recipe, Referent};
use serde_json::json;

use super::Read;
use crate::support::Sandbox;

const LINES: &str = "2 large onions | 50 g butter or olive oil | 100 g flour | 200 ml milk";
const METHOD: &str = "Heat the oven to 200C. | Sauté the onions in the butter until soft and golden, 8 to 10 minutes. | \
    In a bowl, whisk the flour with 200 ml milk. Pour the batter over the onions.";

fn said(mentions: &[Mention]) -> Vec<String> {
    let one = |mention: &Mention| match &mention.referent {
        Referent::Node(name) => format!("{}: {name}", mention.words),
        Referent::Food(food) => format!("{}: {}", mention.words, food.name()),
        Referent::Amount(amount) => format!("{}: {amount}", mention.words),
        other => format!("{}: {other:?}", mention.words),
    };
    mentions.iter().map(one).collect()
}

fn step_saying(recipe: &Recipe, words: &str) -> usize {
    let says = |id: &usize| {
        recipe[*id]
            .details
            .text
            .as_ref()
            .is_some_and(|text| text.contains(words))
    };
    recipe.actions().find(says).unwrap()
}

#[test]
fn lines_steps_and_remarks_keep_what_their_words_name() {
    let Read { recipe, .. } = Read::new(LINES, METHOD);
    assert_eq!(
        said(&recipe[1].details.mentions),
        ["50 g: 50 g", "butter: c2", "olive oil: olive-oil"]
    );
    assert_eq!(
        said(&recipe[step_saying(&recipe, "Sauté")].details.mentions),
        [
            "onions: c1",
            "butter: c2",
            "until soft and golden: Doneness",
            "8 to 10 minutes: Time(480, 600)"
        ]
    );
    assert_eq!(
        said(&recipe.details().remarks[0].mentions),
        ["200C: Temperature(Celsius(200))"]
    );
    let batter = &recipe[recipe[step_saying(&recipe, "whisk")].after[0]].name;
    assert_eq!(
        said(&recipe[step_saying(&recipe, "Pour")].details.mentions),
        [format!("batter: {batter}"), "onions: c1".to_owned()]
    );
}

#[test]
fn a_recipe_without_mentions_gets_the_same_ones_from_the_reader() {
    let Read { recipe, types, .. } = Read::new(LINES, METHOD);
    let mut bare = recipe.to_draft();
    bare.nodes
        .iter_mut()
        .for_each(|node| node.details.mentions.clear());
    bare.details.remarks[0].mentions.clear();
    assert_eq!(bare.build(&types).unwrap().with_mentions(&types), recipe);
}

#[test]
fn of_two_lines_for_one_food_each_step_names_its_own() {
    let Read { recipe, .. } = Read::new(
        "25 g butter | 2 leeks | Topping: | 25 g butter",
        "Fry the leeks in the butter. Dot with the remaining butter.",
    );
    let named = |words| {
        said(&recipe[step_saying(&recipe, words)].details.mentions)
            .pop()
            .unwrap()
    };
    assert_eq!([named("Fry"), named("Dot")], ["butter: c1", "butter: c3"]);
}

fn stored(title: &str, lines: &str, method: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let page = json!({
        "@context": "https://schema.org", "@type": "Recipe", "name": title,
        "recipeIngredient": Vec::from_iter(lines.split(" | ")),
        "recipeInstructions": Vec::from_iter(method.split(" | ")),
    });
    sandbox.write("page.json", page.to_string());
    sandbox.run(&["import", "page.json"]).ok();
    sandbox
}

#[test]
fn sparql_reads_mentions_and_an_edited_text_is_read_again() {
    let sandbox = stored("Onion pudding", LINES, METHOD);
    let query = "SELECT ?words ?label { ?owner rg:text|rdfs:label ?text ; rg:mention ?m .
        ?m rg:start ?start ; rg:words ?words ; rg:names/rg:type/rg:food/rdfs:label ?label
        FILTER (SUBSTR(?text, ?start + 1, STRLEN(?words)) = ?words && REGEX(?text, '^(Sauté|Onion)')) } ORDER BY ?words";
    let rows = sandbox.run(&["query", query, "--format", "csv"]).ok();
    rows.says(&["Onion,onion", "butter,butter", "onions,onion"]);

    let edit = "DELETE { GRAPH ?g { ?s rg:text ?old } } INSERT { GRAPH ?g { ?s rg:text ?new } }
        WHERE { GRAPH ?g { ?s rg:text ?old } FILTER STRSTARTS(?old, 'Sauté') BIND (CONCAT(?old, ' Peel more onions.') AS ?new) }";
    sandbox.run(&["update", edit]).ok();
    sandbox
        .run(&[
            "substitute",
            "onion-pudding",
            "--replace",
            "onion=leek",
            "--save",
            "leek",
        ])
        .ok()
        .says(&["Leek pudding", "Peel more leeks."]);
    let derived = "ASK { GRAPH ?g { ?g rg:operation ?op . ?m rg:words 'leeks' ; rg:names ?node } }";
    sandbox.run(&["query", derived]).ok().says(&["true"]);
}

#[test]
fn substitution_edits_the_words_that_a_stored_mention_gives() {
    let sandbox = stored(
        "Mash",
        "2 parsnips | 1 tbsp oil",
        "Fry the parsnips in the oil, turning the roots once.",
    );
    let teach = "INSERT { GRAPH ?g { ?step rg:mention [ rg:start 41 ; rg:words 'roots' ; rg:names ?node ] } }
        WHERE { GRAPH ?g { ?step rg:input ?node ; rg:mention [ rg:words 'parsnips' ; rg:names ?node ] } }";
    sandbox.run(&["update", teach]).ok();
    sandbox
        .run(&["substitute", "mash", "--replace", "parsnip=carrot"])
        .ok()
        .says(&["Fry the carrots in the oil, turning the carrots once."]);
}

#[test]
fn one_food_of_a_line_is_replaced_and_the_other_stays() {
    let sandbox = stored(
        "Greens",
        "1 leek | 1 tbsp olive oil plus 25 g butter",
        "Fry the leek in the oil and butter.",
    );
    let result = sandbox
        .run(&["substitute", "greens", "--replace", "butter=ghee", "--json"])
        .ok()
        .json();
    let nodes = result["solutions"][0]["recipe"]["nodes"]
        .as_array()
        .unwrap();
    let lines = nodes
        .iter()
        .filter(|node| node["role"] == "input" && node["position"] == 2);
    let lines: Vec<&str> = lines.map(|node| node["text"].as_str().unwrap()).collect();
    assert!(lines.len() == 2 && lines[0] == lines[1], "{lines:?}");
    assert!(
        lines[0].starts_with("1 tbsp olive oil plus ") && lines[0].ends_with(" g ghee"),
        "{lines:?}"
    );
}

#[test]
fn the_authors_alternative_comes_first_and_optional_stays() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "loaf.cook",
        "Mix @bread flour{500%g}, @water{320%ml} and @fresh yeast{14%g}.\n\n\
         Knead in @?walnuts{50%g} and @butter{20%g}(or olive oil).\n\nBake for ~{35%minutes}.",
    );
    sandbox.run(&["import", "loaf.cook"]).ok();
    sandbox
        .run(&[
            "substitute",
            "loaf",
            "--diet",
            "vegan",
            "--replace",
            "walnut=pecan",
        ])
        .ok()
        .says(&[
            "20 g olive oil",
            "pecans (optional)",
            "Knead in pecans and olive oil.",
        ]);
}
