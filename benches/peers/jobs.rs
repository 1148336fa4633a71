//! The jobs. Each prints rows of the table.

use std::fmt::Display;
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Instant;

use crate::bench::{Bench, output, project, turtle_in};
use crate::measure::{Measure, median, once, time, timed};
use crate::{Outcome, generate};

type Job = fn(&Bench) -> Outcome;

pub const ALL: &[(&str, Job)] = &[
    ("kitchen", kitchen),
    ("pomodoro", pomodoro),
    ("validate", validate),
    ("shifty", shifty),
    ("import", import),
    ("query", query),
    ("growth", growth),
    ("lookup", lookup),
    ("server", server),
];

fn row(job: impl Display, ours: impl Display, against: impl Display, ratio: impl Display) {
    println!("| {job} | {ours} | {against} | {ratio} |");
}

fn versus(job: impl Display, ours: Measure, peer: &str, theirs: Measure) {
    row(job, ours, format!("{peer}: {theirs}"), ours.over(theirs));
}

fn kitchen(bench: &Bench) -> Outcome {
    for command in [
        &["list"][..],
        &["show", "carrot-soup"],
        &["validate"],
        &["types", "descendants", "vegetable"],
        &["query", "--named", "recipes-using", "onion"],
        &["substitute", "carrot-soup", "--replace", "carrot=parsnip"],
        &["substitute", "buttered-spaghetti", "--diet", "vegan"],
    ] {
        row(
            format!("`{}` on the built-in kitchen", command.join(" ")),
            timed(bench.mirepoix(command))?,
            "",
            "",
        );
    }
    Ok(())
}

fn pomodoro(bench: &Bench) -> Outcome {
    let files = turtle_in("recipe-graphs")?;
    bench.import(
        "authors.trig",
        &files.iter().map(String::as_str).collect::<Vec<_>>(),
    )?;
    let request = [
        "spaghetti-pomodoro",
        "--replace",
        "c1=uncooked fusilli",
        "--evidence",
        "exact",
        "--distance",
        "unit",
    ];
    let ask = |command| bench.on("authors.trig", &[&[command][..], &request].concat());
    std::fs::write(bench.path("pomodoro.lp"), output(ask("asp"))?)?;
    let mut clingo = bench.python(&["-m", "clingo", "pomodoro.lp"])?;
    // clingo ends with 30 when it has proved an optimum; its Python wrapper, with 0.
    let theirs = median(|| once(&mut clingo, &[0, 30]))?;
    versus(
        "the pomodoro substitution",
        timed(ask("substitute"))?,
        "clingo on our exported program",
        theirs,
    );
    Ok(())
}

fn validating(bench: &Bench, recipes: usize) -> Outcome<Measure> {
    if !bench.path("empty.trig").exists() {
        once(&mut bench.on("empty.trig", &["init", "--empty"]), &[0])?;
    }
    timed(bench.on("empty.trig", &["validate", &bench.cookbook(recipes)?]))
}

fn validate(bench: &Bench) -> Outcome {
    let parsing = timed(bench.baseline(&["oxigraph-parse", &bench.cookbook(10_000)?])?)?;
    versus(
        "`validate`, a file of 10,000 recipes",
        validating(bench, 10_000)?,
        "only parsing it",
        parsing,
    );
    Ok(())
}

fn shifty(bench: &Bench) -> Outcome {
    let script = project("benches/peers/run_shifty.py");
    let theirs = timed(bench.python(&[
        &script,
        &project("shapes/recipe.ttl"),
        &bench.cookbook(10_000)?,
    ])?)?;
    let ours = validating(bench, 10_000)?;
    row(
        "`validate`, a file of 10,000 recipes",
        ours,
        format!("pyshifty on `shapes/`: {theirs}"),
        format!("{} faster", theirs.over(ours)),
    );
    Ok(())
}

fn importing(bench: &Bench, recipes: usize) -> Outcome<Measure> {
    median(|| bench.import(&format!("{recipes}.db"), &[&bench.cookbook(recipes)?]))
}

fn loading(bench: &Bench, file: &str) -> Outcome<Measure> {
    let mut load = bench.baseline(&["oxigraph-load", file, "plain.db"])?;
    median(|| {
        let measure = once(&mut load, &[0])?;
        bench.remove("plain.db").map(|()| measure)
    })
}

fn import(bench: &Bench) -> Outcome {
    let mut times = Vec::new();
    for recipes in [10_000, 100_000] {
        let theirs = loading(bench, &bench.cookbook(recipes)?)?;
        let ours = importing(bench, recipes)?;
        versus(
            format!("`import` of {recipes} recipes into RocksDB"),
            ours,
            "oxigraph's bulk loader",
            theirs,
        );
        times.push(ours);
    }
    // Triples in named graphs go into six of oxigraph's indexes, and others into three.
    once(
        &mut bench.on(
            &bench.store(100_000)?,
            &["export", "--output", "graphs.trig"],
        ),
        &[0],
    )?;
    versus(
        "`import` of 100000 recipes into RocksDB",
        times[1],
        "the loader, with a graph for each recipe",
        loading(bench, "graphs.trig")?,
    );
    versus("`import`, 100,000 recipes", times[1], "10,000", times[0]);
    Ok(())
}

fn query(bench: &Bench) -> Outcome {
    let store = bench.store(10_000)?;
    let prefixes =
        "PREFIX rg: <https://w3id.org/mirepoix/ns#> PREFIX t: <https://example.org/type/>";
    for (what, text) in [
        (
            "a join",
            "SELECT ?recipe ?food { ?step rg:type t:roast ; rg:input/rg:type ?food . ?recipe rg:step ?step }",
        ),
        (
            "a count by type",
            "SELECT ?type (COUNT(*) AS ?nodes) { ?node rg:type ?type } GROUP BY ?type",
        ),
    ] {
        let text = format!("{prefixes} {text}");
        let theirs =
            timed(bench.baseline(&["oxigraph-query", &format!("{store}/quads"), &text])?)?;
        let ours = timed(bench.on(&store, &["query", &text, "--format", "tsv"]))?;
        versus(
            format!("`query`, {what} on 10,000 recipes"),
            ours,
            "oxigraph alone",
            theirs,
        );
    }
    Ok(())
}

fn growth(bench: &Bench) -> Outcome {
    let exporting = |bench: &Bench, recipes| timed(bench.on(&bench.store(recipes)?, &["export"]));
    let publishing = |bench: &Bench, recipes| {
        let mut command = bench.on(
            &bench.store(recipes)?,
            &["publish", "site", "--base", "https://example.org/"],
        );
        let measure = once(&mut command, &[0])?;
        bench.remove("site").map(|()| measure)
    };
    type AtSize = fn(&Bench, usize) -> Outcome<Measure>;
    let jobs: [(&str, AtSize); 3] = [
        ("validate", validating),
        ("export", exporting),
        ("publish", publishing),
    ];
    for (name, job) in jobs {
        let small = job(bench, 10_000)?;
        versus(
            format!("`{name}`, 100,000 recipes"),
            job(bench, 100_000)?,
            "10,000",
            small,
        );
    }
    Ok(())
}

/// `OLD=NEW` for the first ingredient of a generated recipe, and a sibling of it.
fn swap(shown: &str) -> Outcome<String> {
    let shown: serde_json::Value = serde_json::from_str(shown)?;
    let nodes = shown["nodes"].as_array().ok_or("no nodes")?;
    let label = nodes
        .iter()
        .find(|node| node["name"] == "c0")
        .and_then(|node| node["type"]["label"].as_str());
    let food = label
        .and_then(|label| label.strip_prefix("raw "))
        .ok_or("no ingredient")?;
    Ok(format!(
        "{food}={}",
        generate::sibling(food).ok_or("no sibling")?
    ))
}

fn lookup(bench: &Bench) -> Outcome {
    let (small, large) = (
        bench.store_with_foodon(1_000)?,
        bench.store_with_foodon(100_000)?,
    );
    let swap = swap(&output(bench.on(&small, &["show", "r7", "--json"]))?)?;
    for command in [
        &["show", "r7"][..],
        &["check", "r7"],
        &["substitute", "r7", "--replace", &swap],
    ] {
        // `check` ends with 1 where the answer is no.
        let codes: &[i32] = if command[0] == "check" { &[0, 1] } else { &[0] };
        let on = |store: &str| median(|| once(&mut bench.on(store, command), codes));
        versus(
            format!("`{}` with FoodOn and 100,000 recipes", command[0]),
            on(&large)?,
            "1,000 recipes",
            on(&small)?,
        );
    }
    Ok(())
}

/// Substitutes in 200 different recipes, one request at a time.
fn server(bench: &Bench) -> Outcome {
    const REQUESTS: usize = 200;
    let store = bench.store_with_foodon(100_000)?;
    let mut bodies = Vec::new();
    for recipe in (0..REQUESTS).map(|number| format!("r{}", number * 499)) {
        let swap = swap(&output(bench.on(&store, &["show", &recipe, "--json"]))?)?;
        let (old, new) = swap.split_once('=').ok_or("no swap")?;
        bodies.push(serde_json::json!({"recipe": recipe, "replace": {old: new}}).to_string());
    }
    let (start, mut indexing) = (Instant::now(), 0.0);
    let mut server = bench
        .on(&store, &["serve", "--bind", "127.0.0.1:0"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let mut ask_all = || -> Outcome<Vec<f64>> {
        let mut line = String::new();
        BufReader::new(server.stdout.as_mut().ok_or("no output")?).read_line(&mut line)?;
        let address = line
            .split_whitespace()
            .find(|word| word.starts_with("http://"))
            .ok_or("no address")?;
        let (agent, route) = (
            ureq::Agent::new_with_defaults(),
            format!("{}/api/substitute", address.trim_end_matches('/')),
        );
        // The first page comes when the server has indexed them all, and so is idle.
        agent.get(address).call()?;
        indexing = start.elapsed().as_secs_f64();
        let ask = |body: &String| {
            let start = Instant::now();
            let answer = agent
                .post(&route)
                .content_type("application/json")
                .send(body)?
                .into_body()
                .read_to_string()?;
            if !answer.contains("\"cost\"") {
                return Err(format!("no solution for {body}: {answer}").into());
            }
            Ok(start.elapsed().as_secs_f64())
        };
        bodies.iter().map(ask).collect()
    };
    let times = ask_all();
    server.kill()?;
    server.wait()?;
    let mut times = times?;
    times.sort_by(f64::total_cmp);
    let spread = format!(
        "median {}, 95th percentile {}",
        time(times[REQUESTS / 2]),
        time(times[REQUESTS * 95 / 100])
    );
    row(
        "`serve`, until its first page, same store",
        time(indexing),
        "",
        "",
    );
    row(
        "`substitute` in a running server, same store",
        spread,
        "",
        "",
    );
    Ok(())
}
