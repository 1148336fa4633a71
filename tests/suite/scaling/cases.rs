//! Amounts through import and substitution.

use crate::support::Sandbox;

fn holding(files: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    let path = |file| {
        format!(
            "{}/tests/fixtures/amounts/{file}",
            env!("CARGO_MANIFEST_DIR")
        )
    };
    let paths: Vec<String> = files.iter().map(path).collect();
    let paths = paths.iter().map(String::as_str);
    sandbox
        .run(&Vec::from_iter(["import"].into_iter().chain(paths)))
        .ok();
    sandbox
}

#[test]
fn a_swap_converts_the_whole_amount() {
    let sandbox = holding(&["compound-amount.json", "stick-with-equivalent.json"]);
    sandbox.write(
        "oil.ttl",
        "@prefix k: <https://w3id.org/mirepoix/kitchen/> . @prefix rg: <https://w3id.org/mirepoix/ns#> .
        [] a rg:Substitute ; rg:replaces k:butter ; rg:with k:olive-oil ; rg:ratio 0.75 ; rg:distance 0.01 .",
    );
    sandbox.run(&["import", "oil.ttl"]).ok();
    for (name, line) in [
        ("fry-a", "⅞ cup"),
        ("fry-b", "2 tbsp"),
        ("fry-c", "15 oz olive oil"),
        ("fry-d", "3 tbsp"),
    ] {
        sandbox
            .run(&["substitute", name, "--diet", "vegan"])
            .ok()
            .says(&[line]);
    }
}

#[test]
fn a_count_after_a_weight_multiplies_it() {
    let sandbox = holding(&["times-two.json"]);
    sandbox
        .run(&["substitute", "box-supper", "--diet", "vegan"])
        .ok()
        .says(&["500 g"]);
}

#[test]
fn cooklang_amounts_may_hold_a_unit_or_a_note() {
    let sandbox = holding(&["cooklang-amounts.cook", "alternatives.cook"]);
    (sandbox
        .run(&["substitute", "cooklang-amounts", "--diet", "vegan"])
        .ok())
    .says(&["cup vegan margarine, cubed", "1/4 cup"]);
    (sandbox
        .run(&[
            "substitute",
            "alternatives",
            "--replace",
            "fresh yeast=dried yeast",
        ])
        .ok())
    .says(&["5.5 g dried yeast"]);
}

#[test]
fn schema_org_values_give_amounts() {
    let sandbox = holding(&["propertyvalue.json", "supply.json"]);
    (sandbox.run(&["show", "sweet-rice"]).ok()).says(&[
        "3/4 cup sugar",
        "200 g rice",
        "2-3 eggs",
        "500 ml milk",
    ]);
    (sandbox.run(&["show", "supply-rice"]).ok()).says(&["200 g rice", "1 onion"]);
}
