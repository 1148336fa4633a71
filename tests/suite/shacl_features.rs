//! What the W3C suite leaves out: the Advanced Features, recursion, and blank nodes in queries.

use mirepoix::formats::Input;
use mirepoix::store::{ReadOptions, ShapeReport, Shapes, Subject};

use crate::support::{HEAD, cookbook};

fn run(data: &str, shapes: &str) -> mirepoix::Result<ShapeReport> {
    let shapes = format!("{HEAD}@prefix sh: <http://www.w3.org/ns/shacl#> . {shapes}");
    let shapes = Shapes::read(&[Input::new("shapes.ttl", shapes)])?;
    cookbook(data).validate_with(&shapes, Subject::Store, &ReadOptions::default())
}

/// The names of the nodes at fault.
fn faults(data: &str, shapes: &str) -> Vec<String> {
    let results = run(data, shapes).unwrap().results;
    results.into_iter().flat_map(|r| r.nodes).collect()
}

const DISHES: &str = "t:soup a t:Dish ; t:grams 200 ; t:part t:stock . t:stock t:part t:bone .
    t:tea a t:Dish ; t:grams 3 ; t:part t:leaf .";

const DOUBLE: &str = "t:double a sh:SPARQLFunction ; sh:parameter [ sh:path t:n ] ;
    sh:select 'SELECT ($n * 2 AS ?result) {}' .
    t:isLight a sh:SPARQLFunction ; sh:parameter [ sh:path t:dish ] ;
    sh:ask 'ASK { $dish t:grams ?g FILTER (t:double(?g) < 100) }' .";

#[test]
fn targets_functions_and_expressions_select_nodes() {
    for shape in [
        "sh:target [ sh:select 'SELECT ?this { ?this t:grams 200 }' ] ; sh:class t:Drink",
        "sh:targetClass t:Dish ; sh:sparql [ sh:select 'SELECT $this { FILTER (!t:isLight($this)) }' ]",
        "sh:targetClass t:Dish ; sh:sparql [ sh:ask 'ASK { $this t:part t:stock }' ]",
        "sh:targetClass t:Dish ; sh:expression [ t:isLight ( sh:this ) ]",
        "sh:targetClass t:Dish ; sh:expression [ t:isLight ( [ sh:intersection ( sh:this
            [ sh:filterShape [ sh:class t:Dish ] ; sh:nodes [ sh:union ( t:tea t:leaf ) ] ] ) ] ) ]",
    ] {
        assert_eq!(faults(DISHES, &format!("{DOUBLE} [] {shape} .")), ["soup"], "{shape}");
    }
}

#[test]
fn rules_run_until_they_add_nothing() {
    let shapes = format!(
        "{DOUBLE} [] sh:targetSubjectsOf t:part ;
            sh:rule [ sh:construct 'CONSTRUCT {{ $this t:part ?p }} {{ $this t:part/t:part ?p }}' ; sh:order 2 ],
            [ sh:condition [ sh:property [ sh:path t:part ; sh:hasValue t:bone ] ] ; sh:subject sh:this ;
              sh:predicate t:kcal ; sh:object [ t:double ( [ sh:path t:grams ] ) ] ] .
        [] sh:targetClass t:Dish ; sh:property [ sh:path t:kcal ; sh:hasValue 400 ] ."
    );
    assert_eq!(faults(DISHES, &shapes), ["tea"]);
}

#[test]
fn recursive_shapes_hold_unless_something_breaks_them() {
    let pairs = (0..30).flat_map(|a| (0..30).map(move |b| format!("t:n{a} t:part t:n{b} .")));
    let data: String = pairs.collect();
    let shapes = "t:S sh:targetNode t:n0 ; sh:nodeKind sh:IRI ; sh:property [ sh:path t:part ; sh:node t:S ] .";
    assert_eq!(faults(&data, shapes), [""; 0]);
    assert_eq!(faults(&(data + "t:n29 t:part 1 ."), shapes).len(), 30);
}

#[test]
fn a_blank_focus_node_is_pre_bound() {
    let shapes = "[] sh:targetSubjectsOf t:grams ; sh:sparql [ sh:message '{?g} g' ; sh:select '''
        SELECT $this ?g { $this t:grams ?g . ?s t:grams 200 FILTER (isBlank($this) && $this = ?s) }''' ] .";
    let report = run("[] t:grams 200 . [] t:grams 3 .", shapes).unwrap();
    let messages: Vec<&str> = report.results.iter().map(|r| r.message.as_str()).collect();
    assert_eq!(messages, ["200 g"]);
}

#[test]
fn what_has_no_answer_is_an_error() {
    for (shape, cause) in [
        ("sh:not t:S", "its own negation"),
        ("sh:path _:p . _:p sh:inversePath _:p", "contains itself"),
        ("sh:expression _:e . _:e sh:nodes _:e", "contains itself"),
        ("sh:minCount 1", "needs a sh:path"),
        ("sh:in t:soup", "a well-formed list"),
        (
            "sh:expression [ t:missing ( 1 ) ]",
            "is no sh:SPARQLFunction",
        ),
        (
            "sh:rule [ sh:construct 'CONSTRUCT { $this t:part [] } {}' ]",
            "new blank node",
        ),
        (
            "sh:expression [ t:f () ] . t:f a sh:SPARQLFunction ; sh:select 'SELECT (t:f() AS ?r) {}'",
            "levels deep",
        ),
    ] {
        let error = run(DISHES, &format!("t:S sh:targetClass t:Dish ; {shape} .")).unwrap_err();
        assert!(error.to_string().contains(cause), "{shape}: {error}");
    }
}
