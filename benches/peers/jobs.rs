//! The jobs. Each prints rows of the table.

use std::fmt::Display;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};

use crate::Outcome;
use crate::bench::{Bench, SMALL, names, output, project, rows, turtle_in};
use crate::measure::{Measure, in_turn, median, once, percentile, time, timed};

type Job = fn(&Bench) -> Outcome;

pub const ALL: &[(&str, Job)] = &[
    ("start", start),
    ("file", file),
    ("long", long),
    ("import", import),
    ("loader", loader),
    ("substitute", substitute),
    ("query", query),
    ("lists", lists),
    ("server", server),
    ("pomodoro", pomodoro),
    ("validate", validate),
    ("shifty", shifty),
];

/// The exit statuses of an answer, yes or no.
const ANSWERS: &[i32] = &[0, 1];

fn row(job: impl Display, ours: impl Display, against: impl Display, ratio: impl Display) {
    println!("| {job} | {ours} | {against} | {ratio} |");
}

fn versus(job: impl Display, ours: Measure, peer: impl Display, theirs: Measure) {
    row(job, ours, format!("{peer}: {theirs}"), ours.over(theirs));
}

fn compare(job: impl Display, ours: Command, peer: impl Display, theirs: Command) -> Outcome {
    let [ours, theirs] = in_turn([ours, theirs], ANSWERS)?;
    versus(job, ours, peer, theirs);
    Ok(())
}

fn start(bench: &Bench) -> Outcome {
    for command in [
        &["show", "carrot-soup"][..],
        &["query", "--named", "recipes-using", "onion"],
        &["substitute", "carrot-soup", "--replace", "carrot=parsnip"],
        &["substitute", "buttered-spaghetti", "--diet", "vegan"],
    ] {
        let job = format!("`{}` on the kitchen", command.join(" "));
        match bench.released(command) {
            Some(released) => compare(job, bench.mirepoix(command), "released", released)?,
            None => row(job, timed(bench.mirepoix(command))?, "", ""),
        }
    }
    Ok(())
}

/// Runs a command on each recipe, in a store and then in the sample's own.
fn over_sample(bench: &Bench, store: &str, verb: &str, flags: &[&str]) -> Outcome {
    let (sample, recipes) = bench.sample()?;
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for recipe in &recipes {
        let command = [&[verb, recipe], flags].concat();
        for (store, times) in [(store, &mut ours), (sample, &mut theirs)] {
            let mut command = bench.on(store, &command);
            let mut runs = [once(&mut command, ANSWERS)?, once(&mut command, ANSWERS)?];
            times.push(percentile(&mut runs, 0));
        }
    }
    let job = format!("`{}` in {store}", [&[verb], flags].concat().join(" "));
    let usual = percentile(&mut theirs, 50);
    for (name, rank) in [("median", 50), ("95th percentile", 95)] {
        let job = format!("{job}, {name} of {} recipes", recipes.len());
        versus(
            job,
            percentile(&mut ours, rank),
            "the median with the kitchen alone",
            usual,
        );
    }
    Ok(())
}

fn file(bench: &Bench) -> Outcome {
    let store = bench.store(SMALL, "trig")?;
    bench.remove(&format!(".{store}.index"))?;
    let first = once(&mut bench.on(&store, &["show", "carrot-soup"]), &[0])?;
    row(
        format!("`show` in {store}, after an edit by hand"),
        first,
        "",
        "",
    );
    for command in [
        &["show", "carrot-soup"][..],
        &["check", "carrot-soup"],
        &["substitute", "buttered-spaghetti", "--diet", "vegan"],
    ] {
        let job = format!("`{}` in {store}", command.join(" "));
        compare(
            job,
            bench.on(&store, command),
            "the kitchen",
            bench.mirepoix(command),
        )?;
    }
    over_sample(bench, &store, "show", &[])?;
    over_sample(bench, &store, "check", &[])?;
    over_sample(bench, &store, "substitute", &["--diet", "vegan"])?;

    fs::write(bench.path("one.jsonl"), &rows(SMALL + 1)?[SMALL])?;
    bench.remove("kitchen.trig")?;
    once(&mut bench.on("kitchen.trig", &["init"]), &[0])?;
    let adding = |store: &str| {
        median(|| {
            fs::copy(bench.path(store), bench.path("copy.trig"))?;
            once(&mut bench.on("copy.trig", &["show", "carrot-soup"]), &[0])?;
            once(&mut bench.on("copy.trig", &["import", "one.jsonl"]), &[0])
        })
    };
    let job = format!("adding one recipe to {store}");
    versus(
        job,
        adding(&store)?,
        "to the kitchen",
        adding("kitchen.trig")?,
    );
    Ok(())
}

/// One recipe that has the lines and steps of many.
fn long(bench: &Bench) -> Outcome {
    let mut times = Vec::new();
    for length in [300, 3_000] {
        let (mut lines, mut steps) = (Vec::new(), Vec::new());
        for row in rows(SMALL)? {
            let row: Value = serde_json::from_str(&row)?;
            if lines.len() + steps.len() < length {
                lines.extend(row["ingredients"].as_array().into_iter().flatten().cloned());
                steps.extend(row["directions"].as_array().into_iter().flatten().cloned());
            }
        }
        let recipe = json!({"title": "Long", "ingredients": lines, "directions": steps});
        fs::write(bench.path("long.jsonl"), recipe.to_string())?;
        bench.import("long.trig", "long.jsonl")?;
        let arguments = ["substitute", "long", "--diet", "vegan", "--budget"];
        for budget in ["1", "1000"] {
            let mut command = bench.on("long.trig", &[&arguments[..], &[budget]].concat());
            times.push(once(&mut command, &[0, 1, 2])?);
        }
    }
    versus(
        "`substitute --diet vegan` on 3,000 lines",
        times[3],
        "300 lines",
        times[1],
    );
    row(
        "the same with `--budget 1`",
        times[2],
        format!("300 lines: {}", times[0]),
        "",
    );
    Ok(())
}

fn import(bench: &Bench) -> Outcome {
    let importing = |recipes| bench.import(&format!("{recipes}.db"), &bench.data_set(recipes)?);
    let (small, large) = (importing(SMALL)?, importing(bench.large)?);
    versus(
        format!("`import` of {} into RocksDB", bench.large),
        large,
        SMALL,
        small,
    );
    Ok(())
}

/// oxigraph's bulk loader on the quads that `import` makes.
fn loader(bench: &Bench) -> Outcome {
    let store = bench.store(bench.large, "db")?;
    once(
        &mut bench.baseline(&["oxigraph-dump", &format!("{store}/quads"), "all.nq"])?,
        &[0],
    )?;
    bench.remove("plain.db")?;
    let loading = once(
        &mut bench.baseline(&["oxigraph-load", "all.nq", "plain.db"])?,
        &[0],
    )?;
    row(
        format!("oxigraph's bulk loader on the quads of {store}"),
        "",
        loading,
        "",
    );
    bench.remove("plain.db").and(bench.remove("all.nq"))
}

fn substitute(bench: &Bench) -> Outcome {
    let store = bench.store_with_foodon()?;
    over_sample(bench, &store, "show", &[])?;
    over_sample(bench, &store, "substitute", &["--diet", "vegan"])?;
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for (iri, _) in names(bench.mirepoix(&["list", "--json"]))? {
        let command = ["substitute", &iri, "--diet", "vegan"];
        ours.push(once(&mut bench.on(&store, &command), ANSWERS)?);
        theirs.push(once(&mut bench.mirepoix(&command), ANSWERS)?);
    }
    for rank in [50, 95] {
        let job = format!(
            "the same on the kitchen's {} recipes, percentile {rank}",
            ours.len()
        );
        versus(
            job,
            percentile(&mut ours, rank),
            "the kitchen's median",
            percentile(&mut theirs, 50),
        );
    }
    Ok(())
}

fn query(bench: &Bench) -> Outcome {
    let store = bench.store_with_foodon()?;
    let tofu = format!("<{}tofu>", mirepoix::vocab::KITCHEN);
    let text = fs::read_to_string(project("queries/recipes-using.rq"))?.replace("$food", &tofu);
    // The release gave this text to oxigraph as it is.
    let theirs = timed(bench.baseline(&["oxigraph-query", &format!("{store}/quads"), &text])?)?;
    let own =
        "SELECT DISTINCT ?recipe { ?recipe rg:step/rg:input/rg:type/rdfs:subClassOf* k:tofu }";
    for (job, command) in [
        (
            "`recipes-using tofu`",
            &["query", "--named", "recipes-using", "tofu"][..],
        ),
        ("the same as one path of the user's own", &["query", own]),
    ] {
        let ours = timed(bench.on(&store, command))?;
        let ratio = format!("{} faster", theirs.over(ours));
        row(
            format!("{job} in {store}"),
            ours,
            format!("oxigraph alone: {theirs}"),
            ratio,
        );
    }
    Ok(())
}

fn lists(bench: &Bench) -> Outcome {
    let store = bench.store_with_foodon()?;
    let list = timed(bench.on(&store, &["list"]))?;
    let pantry =
        "flour,sugar,butter,egg,milk,salt,black pepper,onion,garlic,olive oil,potato,tomato";
    let cooking = timed(bench.on(&store, &["pantry", pantry]))?;
    versus(
        format!("`pantry` of 12 foods in {store}"),
        cooking,
        "`list`",
        list,
    );
    bench.remove(&format!("{store}/diets"))?;
    let first = once(&mut bench.on(&store, &["list", "--diet", "vegan"]), &[0])?;
    versus(
        "`list --diet`, the first after a write",
        first,
        "`list`",
        list,
    );
    let later = timed(bench.on(&store, &["list", "--diet", "gluten-free"]))?;
    versus(
        "`list --diet`, later, for another diet",
        later,
        "`list`",
        list,
    );
    Ok(())
}

/// Asks for the first page, and then substitutes in each recipe of the sample, twice over.
fn server(bench: &Bench) -> Outcome {
    let (store, (_, recipes)) = (bench.store_with_foodon()?, bench.sample()?);
    let start = Instant::now();
    let mut server = bench
        .on(&store, &["serve", "--bind", "127.0.0.1:0"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let mut ask_all = || -> Outcome {
        let mut line = String::new();
        BufReader::new(server.stdout.as_mut().ok_or("no output")?).read_line(&mut line)?;
        let address = line.split_whitespace().last().ok_or("no address")?;
        let agent = ureq::Agent::new_with_defaults();
        for (page, path) in [
            ("first page", ""),
            ("list of types, which needs every recipe", "types"),
        ] {
            agent
                .get(format!("{address}{path}"))
                .call()?
                .into_body()
                .read_to_string()?;
            let waited = time(start.elapsed().as_secs_f64());
            row(
                format!("`serve` of {store}, until its {page}"),
                waited,
                "",
                "",
            );
        }
        let ask = |recipe: &String| {
            let (start, body) = (
                Instant::now(),
                json!({"recipe": recipe, "diets": ["vegan"]}),
            );
            let post = agent.post(format!("{address}api/substitute"));
            let answer = post
                .content_type("application/json")
                .send(body.to_string())?;
            answer.into_body().read_to_string()?;
            Ok(start.elapsed().as_secs_f64())
        };
        for round in ["the first time", "again"] {
            let mut times = recipes.iter().map(ask).collect::<Outcome<Vec<f64>>>()?;
            times.sort_by(f64::total_cmp);
            let [median, high] = [50, 95].map(|rank| time(times[(times.len() - 1) * rank / 100]));
            let spread = format!("median {median}, 95th percentile {high}");
            row(
                format!("`substitute` in that server, {round}"),
                spread,
                "",
                "",
            );
        }
        Ok(())
    };
    let asked = ask_all();
    server.kill()?;
    server.wait()?;
    asked
}

fn pomodoro(bench: &Bench) -> Outcome {
    bench.remove("authors.trig")?;
    once(&mut bench.on("authors.trig", &["init", "--empty"]), &[0])?;
    once(
        bench
            .on("authors.trig", &["import"])
            .args(turtle_in("recipe-graphs")?),
        &[0],
    )?;
    let request = [
        "spaghetti-pomodoro",
        "--replace=c1=uncooked fusilli",
        "--evidence=exact",
        "--distance=unit",
    ];
    let ask = |command| bench.on("authors.trig", &[&[command][..], &request].concat());
    fs::write(bench.path("pomodoro.lp"), output(ask("asp"))?)?;
    let mut clingo = bench.python(&["-m", "clingo", "pomodoro.lp"])?;
    // clingo ends with 30 when it has proved an optimum; its Python wrapper, with 0.
    let theirs = median(|| once(&mut clingo, &[0, 30]))?;
    let ours = timed(ask("substitute"))?;
    versus(
        "the pomodoro substitution",
        ours,
        "clingo on our exported program",
        theirs,
    );
    Ok(())
}

/// The time to check the small store, exported to `all.ttl`.
fn validating(bench: &Bench) -> Outcome<Measure> {
    once(
        &mut bench.on(
            &bench.store(SMALL, "trig")?,
            &["export", "--output", "all.ttl"],
        ),
        &[0],
    )?;
    bench.remove("empty.trig")?;
    once(&mut bench.on("empty.trig", &["init", "--empty"]), &[0])?;
    timed(bench.on("empty.trig", &["validate", "all.ttl"]))
}

fn validate(bench: &Bench) -> Outcome {
    let ours = validating(bench)?;
    let parsing = timed(bench.baseline(&["oxigraph-parse", "all.ttl"])?)?;
    versus(
        format!("`validate`, a file of {SMALL}"),
        ours,
        "only parsing it",
        parsing,
    );
    Ok(())
}

fn shifty(bench: &Bench) -> Outcome {
    let ours = validating(bench)?;
    let [script, shapes] = ["benches/peers/run_shifty.py", "shapes/recipe.ttl"].map(project);
    let theirs = timed(bench.python(&[&script, &shapes, "all.ttl"])?)?;
    versus(
        format!("`validate`, a file of {SMALL}"),
        ours,
        "pyshifty on `shapes/`",
        theirs,
    );
    Ok(())
}
