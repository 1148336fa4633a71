use mirepoix::formats::Input;
use mirepoix::store::ImportOptions;
use serde_json::{Value, json};

use super::{Reply, Served, encoded, soups};
use crate::support::{HEAD, cookbook, recipe};

fn call(served: &Served, name: &str, request: &Value) -> Reply {
    served.post(
        &format!("api/{name}"),
        "application/json",
        &request.to_string(),
    )
}

/// What a command prints with `--json`, with IRIs as the server has them.
fn printed(served: &Served, arguments: &[&str]) -> Value {
    let text = served
        .sandbox
        .run(&[arguments, &["--json"]].concat())
        .stdout;
    serde_json::from_str(&text.replace(mirepoix::vocab::LOCAL, &served.url)).unwrap()
}

#[test]
fn the_api_answers_as_the_commands_do() {
    let served = Served::soups(&[]);
    let minted = format!("{}recipe/onion-soup", served.url);
    assert_eq!(
        served.get("api/recipes", "*/*").json(),
        printed(&served, &["list"])
    );
    let comparison = call(
        &served,
        "compare",
        &json!({"a": "Carrot soup", "b": minted}),
    )
    .json();
    assert_eq!(
        comparison,
        printed(&served, &["compare", "soup", "onion-soup"])
    );
    assert_eq!(comparison["isomorphic"], true);
    let answer = call(
        &served,
        "substitute",
        &json!({"recipe": "soup", "replace": {"carrot": "onion"}}),
    )
    .json();
    assert_eq!(
        answer,
        printed(
            &served,
            &["substitute", "soup", "--replace", "carrot=onion"]
        )
    );
    let chopped = format!("{}type/onion/chopped-onion", served.url);
    assert_eq!(answer["solutions"][0]["secondary"][0]["to"]["iri"], chopped);
    assert_eq!(
        call(&served, "validate", &json!({"recipe": minted})).json()["conforms"],
        true
    );

    let document = HEAD.to_owned() + &recipe("new", &["c1:onion -> a1:chop -> c2"]);
    let document = format!("{document}<new#c2> rg:type <{chopped}> .");
    let violations = &served.post("api/validate", "text/turtle", &document).json()["violations"];
    assert_eq!(violations.as_array().unwrap().len(), 1);
    assert_eq!(violations[0]["rule"], "distinct-types");
    assert_eq!(
        served.get("api/recipes", "*/*").json(),
        printed(&served, &["list"])
    );
}

#[test]
fn bad_calls_get_a_reason_in_json() {
    let served = Served::soups(&[]);
    call(&served, "compare", &json!({"a": "soup", "b": "suop"})).is(404, "\"error\"");
    call(&served, "compare", &json!({"a": "soup"})).is(400, "missing field `b`");
    for (key, value, reason) in [
        ("top", json!(1000), "limit of 10"),
        ("without", json!(vec!["carrot"; 65]), "limit of 64"),
        ("without", json!(["x".repeat(3000)]), "limit of 2000"),
        ("without", json!(["carot"]), "carrot"),
        ("distance", json!("start.ttl"), "hierarchy"),
        ("save", json!("x"), "unknown field"),
    ] {
        call(
            &served,
            "substitute",
            &json!({"recipe": "soup", key: value}),
        )
        .is(400, reason);
    }
    served
        .post("api/validate", "text/turtle", "<a> <b> .")
        .is(400, "request.ttl");
    served
        .post("api/validate", "image/png", "")
        .is(415, "text/turtle");
}

#[test]
fn every_path_of_the_description_exists() {
    let served = Served::soups(&[]);
    let description = served.get("api/openapi.json", "*/*").json();
    let paths = description["paths"].as_object().unwrap();
    assert_eq!(paths.len(), 4);
    for (path, item) in paths {
        let status = served.get(&path[1..], "*/*").status;
        assert_eq!(
            status,
            if item["get"].is_null() { 405 } else { 200 },
            "{path}"
        );
    }
    for reference in description.to_string().split("\"$ref\":\"#").skip(1) {
        assert!(
            description
                .pointer(reference.split('"').next().unwrap())
                .is_some()
        );
    }
}

#[test]
fn the_form_gives_ranked_results_and_a_download_that_imports() {
    let served = Served::soups(&[]);
    let path = "substitute?recipe=soup&ingredient=c1&with=onion";
    let page = served.get(path, "text/html").is(200, "1. With onion");
    assert!(page.text.contains("<del>carrot</del>") && page.text.contains("<ins>onion</ins>"));
    assert!(page.text.contains("Also change") && page.text.contains("node ingredient primary"));
    let file = served
        .get(&format!("{path}&download=1.ttl"), "*/*")
        .is(200, "");
    assert!(
        file.header("content-disposition")
            .starts_with("attachment; filename=\"soup")
    );
    let mut cookbook = cookbook(&soups());
    cookbook
        .import(
            [Input::new("new.ttl", file.text)],
            &ImportOptions::default(),
        )
        .unwrap();
    assert_eq!(cookbook.list().unwrap().len(), 3);

    let page = served.get("substitute?recipe=soup&lack=c1", "text/html");
    assert!(page.text.contains(r#"name="lack" value="c1" checked"#));
    served
        .get(&format!("{path}&download=9.ttl"), "*/*")
        .is(404, "");
    served
        .get("substitute?recipe=soup", "text/html")
        .is(400, "Choose an ingredient");
    let page = served
        .get(&format!("{path}{}", encoded(super::HOSTILE)), "text/html")
        .is(400, "is called");
    assert!(!page.text.contains("<img"));
}
