//! The kitchen's free-from foods and diets are sound.

use mirepoix::Cookbook;
use mirepoix::model::{Kind, Type};
use mirepoix::reason::diet::{Assay, Fit};
use mirepoix::vocab::rg;

use crate::support::Sandbox;

const SHAPES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/shapes/kitchen.ttl");

#[test]
fn the_kitchen_conforms_to_its_shapes() {
    Sandbox::new().run(&["validate", "--shapes", SHAPES]).ok();
}

#[test]
fn each_shape_finds_its_fault_in_a_cooks_own_foods() {
    let sandbox = Sandbox::new();
    let faults = [
        (
            "copied",
            "rdfs:label \"gluten-free pierogi\" ; rdfs:subClassOf k:dish ; rg:contains k:rice",
            "claim-is-declared",
        ),
        (
            "other",
            "rdfs:label \"vegan scone\" ; rdfs:subClassOf k:dish ; rg:versionOf k:scone ; rg:freeOf diet:dairy-free",
            "claim-is-declared",
        ),
        (
            "half",
            "rdfs:subClassOf k:dish ; rg:versionOf k:scone",
            "version-is-whole",
        ),
        (
            "under",
            "rdfs:subClassOf k:cheddar ; rg:versionOf k:cheddar ; rg:freeOf diet:vegan",
            "claim-is-kept",
        ),
        (
            "with",
            "rdfs:subClassOf k:dish ; rg:contains k:pesto ; rg:versionOf k:pizza ; rg:freeOf k:nut",
            "claim-is-kept",
        ),
        (
            "mock",
            "rdfs:subClassOf k:meat-substitute ; rg:versionOf k:duck ; rg:freeOf diet:vegetarian",
            "imitation-is-not-vegan",
        ),
        (
            "typo",
            "rdfs:subClassOf k:dish ; rg:contains k:wallnut",
            "holds-foods",
        ),
        ("empty", "a rg:Diet ; rdfs:label \"empty\"", "diet-excludes"),
    ];
    let head = "@prefix k: <https://w3id.org/mirepoix/kitchen/> . @prefix rg: <https://w3id.org/mirepoix/ns#> .
        @prefix diet: <https://w3id.org/mirepoix/kitchen/diet/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";
    let food = |name: &str, says: &str| format!("<https://example.org/{name}> {says} .\n");
    let good = "rdfs:label \"vegan scone\" ; rdfs:subClassOf k:dish ; rg:versionOf k:scone ; rg:freeOf diet:vegan";
    let foods: String = faults
        .iter()
        .map(|(name, says, _)| food(name, says))
        .collect();
    sandbox.write("foods.ttl", format!("{head}{foods}{}", food("good", good)));
    sandbox.run(&["import", "foods.ttl"]).ok();
    let report = sandbox
        .run(&["validate", "--shapes", SHAPES, "--json"])
        .exits(1)
        .json();
    let found: Vec<String> = (report["violations"].as_array().unwrap().iter())
        .map(ToString::to_string)
        .collect();
    for (name, _, shape) in faults {
        let is_it = |it: &String| it.contains(&format!("example.org/{name}")) && it.contains(shape);
        assert!(found.iter().any(is_it), "{name} in {found:#?}");
    }
    assert!(!found.iter().any(|it| it.contains("example.org/good")));
}

#[test]
fn a_free_from_food_fits_what_it_claims() {
    let kitchen = Cookbook::kitchen().unwrap();
    let types = kitchen.hierarchy();
    let assay = Assay::new(&types);
    let (mut claims, mut faults) = (0, Vec::new());
    for food in types.descendants(&Kind::Comestible.root()) {
        for claim in types.linked(&food, rg::FREE_OF) {
            let diet = kitchen.diet(claim.iri(), &types).unwrap();
            faults.extend((!assay.is_clear(&food, &diet)).then(|| (food.clone(), claim)));
            claims += 1;
        }
    }
    assert_eq!(faults, []);
    assert!(claims > 140, "{claims}");
}

/// "Dairy-free biscuit" must not be a name of the vegan one, which has lost its egg.
#[test]
fn no_name_of_a_free_from_food_loses_more_than_it_claims() {
    let kitchen = Cookbook::kitchen().unwrap();
    let types = kitchen.hierarchy();
    let (assay, diets) = (Assay::new(&types), kitchen.diets(&types));
    let mut faults = Vec::new();
    for food in types.descendants(&Kind::Comestible.root()) {
        for name in types
            .synonyms(&food)
            .into_iter()
            .chain([types.label(&food)])
        {
            let claimed = name.split_once(' ').and_then(|(claim, rest)| {
                let diet = diets.iter().find(|diet| diet.label == claim)?;
                let ordinary = types.find(rest, Some(Kind::Comestible)).pop()?;
                Some((Type::kitchen(&format!("diet/{}", diet.label)), ordinary))
            });
            let Some((claim, ordinary)) = claimed else {
                continue;
            };
            let built = types.create(&format!("built {name}"), &[Kind::Comestible.root()], |it| {
                it.link(rg::VERSION_OF, &ordinary).link(rg::FREE_OF, &claim)
            });
            for diet in &diets {
                if matches!(assay.judge(&built, diet), Fit::Breaks(_))
                    && assay.is_clear(&food, diet)
                {
                    faults.push(format!("{name} ({}) is {}", food.name(), diet.label));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_fourteen_allergens_are_declared() {
    let kitchen = Cookbook::kitchen().unwrap();
    let diets = kitchen.diets(&kitchen.hierarchy());
    let mut names: Vec<String> = diets.into_iter().filter_map(|diet| diet.allergen).collect();
    names.sort();
    assert_eq!(
        names.join(", "),
        "celery, cereals containing gluten, crustaceans, eggs, fish, lupin, milk, molluscs, \
         mustard, peanuts, sesame, soya, sulphites, tree nuts"
    );
}
