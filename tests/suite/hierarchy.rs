//! The order of types, their names, and FoodOn.

use std::collections::BTreeSet;

use mirepoix::formats::Input;
use mirepoix::model::{Kind, NameError, Type};
use mirepoix::store::{Answer, Contents, ImportOptions, Query};
use mirepoix::{Cookbook, Error};

use crate::support::{HEAD, Sandbox, cookbook, corpus, corpus_cookbook, recipe, types};

fn t(name: &str) -> Type {
    Type::new(format!("https://example.org/type/{name}"))
}

fn set(types: Vec<Type>) -> BTreeSet<Type> {
    types.into_iter().collect()
}

#[test]
fn named_queries_and_the_hierarchy_agree_with_a_naive_closure() {
    const TYPES: usize = 9;
    for seed in 0..25 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut turtle: String = (0..TYPES)
            .map(|n| format!("t:n{n} a owl:Class .\n"))
            .collect();
        let mut below = [[false; TYPES]; TYPES];
        for _ in 0..random.usize(4..11) {
            let [a, b, c] = [(); 3].map(|()| random.usize(..TYPES));
            let restriction = format!("[ owl:onProperty t:has ; owl:someValuesFrom t:n{c} ]");
            let (statement, links) = match random.usize(..8) {
                0 => (format!("owl:equivalentClass t:n{b}"), vec![(a, b), (b, a)]),
                1 => (
                    format!("owl:equivalentClass [ owl:intersectionOf ( {restriction} t:n{b} ) ]"),
                    vec![(a, b)],
                ),
                2 => (
                    format!("rdfs:subClassOf [ owl:intersectionOf ( t:n{b} t:n{c} ) ]"),
                    vec![(a, b), (a, c)],
                ),
                3 => (
                    format!("rdfs:subClassOf {restriction}, [ owl:unionOf ( t:n{b} t:n{c} ) ]"),
                    vec![],
                ),
                _ => (format!("rdfs:subClassOf t:n{b}"), vec![(a, b)]),
            };
            turtle += &format!("t:n{a} {statement} .\n");
            links.into_iter().for_each(|(a, b)| below[a][b] = true);
        }
        for via in 0..TYPES {
            for (a, b) in (0..TYPES).flat_map(|a| (0..TYPES).map(move |b| (a, b))) {
                below[a][b] |= below[a][via] && below[via][b];
            }
        }
        let cookbook = cookbook(&turtle);
        let hierarchy = cookbook.hierarchy();
        let ty = |n: usize| t(&format!("n{n}"));
        for (a, above) in below.iter().enumerate() {
            let others = |related: &dyn Fn(usize) -> bool| {
                (0..TYPES)
                    .filter(|&b| b != a && related(b))
                    .map(ty)
                    .collect::<BTreeSet<_>>()
            };
            let (ancestors, descendants) = (others(&|b| above[b]), others(&|b| below[b][a]));
            assert_eq!(set(hierarchy.ancestors(&ty(a))), ancestors, "{turtle}");
            assert_eq!(
                set(cookbook.ancestors(&ty(a)).unwrap()),
                ancestors,
                "{turtle}"
            );
            assert_eq!(set(hierarchy.descendants(&ty(a))), descendants, "{turtle}");
            assert_eq!(
                set(cookbook.descendants(&ty(a)).unwrap()),
                descendants,
                "{turtle}"
            );
            let b = random.usize(..TYPES);
            let query = cookbook
                .named_query("same-branch", &[ty(a).iri(), ty(b).iri()])
                .unwrap();
            let Answer::Boolean(answer) = cookbook.query(&query).unwrap() else {
                panic!()
            };
            assert_eq!(answer, a == b || above[b] || below[b][a], "{turtle}");
            assert_eq!(answer, hierarchy.same_branch(&ty(a), &ty(b)));
            assert_eq!(
                hierarchy.canonical(&ty(a)) == hierarchy.canonical(&ty(b)),
                a == b || (above[b] && below[b][a])
            );
        }
    }
}

#[test]
fn a_subclass_cycle_is_one_type_with_a_warning() {
    let mut cookbook = cookbook(&types(&["swede < rutabaga, food"]));
    let input = Input::new(
        "more.ttl",
        format!("{HEAD}t:rutabaga rdfs:subClassOf t:swede ."),
    );
    let report = cookbook.import([input], &ImportOptions::default()).unwrap();
    assert!(report.warnings[0].contains("subclass cycle"), "{report:?}");
    assert!(cookbook.hierarchy().same(&t("swede"), &t("rutabaga")));
}

#[test]
fn spellings_of_an_action_are_one_type_under_the_plain_action() {
    let cookbook = cookbook(&types(&[
        "bake < action",
        "bake at 180C for 45min < bake",
        "bake at 356F for 45 minutes < action",
        "bake at 200C for 45min < bake",
    ]));
    let hierarchy = cookbook.hierarchy();
    let (celsius, fahrenheit) = (
        t("bake-at-180C-for-45min"),
        t("bake-at-356F-for-45-minutes"),
    );
    assert!(hierarchy.same(&celsius, &fahrenheit));
    assert!(
        cookbook
            .ancestors(&fahrenheit)
            .unwrap()
            .contains(&t("bake"))
    );
    assert!(!hierarchy.same_branch(&celsius, &t("bake-at-200C-for-45min")));
    assert!(
        hierarchy.same(
            &cookbook
                .find_type("Bake for ¾ hour at 180 °C", None)
                .unwrap(),
            &celsius
        )
    );
    let new = hierarchy.resolve_action("bake for 1 hour", None).unwrap();
    assert_eq!(
        hierarchy.resolve_action("bake for 60 mins", None).unwrap(),
        new
    );
    assert_eq!(hierarchy.parents(&new).as_ref(), [t("bake")]);
}

#[test]
fn a_type_is_found_by_name_label_synonym_prefixed_name_or_iri() {
    let cookbook = cookbook(
        "t:e1 rdfs:subClassOf rg:Comestible ; rdfs:label \"Crème fraîche\"@en, \"Schmand\"@de ;
            <http://www.w3.org/2004/02/skos/core#altLabel> \"soured cream\" .
         t:a rdfs:subClassOf rg:Comestible ; rdfs:label \"chips\" . t:b rdfs:subClassOf t:e1 ; rdfs:label \"Chips\" .",
    );
    for name in [
        "e1",
        "CREME FRAICHE",
        "schmand",
        "soured creams",
        "t:e1",
        "<https://example.org/type/e1>",
    ] {
        assert_eq!(cookbook.find_type(name, None).unwrap(), t("e1"), "{name}");
    }
    assert_eq!(cookbook.hierarchy().label(&t("e1")), "Crème fraîche");
    let Err(Error::Name(NameError::Ambiguous { candidates, .. })) =
        cookbook.find_type("chips", None)
    else {
        panic!()
    };
    assert_eq!(candidates.len(), 2);
    let Err(Error::Name(NameError::Unknown { near, .. })) = cookbook.find_type("sourd cream", None)
    else {
        panic!()
    };
    assert_eq!(near, ["soured cream"]);
}

#[test]
fn a_deprecated_class_resolves_and_points_to_its_replacement() {
    let old = "t:old rdfs:label \"obsolete: kale\" ; owl:deprecated true ; <http://purl.obolibrary.org/obo/IAO_0100001> t:kale .";
    let sandbox =
        Sandbox::holding(&(types(&["kale < food", "soup < food", "boil < action"]) + old));
    sandbox
        .run(&["types", "ancestors", "obsolete: kale"])
        .ok()
        .says(&["deprecated, and replaced by kale"]);
    sandbox.write(
        "r.ttl",
        format!("{HEAD}{}", recipe("r", &["c1:old -> a1:boil -> c2:soup"])),
    );
    sandbox
        .run(&["validate", "r.ttl"])
        .exits(1)
        .says(&["use its replacement, kale"]);
}

#[test]
fn flags_name_the_roots_of_another_ontology() {
    let sandbox = Sandbox::with_store("s.trig");
    let theirs = types(&["leek < edible", "soup < edible", "boil < technique"]);
    sandbox.write(
        "r.ttl",
        format!(
            "{HEAD}{theirs}{}",
            recipe("r", &["c1:leek -> a1:boil -> c2:soup"])
        ),
    );
    sandbox
        .run(&["import", "r.ttl"])
        .exits(1)
        .says(&["--food-root", "--action-root"]);
    sandbox
        .run(&[
            "import",
            "r.ttl",
            "--food-root",
            "t:edible",
            "--action-root",
            "technique",
        ])
        .ok()
        .says(&["1 recipe"]);
}

fn count(cookbook: &Cookbook, pattern: &str) -> String {
    let query = Query::new(format!("SELECT (COUNT(DISTINCT ?x) AS ?n) {{ {pattern} }}"));
    let mut csv = Vec::new();
    cookbook
        .write_query(&query, Some("csv"), false, &mut csv)
        .unwrap();
    String::from_utf8(csv)
        .unwrap()
        .lines()
        .nth(1)
        .unwrap()
        .to_owned()
}

#[test]
fn foodon_and_foodkg_import_and_need_no_flag() {
    let Some(mut cookbook) = corpus_cookbook("foodon", Contents::Empty) else {
        return;
    };
    assert_eq!(
        count(&cookbook, "?x rdfs:subClassOf+ obo:FOODON_00001002"),
        "16712"
    );
    let class = |name| cookbook.find_type(name, None).unwrap();
    assert_eq!(
        cookbook
            .descendants(&class("obo:FOODON_00001211"))
            .unwrap()
            .len(),
        94
    );
    // Three more classes are below it only through an owl:intersectionOf.
    let products = cookbook.descendants(&class("FOODON:00001002")).unwrap();
    assert_eq!(products.len(), 16715);
    assert!(set(cookbook.hierarchy().descendants(&class("FOODON:00001002"))) == set(products));
    assert_eq!(
        cookbook.hierarchy().kind(&class("pan frying")),
        Some(Kind::Action)
    );
    assert_eq!(
        cookbook.hierarchy().kind(&class("obo:FOODON_00001211")),
        Some(Kind::Comestible)
    );

    let modules = ["foodon_siren.owl", "product_type_import.owl"]
        .map(|name| corpus(&format!("foodon/as-published/{name}")).unwrap());
    let files = Input::files_under(&corpus("foodkg").unwrap())
        .unwrap()
        .into_iter()
        .chain(modules);
    let report = cookbook
        .import(
            files.map(|path| Input::from_path(path).unwrap()),
            &ImportOptions::default(),
        )
        .unwrap();
    assert_eq!((report.files, report.triples), (5, 16511));
}
