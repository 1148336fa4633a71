use crate::support::Sandbox;

const PESTO: &str = "---\nservings: 4\nyield: 200%ml\n---\nBlend the @basil{50%g} with @olive oil{100%ml} for ~{2%minutes}.";

#[test]
fn a_saved_recipe_keeps_its_source_its_factor_and_its_sizes() {
    let sandbox = Sandbox::new();
    sandbox.write("soup.json", r#"{"@context": "https://schema.org", "@type": "Recipe", "name": "Soup", "recipeYield": "4 servings",
        "recipeIngredient": ["2 x 400 g tins tomatoes"], "recipeInstructions": "Simmer the tomatoes for 20 minutes."}"#);
    sandbox.run(&["import", "soup.json"]).ok();
    (sandbox
        .run(&["scale", "soup", "--serves", "6", "--save", "more"])
        .ok())
    .says(&[
        "6 servings",
        "3 x 400 g tins",
        "for 20 minutes",
        "may need changing",
    ]);
    let shown = sandbox.run(&["show", "more", "--json"]).ok().json();
    assert_eq!(shown["derivation"]["operation"], "scale");
    assert_eq!(shown["derivation"]["factor"], 1.5);
    assert!(
        shown["derivation"]["sources"][0]
            .as_str()
            .unwrap()
            .ends_with("/soup")
    );
    let tins = shown["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .find(|node| node["unit"] == "tin")
        .unwrap();
    assert_eq!([&tins["quantity"], &tins["size"]["quantity"]], [3.0, 400.0]);
    assert_eq!(
        sandbox
            .run(&["scale", "soup", "--by", "1/2", "--json"])
            .ok()
            .json()["factor"],
        0.5
    );
}

#[test]
fn a_bad_request_names_its_fault() {
    let sandbox = Sandbox::new();
    for (options, fault) in [
        (&["--by", "0"][..], "the factor must be"),
        (&["--by", "-2"], "the factor must be"),
        (&["--by", "NaN"], "the factor must be"),
        (&["--by", "lots"], "give a number"),
        (&["--serves", "0"], "must be above 0"),
        (&["--serves", "2"], "does not say how many it serves"),
        (&["--by", "2", "--serves", "2"], "cannot be used with"),
        (&[], "required"),
    ] {
        let run = sandbox
            .run(&[&["scale", "carrot-soup"], options].concat())
            .exits(2);
        assert!(run.stderr.contains(fault), "{}", run.stderr);
    }
}

#[test]
fn a_cooklang_reference_scales_the_recipe_that_it_names() {
    let sandbox = Sandbox::new();
    sandbox.write("Pesto.cook", PESTO);
    let cases = [
        ("a", "3", "150 g basil"),
        ("b", "2%servings", "25 g basil"),
        ("c", "0.4%l", "100 g basil"),
        ("d", "", "50 g basil"),
    ];
    for (name, amount, _) in cases {
        sandbox.write(
            &format!("{name}.cook"),
            format!("Toss the @pasta{{200%g}} with @./Pesto{{{amount}}}."),
        );
    }
    sandbox
        .run(&["import", "a.cook", "b.cook", "c.cook", "d.cook"])
        .ok();
    for (name, _, basil) in cases {
        sandbox
            .run(&["show", name])
            .ok()
            .says(&[&format!(" {basil}"), "200 g pasta"]);
    }
}

#[test]
fn composition_makes_as_much_as_is_needed() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "stock.steps",
        "Stock\nmakes: 2 litres\n\n4 carrots + 3 l water -> boil -> vegetable stock\n",
    );
    sandbox.write(
        "risotto.steps",
        "Risotto\n\n300 g rice + 500 ml vegetable stock -> simmer -> risotto\n",
    );
    sandbox
        .run(&["import", "stock.steps", "risotto.steps"])
        .ok();
    sandbox
        .run(&["compose", "stock", "risotto"])
        .ok()
        .says(&["750 ml", "300 g"]);
}
