//! Substitution in data that was written without the kitchen.

use mirepoix::formats::Input;
use mirepoix::store::{Contents, ImportOptions};

use super::ask;
use crate::support::{HEAD, corpus_cookbook};

#[test]
fn fusilli_pomodoro_is_what_the_authors_program_finds() {
    for contents in [Contents::Empty, Contents::Kitchen] {
        let Some(cookbook) = corpus_cookbook("recipe-graphs", contents) else {
            return;
        };
        for flags in [
            "replace c1=uncooked fusilli; evidence exact; distance unit",
            "replace spaghetti=fusilli; evidence exact; distance unit",
            "without spaghetti; evidence exact; distance unit",
            "replace spaghetti=fusilli; distance unit",
        ] {
            let asked = ask(&cookbook, "spaghetti-pomodoro", flags);
            let best = &asked.outcome.solutions[0];
            let mut nodes: Vec<&str> = best.secondary.iter().map(|b| b.node.as_str()).collect();
            nodes.sort_unstable();
            assert_eq!(
                (best.cost, best.optimal, nodes),
                (5.0, true, vec!["c2", "c7", "c8", "c9"]),
                "{flags}"
            );
            assert_eq!(asked.primary(), ["uncooked spaghetti > uncooked fusilli"]);
        }
    }
}

#[test]
fn the_kitchens_diets_serve_the_authors_recipes() {
    let Some(cookbook) = corpus_cookbook("recipe-graphs", Contents::Kitchen) else {
        return;
    };
    let asked = ask(&cookbook, "spaghetti-pomodoro", "diet gluten-free");
    assert!(
        asked.primary()[0].contains("> gluten-free"),
        "{:?}",
        asked.primary()
    );
}

#[test]
fn a_recipe_typed_with_foodon_substitutes() {
    let Some(mut cookbook) = corpus_cookbook("foodon", Contents::Empty) else {
        return;
    };
    let turtle = format!(
        "{HEAD}@prefix obo: <http://purl.obolibrary.org/obo/> .
         t:linguine-supper rdfs:subClassOf rg:Comestible ; rdfs:label \"linguine supper\" .
         t:supper rdfs:subClassOf rg:Comestible .
         <r> a rg:Recipe ; rg:step <r#a1> .
         <r#a1> rg:type obo:FOODON_03450013 ; rg:input <r#c1> ; rg:output <r#c2> .
         <r#c1> rg:type obo:FOODON_00002637 . <r#c2> rg:type t:linguine-supper .
         [] a rg:Tuple ; rg:inputType obo:FOODON_00001211 ; rg:actionType obo:FOODON_03450013 ;
            rg:outputType t:supper ."
    );
    cookbook
        .import([Input::new("r.ttl", turtle)], &ImportOptions::default())
        .unwrap();
    let inferred = ask(
        &cookbook,
        "r",
        "replace c1=obo:FOODON_00002638; evidence inferred",
    );
    assert_eq!(inferred.secondary(), ["linguine supper > supper"]);
    let by_analogy = ask(&cookbook, "r", "replace linguine=penne");
    assert_eq!(by_analogy.secondary(), ["linguine supper > penne supper"]);
}
