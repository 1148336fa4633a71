//! Other people's clients, driven by the scripts in `tests/peers`.

use std::process::Command;

use super::Served;
use crate::support::{Run, Sandbox, corpus, python_with};

fn run(mut python: Command, script: &str, arguments: &[&str]) {
    let script = format!("{}/tests/peers/{script}", env!("CARGO_MANIFEST_DIR"));
    python
        .arg(script)
        .args(arguments)
        .env("no_proxy", "127.0.0.1,localhost");
    Run::from(python.output().unwrap()).ok();
}

#[test]
fn rdflib_dereferences_a_recipe_and_uses_the_endpoint_as_a_store() {
    if let Some(python) = python_with("rdflib") {
        run(python, "web_rdflib.py", &[&Served::soups(&[]).url]);
    }
}

#[test]
fn chromium_opens_a_recipe_substitutes_and_runs_a_query() {
    let needs =
        "selenium, shutil; assert shutil.which('chromium') and shutil.which('chromedriver')";
    let (Some(python), Some(graphs)) = (python_with(needs), corpus("recipe-graphs")) else {
        return;
    };
    let sandbox = Sandbox::new();
    let [types, recipes] = ["types.ttl", "recipes.ttl"].map(|file| graphs.join(file));
    sandbox
        .run(&["import", types.to_str().unwrap(), recipes.to_str().unwrap()])
        .ok();
    let served = Served::start(sandbox, &["--timeout", "60"]);
    let other = Sandbox::holding(&super::hostile());
    other
        .run(&[
            "publish",
            "host/book",
            "--base",
            "https://cook.example/book/",
        ])
        .ok();
    run(
        python,
        "web_browser.py",
        &[&served.url, other.path("host").to_str().unwrap()],
    );
}
