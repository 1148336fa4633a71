//! Imports of more documents than are read over one hierarchy, and what is kept of a large store.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::store::{KINDS, dump, names};
use crate::support::Sandbox;

/// Recipes in which titles, foods and mixtures recur from one end to the other.
fn data_set(count: usize) -> String {
    let recipe = |n: usize| {
        let food = ["leek", "zorblax", "carrot", "glimroot", "butter"][n % 5];
        json!({
            "@context": "https://schema.org",
            "@type": "Recipe",
            "name": format!("Pot {}", n % 7),
            "recipeIngredient": [format!("{} g {food}", n + 1)],
            "recipeInstructions": [format!("Boil the {food}.")],
        })
    };
    Value::from_iter((0..count).map(recipe)).to_string()
}

fn with_kitchen(kind: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&["--store", kind, "init"]).ok();
    sandbox
}

#[test]
fn many_documents_share_their_types_and_a_second_import_changes_nothing() {
    let mut dumps = BTreeSet::new();
    for kind in KINDS {
        let sandbox = with_kitchen(kind);
        let run = |arguments: &[&str]| sandbox.run(&[&["--store", kind], arguments].concat()).ok();
        let triples = || run(&["export", "--format", "nquads"]).stdout;
        let before = triples().lines().count();
        sandbox.write("few.json", data_set(35));
        sandbox.write("many.json", data_set(520));
        let few = sandbox.run(&["--store", "few.trig", "import", "few.json", "--json"]);
        let many = run(&["import", "many.json", "--json"]).json();
        assert_eq!(many["types"], few.ok().json()["types"]);
        assert_eq!(many["recipes"].as_array().unwrap().len(), 520);
        assert!(
            many["recipes"][519]
                .as_str()
                .unwrap()
                .ends_with("/pot-1-75")
        );
        let after = triples();
        assert_eq!(many["new_triples"], after.lines().count() - before);
        let again = run(&["import", "many.json", "--json"]).json();
        assert_eq!(again["unchanged"].as_array().unwrap().len(), 520);
        assert_eq!(again["new_triples"], 0);
        run(&["pantry", "butter", "--top", "1"]).says(&["(pot-4, cost 0)"]);
        dumps.insert(after);
    }
    assert_eq!(dumps.len(), 1, "the kinds of store differ");
}

#[test]
fn a_fault_in_the_last_of_many_documents_leaves_the_store_as_it_was() {
    for kind in KINDS {
        let sandbox = Sandbox::with_store(kind);
        sandbox.write("first.json", data_set(1));
        sandbox.run(&["import", "first.json"]).ok();
        let before = dump(&sandbox);
        sandbox.write("many.json", data_set(520).replace("Pot", "Pan"));
        sandbox.write("first.json", data_set(1).replace("1 g", "2 g"));
        sandbox
            .run(&["import", "many.json", "first.json"])
            .exits(2)
            .says(&["--replace"]);
        assert_eq!(dump(&sandbox), before);
        sandbox
            .run(&["import", "many.json", "first.json", "--keep-going"])
            .exits(2);
        assert_eq!(names(&sandbox).len(), 521);
    }
}

#[test]
fn kept_verdicts_on_diets_do_not_outlive_a_change() {
    for kind in KINDS {
        let sandbox = with_kitchen(kind);
        let run = |arguments: &[&str]| sandbox.run(&[&["--store", kind], arguments].concat()).ok();
        sandbox.write("many.json", data_set(100));
        run(&["import", "many.json"]);
        let vegan = || run(&["list", "--diet", "vegan,nut-free"]).stdout;
        let first = vegan();
        assert!(
            [".s.trig.diets", "s.db/diets"]
                .iter()
                .any(|it| sandbox.path(it).exists())
        );
        assert!(
            first.contains("pot-0 ") && !first.contains("pot-4 "),
            "{first}"
        );
        assert_eq!(vegan(), first);
        run(&["list", "--diet", "vegetarian"]).says(&["pot-4 "]);
        run(&["update", "INSERT DATA { k:leek rg:contains k:butter }"]);
        assert!(!vegan().contains("pot-0 "));
        if *kind == "s.trig" {
            let edited = sandbox.read(kind) + "k:carrot rg:contains k:butter .\n";
            assert!(vegan().contains("pot-2 "));
            sandbox.write(kind, edited);
            assert!(!vegan().contains("pot-2 "));
        }
    }
}
