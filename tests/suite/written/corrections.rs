use serde_json::json;

use crate::support::{Sandbox, types};

fn page(title: &str) -> String {
    let recipe = json!({
        "@context": "https://schema.org", "@type": "Recipe", "name": title,
        "recipeIngredient": ["2 large neeps, diced", "1 leek"],
        "recipeInstructions": "Boil the neeps with the leek. Mash.",
    });
    recipe.to_string()
}

#[test]
fn a_correction_mends_stored_recipes_and_governs_later_imports() {
    let sandbox = Sandbox::holding(&types(&["swede < food", "turnip < food", "leek < food"]));
    let show = |name: &str| sandbox.run(&["show", name, "--json"]).ok();
    sandbox.write("a.json", page("Mash"));
    sandbox
        .run(&["import", "a.json"])
        .ok()
        .says(&["unlinked", "neeps"]);
    let listed = sandbox.run(&["link", "--list", "--json"]).ok().json();
    assert_eq!(
        listed["unlinked"],
        json!([{"name": "neeps", "recipes": ["mash"]}])
    );

    sandbox
        .run(&["link", "neep", "swede"])
        .ok()
        .says(&["Mended 1 recipe"]);
    show("mash").says(&[
        "diced swede",
        "boiled swede mixture",
        "2 large neeps, diced",
    ]);
    sandbox
        .run(&["link", "neep", "swede"])
        .ok()
        .says(&["Mended 0 recipes"]);
    sandbox.run(&["import", "a.json"]).ok();
    sandbox.write("b.json", page("Clapshot"));
    sandbox.run(&["import", "b.json"]).ok();
    show("clapshot").says(&["diced swede"]);
    sandbox
        .run(&["link", "--list"])
        .ok()
        .says(&["0 unlinked foods", "neep  swede"]);

    sandbox
        .run(&["link", "neep", "turnip"])
        .ok()
        .says(&["Mended 2 recipes"]);
    show("mash").says(&["diced turnip"]);
    sandbox
        .run(&["link", "neep", "--forget"])
        .ok()
        .says(&["unlinked", "Mended 2 recipes"]);
    show("mash").says(&["diced neeps"]);
    sandbox.run(&["validate"]).ok();
}

#[test]
fn a_correction_needs_a_name_and_a_known_food() {
    let sandbox = Sandbox::holding(&types(&["swede < food"]));
    sandbox
        .run(&["link", "neep", "sweed"])
        .exits(2)
        .says(&["did you mean: swede"]);
    sandbox
        .run(&["link", "?", "swede"])
        .exits(2)
        .says(&["no letter"]);
    sandbox
        .run(&["link", "neep", "--forget"])
        .exits(2)
        .says(&["no link is kept"]);
    sandbox
        .run(&["link", "2 swedes"])
        .ok()
        .says(&["\"swedes\" is swede"]);
}
