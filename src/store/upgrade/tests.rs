//! The merge, on kitchens that are small enough to read.

use std::collections::BTreeSet;

use crate::formats::Input;
use crate::formats::rdf::Quads;
use crate::report::upgrade::{Item, UpgradeReport};
use crate::store::change::Change;
use crate::store::kitchen::placed;
use crate::store::{Answer, Contents, Cookbook, ImportOptions, Query, ReadOptions, Subject};

const PREFIXES: &str = "PREFIX rg: <https://w3id.org/mirepoix/ns#>
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
    PREFIX : <https://w3id.org/mirepoix/kitchen/>
    PREFIX my: <https://example.org/>\n";

/// What every kitchen here has.
const COMMON: &str = ":boil rdfs:subClassOf rg:Action . :soup rdfs:subClassOf rg:Comestible .
    :leek rdfs:subClassOf rg:Comestible . :wheat rdfs:subClassOf rg:Comestible .
    :durum rdfs:subClassOf :wheat . :soy rdfs:subClassOf rg:Comestible .\n";

fn kitchen(turtle: &str) -> Quads {
    placed(format!("{PREFIXES}{COMMON}{turtle}")).unwrap()
}

fn store(turtle: &str) -> Cookbook {
    let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
    cookbook.apply(Change::adding(kitchen(turtle))).unwrap();
    cookbook
}

fn soup(name: &str, foods: &[&str]) -> String {
    let input = |(place, food)| {
        format!("{name}-a rg:input {name}-c{place} . {name}-c{place} rg:type {food} .")
    };
    let inputs: String = foods
        .iter()
        .enumerate()
        .map(|pair| input(pair) + "\n")
        .collect();
    format!(
        "{name} a rg:Recipe ; rg:step {name}-a . {name}-a rg:type :boil ; rg:output {name}-z .
         {name}-z rg:type :soup . {inputs}"
    )
}

struct Upgraded(Cookbook, UpgradeReport);

/// A store with the kitchen `old`, after the user's `update` and an upgrade to `new`.
fn upgraded(old: &str, update: &str, new: &str) -> Upgraded {
    let mut cookbook = store(old);
    cookbook.update(&format!("{PREFIXES}{update}")).unwrap();
    upgrade(cookbook, old, new)
}

fn upgrade(mut cookbook: Cookbook, old: &str, new: &str) -> Upgraded {
    let (report, change) = cookbook.merged(kitchen(old), kitchen(new)).unwrap();
    cookbook.write(change).unwrap();
    let validation = cookbook.validate(Subject::Store, &ReadOptions::default());
    assert_eq!(validation.unwrap().violations, []);
    Upgraded(cookbook, report)
}

fn contents(cookbook: &Cookbook) -> BTreeSet<String> {
    let quads = cookbook.all_quads().unwrap();
    quads.iter().map(|quad| quad.to_string()).collect()
}

fn labels(items: &[Item]) -> Vec<&str> {
    items.iter().map(|item| item.label.as_str()).collect()
}

impl Upgraded {
    fn has(&self, pattern: &str) -> bool {
        let query = Query::new(format!("{PREFIXES} ASK {{ {pattern} }}"));
        matches!(self.0.query(&query).unwrap(), Answer::Boolean(true))
    }

    #[track_caller]
    fn is(&self, turtle: &str) {
        assert_eq!(contents(&self.0), contents(&store(turtle)));
    }

    fn kept(&self) -> Vec<&str> {
        labels(&self.1.kept)
    }
}

fn substitute(with: &str, rest: &str) -> String {
    format!("[] a rg:Substitute ; rg:replaces :leek ; rg:with {with} ; {rest} .\n")
}

#[test]
fn an_untouched_kitchen_becomes_the_new_one() {
    let old = [
        ":miso rdfs:subClassOf :soup ; rdfs:label 'misso' . :gruel rdfs:subClassOf :wheat .",
        "[] a rg:Tuple ; rg:inputType :leek ; rg:actionType :boil ; rg:outputType :soup .",
        ":miso rdfs:subClassOf [ my:on :soy ; my:of [ my:on :leek ] ] .",
        &substitute(":soy", "rg:distance 0.5"),
        &substitute(":wheat", "rg:distance 0.9"),
        &soup(":first", &[":leek"]),
        &soup(":second", &[":gruel"]),
    ];
    let new = [
        ":miso rdfs:subClassOf :soy ; rdfs:label 'miso' . :kale rdfs:subClassOf :leek .",
        ":miso rdfs:subClassOf [ my:on :soy ; my:of [ my:on :wheat ] ] .",
        &substitute(":soy", "rg:distance 0.25"),
        &substitute(":wheat", "rg:distance 0.9"),
        &soup(":first", &[":kale"]),
        &soup(":third", &[":soy"]),
    ];
    let store = upgraded(&old.concat(), "", &new.concat());
    store.is(&new.concat());
    let report = &store.1;
    assert_eq!(store.kept(), [""; 0]);
    assert_eq!(labels(&report.types.added), ["kale"]);
    assert_eq!(labels(&report.types.changed), ["miso"]);
    assert_eq!(labels(&report.types.removed), ["gruel"]);
    assert_eq!(labels(&report.substitutes.changed), ["leek → soy"]);
    assert_eq!(labels(&report.tuples.removed), ["leek → boil → soup"]);
    let samples = &report.samples;
    let samples = [&samples.added, &samples.changed, &samples.removed].map(|items| labels(items));
    assert_eq!(samples, [["third"], ["first"], ["second"]]);
}

#[test]
fn both_sides_change_one_food_and_a_corrected_value_wins() {
    let store = upgraded(
        ":miso rdfs:subClassOf :soup ; rdfs:label 'misso' ; rg:pieceWeight 1 ; skos:altLabel 'a', 'b' .",
        "DELETE DATA { :miso rg:pieceWeight 1 ; skos:altLabel 'b' } ;
         INSERT DATA { :miso rg:pieceWeight 2 ; skos:altLabel 'mine' ; rdfs:label 'le miso'@fr }",
        ":miso rdfs:subClassOf :soup ; rdfs:label 'miso' ; rg:pieceWeight 3 ; skos:altLabel 'b', 'c' ;
         rg:contains :soy .",
    );
    store.is(
        ":miso rdfs:subClassOf :soup ; rdfs:label 'miso', 'le miso'@fr ; rg:pieceWeight 2 ;
         skos:altLabel 'mine', 'c' ; rg:contains :soy .",
    );
    assert_eq!(store.kept(), ["miso"]);
}

#[test]
fn what_the_user_denied_does_not_come_back_under_a_narrower_name() {
    let store = upgraded(
        ":miso rdfs:subClassOf :soup ; rg:contains :wheat .",
        "DELETE DATA { :miso rg:contains :wheat }",
        ":miso rdfs:subClassOf :soup ; rg:contains :durum, :soy .",
    );
    store.is(":miso rdfs:subClassOf :soup ; rg:contains :soy .");
    assert_eq!(store.kept(), ["miso"]);
}

#[test]
fn a_removed_food_stays_away_with_all_that_is_new_under_it() {
    let new = ":nut rdfs:subClassOf rg:Comestible ; rdfs:label 'nut' . :pecan rdfs:subClassOf :nut, :soup .
               :half rdfs:subClassOf :pecan . :acorn rdfs:subClassOf :nut .";
    let store = upgraded(
        ":nut rdfs:subClassOf rg:Comestible . :acorn rdfs:subClassOf :soup .",
        "DELETE WHERE { :nut ?p ?o }",
        &[
            new,
            &substitute(":half", "rg:ratio 1"),
            &soup(":nutty", &[":pecan"]),
        ]
        .concat(),
    );
    store.is(":acorn rdfs:subClassOf :soup .");
    assert_eq!(
        store.kept(),
        ["acorn", "half", "leek → half", "nut", "nutty", "pecan"]
    );
}

#[test]
fn an_edited_substitute_follows_its_new_versions_and_a_removed_one_stays_away() {
    let edition = |note: &str| {
        substitute(
            ":soy",
            &format!("rg:distance 0.5 ; rg:note '{note}' ; rg:context :soup"),
        ) + &substitute(
            ":soy",
            &format!("rg:distance 0.7 ; rg:note '{note}' ; rg:context :boil"),
        ) + &substitute(":wheat", &format!("rg:note '{note}'"))
    };
    let second = edition("two") + &substitute(":wheat", "rg:context :soup");
    let store = upgraded(
        &edition("one"),
        "DELETE { ?s rg:distance 0.5 } INSERT { ?s rg:distance 0.1 } WHERE { ?s rg:distance 0.5 } ;
         DELETE WHERE { ?s rg:with :wheat ; ?p ?o }",
        &second,
    );
    let store = upgrade(store.0, &second, &edition("three"));
    assert!(store.has("?s rg:distance 0.1 ; rg:note 'three' ; rg:context :soup"));
    assert!(store.has("?s rg:distance 0.7 ; rg:note 'three' ; rg:context :boil"));
    assert!(
        store.has("{ SELECT (COUNT(*) AS ?n) { ?s rg:note ?o ; rg:distance ?d } } FILTER (?n = 2)")
    );
    assert!(!store.has("?s rg:with :wheat"));
}

#[test]
fn a_dropped_type_stays_while_the_user_needs_it() {
    let old =
        ":gruel rdfs:subClassOf :pap . :pap rdfs:subClassOf :leek . :noted rdfs:subClassOf :leek .";
    let mine = soup("my:dinner", &[":gruel"]) + ":noted rdfs:comment 'good' .";
    let store = upgraded(
        &format!("{old} :slop rdfs:subClassOf :pap ."),
        &format!("INSERT DATA {{ {mine} }}"),
        "",
    );
    store.is(&format!("{old} {mine}"));
    assert_eq!(store.kept(), ["gruel", "noted", "pap"]);
}

#[test]
fn a_sample_recipe_that_the_user_changed_or_removed_is_left_so() {
    let samples = |food| {
        [":changed", ":removed", ":plain"]
            .map(|name| soup(name, &[food]))
            .concat()
    };
    let store = upgraded(
        &samples(":leek"),
        "INSERT DATA { :changed rdfs:label 'Mine' } ; DROP GRAPH :removed",
        &samples(":soy"),
    );
    store.is(&(soup(":changed", &[":leek"])
        + ":changed rdfs:label 'Mine' ."
        + &soup(":plain", &[":soy"])));
    assert_eq!(store.kept(), ["changed", "removed"]);
}

#[test]
fn a_class_of_the_users_that_the_kitchen_now_has_too_is_kept() {
    let mine = ":kale rdfs:subClassOf :leek ; rdfs:label 'borecole' .
                my:chard rdfs:subClassOf :leek ; rdfs:label 'Chard' .";
    let chard = ":chard rdfs:subClassOf :leek ; rdfs:label 'chard' .";
    let store = upgraded(
        "",
        &format!("INSERT DATA {{ {mine} }}"),
        &format!(":kale rdfs:subClassOf :leek ; rdfs:label 'kale' ; rg:contains :soy . {chard}"),
    );
    store.is(&format!("{mine} {chard} :kale rg:contains :soy ."));
    assert_eq!(store.kept(), ["Chard", "kale"]);
}

#[test]
fn a_recipe_stays_valid_when_its_types_move() {
    let store = upgraded(
        ":tofu rdfs:subClassOf rg:Comestible . :foil rdfs:subClassOf :wrap . :wrap rdfs:subClassOf rg:Comestible .",
        &format!(
            "INSERT DATA {{ {} }}",
            soup("my:dinner", &[":soy", ":tofu", ":foil"])
        ),
        ":tofu rdfs:subClassOf :soy . :foil rdfs:subClassOf :wrap . :wrap rdfs:subClassOf rg:Equipment .",
    );
    assert!(store.has(":tofu rdfs:subClassOf :soy . my:dinner-c1 rg:type :tofu"));
    assert!(store.has("my:dinner-c0 rg:type [ a rg:AsBoughtForm ; rg:food :soy ]"));
    assert_eq!(store.1.narrowed.len(), 1);
    assert_eq!(store.kept(), ["wrap"]);
}

#[test]
fn an_unlinked_food_is_linked_unless_the_user_has_dealt_with_it() {
    let mut cookbook = store("");
    let page = r#"{"@context": "https://schema.org", "@type": "Recipe", "name": "Stew",
        "recipeIngredient": ["2 quinces, peeled", "1 medlar", "1 yuzu", "1 loquat"],
        "recipeInstructions": ["Boil the quinces, medlar, yuzu and loquat."]}"#;
    cookbook
        .import([Input::new("stew.json", page)], &ImportOptions::default())
        .unwrap();
    let corrections = "INSERT { ?food rg:contains :soy } WHERE { ?food a rg:UnlinkedType ; rdfs:label 'medlar' } ;
        DELETE { ?c rg:type ?t } INSERT { ?c rg:type :leek } WHERE { ?c rg:text '1 yuzu' ; rg:type ?t }";
    cookbook
        .update(&format!("{PREFIXES}{corrections}"))
        .unwrap();
    let new =
        ["quince", "medlar", "yuzu"].map(|food| format!(":{food} rdfs:subClassOf rg:Comestible ."));
    let store = upgrade(cookbook, "", &new.concat());
    assert!(store.has("?c rg:text '2 quinces, peeled' ; rg:type/rg:food :quince"));
    assert!(store.has("?c rg:text '1 yuzu' ; rg:type :leek"));
    let unlinked = store.0.unlinked().unwrap().into_keys();
    assert_eq!(Vec::from_iter(unlinked), ["loquat", "medlar"]);
    assert_eq!(store.1.relinked.len(), 1);
}
