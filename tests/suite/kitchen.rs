//! The built-in kitchen is sound, alone and with FoodOn.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::{Kind, Type};
use mirepoix::oxigraph::model::Term;
use mirepoix::store::{Answer, Contents, Query, ReadOptions, Subject};
use mirepoix::vocab::KITCHEN;

use crate::support::corpus_cookbook;

fn data_files() -> Vec<Input> {
    let files = Input::files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("data")).unwrap();
    files
        .iter()
        .map(|path| Input::from_path(path).unwrap())
        .collect()
}

fn column(cookbook: &Cookbook, query: &str) -> Vec<String> {
    let Answer::Rows { rows, .. } = cookbook.query(&Query::new(query)).unwrap() else {
        panic!()
    };
    let text = |term: &Term| match term {
        Term::NamedNode(node) => node.as_str().to_owned(),
        Term::Literal(literal) => literal.value().to_owned(),
        other => other.to_string(),
    };
    rows.iter().map(|row| text(row.get(0).unwrap())).collect()
}

fn types_of(cookbook: &Cookbook, kind: Kind) -> Vec<Type> {
    let mut types = cookbook.hierarchy().descendants(&kind.root());
    types.retain(|ty| ty.iri().starts_with(KITCHEN));
    types
}

#[test]
fn the_files_parse_strictly_and_every_recipe_is_valid() {
    let empty = Cookbook::in_memory(Contents::Empty).unwrap();
    let validation = empty
        .validate(Subject::Inputs(&data_files()), &ReadOptions::default())
        .unwrap();
    assert_eq!(validation.violations, []);
    assert_eq!(validation.warnings, [""; 0]);
    assert_eq!(
        validation.recipes,
        Cookbook::kitchen().unwrap().list().unwrap().len()
    );
}

#[test]
fn every_file_says_that_it_is_model_written() {
    for file in data_files() {
        let header = file.text().split("@prefix").next().unwrap().to_lowercase();
        assert!(header.contains("model-written"), "{}", file.name());
    }
}

#[test]
fn it_has_enough_foods_and_actions() {
    let kitchen = Cookbook::kitchen().unwrap();
    assert!(types_of(&kitchen, Kind::Comestible).len() >= 3000);
    assert!(types_of(&kitchen, Kind::Action).len() >= 150);
}

#[test]
fn every_kitchen_iri_that_is_used_has_one_label() {
    let kitchen = Cookbook::kitchen().unwrap();
    let unlabelled =
        "SELECT DISTINCT ?o { ?s ?p ?o FILTER (isIRI(?o) && STRSTARTS(STR(?o), STR(k:))
        && !CONTAINS(STR(?o), '#')) FILTER NOT EXISTS { ?o rdfs:label ?label } }";
    assert_eq!(column(&kitchen, unlabelled), [""; 0]);
    let twice = "SELECT ?s { ?s rdfs:label ?label } GROUP BY ?s HAVING (COUNT(*) > 1)";
    assert_eq!(column(&kitchen, twice), [""; 0]);
}

/// The names of the foods that are, hold or may hold the kitchen's `source`.
fn holding(kitchen: &Cookbook, source: &str) -> Vec<String> {
    let links = "rdfs:subClassOf|rg:contains|rg:mayContain";
    let query = format!("SELECT DISTINCT ?food {{ ?food ({links})* k:{source} }}");
    let iris = column(kitchen, &query).into_iter();
    iris.map(|iri| Type::new(iri).name().to_owned()).collect()
}

#[test]
fn an_allergen_is_reached_from_the_foods_that_hide_it_and_not_from_their_neighbours() {
    let kitchen = Cookbook::kitchen().unwrap();
    for (source, with, without) in [
        ("celery", "celeriac beef-stock bloody-mary-mix", "dashi"),
        ("mustard-seed", "aioli curry-powder", "garam-masala"),
        ("sulphite", "port balsamic-glaze dried-apricot", "sake"),
        ("lupin", "lupin-flour", "gram-flour"),
        ("sesame-seed", "hummus zaatar sesame-salt", "guacamole"),
        ("soya-bean", "miso edamame milk-chocolate", "beansprout"),
        ("fish", "caesar-dressing mentsuyu", "kombu-dashi"),
        ("crustacean", "kimchi shellfish-stock", "clam-juice"),
        ("mollusc", "oyster-sauce squid-ink-pasta", "oyster-mushroom"),
        ("peanut", "satay crispy-peanut-butter-bar", "tiger-nut"),
        ("almond", "orgeat pistachio-pudding-mix", "candy-melts"),
        ("wheat", "all-purpose-baking-mix soy-sauce", "tortilla-chip"),
        ("egg", "advocaat coleslaw-dressing", "aubergine"),
        ("dairy", "ghee cream-liqueur", "pumpkin-butter"),
        ("gelatine", "marshmallow jelly-powder", "apple-jelly"),
    ] {
        let holding = holding(&kitchen, source);
        for food in with.split(' ') {
            assert!(holding.iter().any(|it| it == food), "{food} has {source}");
        }
        let neighbour = kitchen.find_type(without, Some(Kind::Comestible)).unwrap();
        let is_held = holding.iter().any(|it| it == neighbour.name());
        assert!(!is_held, "{without} has no {source}");
    }
}

#[test]
fn a_food_that_is_called_after_an_allergen_holds_it() {
    /// Names that say what a food is like or for.
    const LIKENESSES: [&str; 3] = ["almond bark", "chocolate almond bark", "white almond bark"];
    let kitchen = Cookbook::kitchen().unwrap();
    // Groups are no foods, and what a sample recipe makes holds what the recipe puts in it.
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("data/foods");
    let files = Input::files_under(&folder).unwrap().into_iter();
    let foods: String = files.map(|it| fs::read_to_string(it).unwrap()).collect();
    let is_food = |food: &Type| foods.contains(&format!("\nk:{} rdfs:label", food.name()));
    let meanings = meanings(&kitchen);
    let mut missing = Vec::new();
    for (word, source) in [
        ("almond", "almond"),
        ("anchovy", "fish"),
        ("cashew", "cashew"),
        ("celery", "celery"),
        ("hazelnut", "hazelnut"),
        ("lupin", "lupin"),
        ("mustard", "mustard-seed"),
        ("peanut", "peanut"),
        ("pecan", "pecan"),
        ("pistachio", "pistachio"),
        ("sesame", "sesame-seed"),
        ("soy", "soya-bean"),
        ("soya", "soya-bean"),
        ("walnut", "walnut"),
        ("wheat", "wheat"),
    ] {
        let holding = holding(&kitchen, source);
        for ((_, name), food) in &meanings {
            let is_named = name.to_lowercase().split(' ').any(|own| own == word);
            let is_held = || holding.iter().any(|it| it == food.name());
            if is_named && !LIKENESSES.contains(&name.as_str()) && !is_held() && is_food(food) {
                missing.push(name);
            }
        }
    }
    assert_eq!(missing, [""; 0]);
}

/// What each name of a kitchen type resolves to.
fn meanings(cookbook: &Cookbook) -> BTreeMap<(Kind, String), Type> {
    let hierarchy = cookbook.hierarchy();
    let mut meanings = BTreeMap::new();
    for kind in [Kind::Comestible, Kind::Action] {
        for ty in types_of(cookbook, kind) {
            for name in hierarchy
                .synonyms(&ty)
                .into_iter()
                .chain([hierarchy.label(&ty)])
            {
                let meaning = hierarchy
                    .resolve(&name, Some(kind))
                    .unwrap_or_else(|error| panic!("{error}"));
                meanings.insert((kind, name), meaning);
            }
        }
    }
    meanings
}

#[test]
fn foodon_breaks_no_recipe_and_changes_the_meaning_of_no_name() {
    let Some(both) = corpus_cookbook("foodon", Contents::Kitchen) else {
        return;
    };
    assert_eq!(
        both.validate(Subject::Store, &ReadOptions::default())
            .unwrap()
            .violations,
        []
    );
    assert!(meanings(&both) == meanings(&Cookbook::kitchen().unwrap()));
}

#[test]
fn each_foodon_link_has_the_label_that_its_comment_gives() {
    let Some(foodon) = corpus_cookbook("foodon", Contents::Empty) else {
        return;
    };
    let hierarchy = foodon.hierarchy();
    let mut links = 0;
    for file in data_files() {
        for line in file
            .text()
            .lines()
            .filter(|line| line.contains(" obo:") && !line.starts_with(['@', '#']))
        {
            let (statement, label) = line
                .split_once("# FoodOn: ")
                .unwrap_or_else(|| panic!("no label: {line}"));
            let id = statement
                .split(" obo:")
                .nth(1)
                .unwrap()
                .split([' ', ',', ';'])
                .next()
                .unwrap();
            let class = Type::new(format!("http://purl.obolibrary.org/obo/{id}"));
            let labels = hierarchy.texts(&class, mirepoix::vocab::rdfs::LABEL);
            assert!(
                labels.iter().any(|theirs| theirs == label.trim()),
                "{line}\nhas {labels:?}"
            );
            assert!(!hierarchy.is_deprecated(&class), "{line}");
            links += 1;
        }
    }
    assert!(links > 900, "{links}");
}
