//! clingo finds the same optimal cost on exported programs as the native solver.

use fastrand::Rng;
use mirepoix::formats::clingo::program;
use mirepoix::model::{Kind, Recipe, Tuple, TupleOrigin, TupleSet, Type};
use mirepoix::reason::accept::Evidence;
use mirepoix::reason::distance::{Distance, HierarchyDistance, Unit};
use mirepoix::reason::substitute::{Aggregate, Choice, Primary, Question, Way, substitute};
use serde_json::Value;

use super::kit::{Kit, ty};
use crate::support::{Run, Sandbox, corpus, python_with};

/// The optimal cost in millionths and the atoms of the answer, if there is one.
type Answer = Option<(i64, Vec<String>)>;

/// Runs `python -m clingo` on each file, in one process, since Python is slow to start.
fn solve(sandbox: &Sandbox, files: &[String]) -> Option<Vec<Answer>> {
    const EACH: &str = "import sys, clingo
for file in sys.argv[1:]:
    clingo.clingo_main(clingo.__main__.PyClingoApplication(), [file, '--outf=2', '--quiet=1', '--opt-strategy=usc'])";
    let mut python = python_with("clingo")?;
    python
        .args(["-c", &format!("import clingo.__main__\n{EACH}")])
        .args(files);
    let run = Run::from(python.current_dir(sandbox.path(".")).output().unwrap());
    assert_eq!(run.stderr, "", "the program should ground with no warning");
    let answer = |report: Value| {
        if report["Result"] == "UNSATISFIABLE" {
            return None;
        }
        assert_eq!(report["Result"], "OPTIMUM FOUND");
        let best = report["Call"][0]["Witnesses"]
            .as_array()
            .unwrap()
            .last()
            .unwrap();
        let mut atoms: Vec<String> = serde_json::from_value(best["Value"].clone()).unwrap();
        atoms.sort();
        Some((best["Costs"][0].as_i64().unwrap(), atoms))
    };
    let reports = serde_json::Deserializer::from_str(&run.stdout).into_iter::<Value>();
    let answers: Vec<Answer> = reports.map(|report| answer(report.unwrap())).collect();
    assert_eq!(answers.len(), files.len());
    Some(answers)
}

#[test]
fn fusilli_in_the_pomodoro_costs_five_changes() {
    let Some(folder) = corpus("recipe-graphs") else {
        return;
    };
    let sandbox = Sandbox::with_store("cookbook.trig");
    let [types, recipes] =
        ["types.ttl", "recipes.ttl"].map(|file| folder.join(file).display().to_string());
    sandbox.run(&["import", &types, &recipes]).ok();
    let request = [
        "spaghetti-pomodoro",
        "--replace",
        "c1=uncooked fusilli",
        "--distance",
        "unit",
    ];
    sandbox
        .run(&[&["asp", "--output", "pomodoro.lp"], &request[..]].concat())
        .ok();
    sandbox
        .run(&[&["asp", "--evidence", "analogy"], &request[..]].concat())
        .exits(2)
        .says(&["exact or inferred"]);
    let native = sandbox
        .run(
            &[
                &["substitute", "--json", "--evidence", "exact"],
                &request[..],
            ]
            .concat(),
        )
        .ok();
    assert_eq!(native.json()["solutions"][0]["cost"].as_f64(), Some(5.0));

    let Some(answers) = solve(&sandbox, &["pomodoro.lp".to_owned()]) else {
        return;
    };
    let (cost, atoms) = answers[0].as_ref().unwrap();
    let nodes: Vec<&str> = atoms
        .iter()
        .map(|atom| atom.split(',').next().unwrap())
        .collect();
    let secondary = ["c2", "c7", "c8", "c9"].map(|node| format!("secondary(\"{node}\""));
    assert_eq!((*cost, nodes[0]), (5_000_000, "primary(\"c1\""));
    assert_eq!(nodes[1..], secondary);
}

/// A small recipe over a random hierarchy, with random tuples and bans, and a random request.
fn random_case(kit: &Kit, rng: &mut Rng) -> (Recipe, TupleSet, Question) {
    let steps = rng.usize(1..=3);
    let recipe = kit.random(rng, "c", steps);
    let mut pools: [Vec<Type>; 2] = [
        recipe
            .comestibles()
            .map(|id| recipe[id].ty.clone())
            .collect(),
        Vec::new(),
    ];
    pools[1].extend(["mix", "heat"].map(|label| kit.of_kind(label, Kind::Action)));
    for (place, root, count) in [(0, "food", 6), (1, "action", 2)] {
        for number in 0..count {
            let parent = rng.choice(&pools[place]).filter(|_| rng.bool()).cloned();
            pools[place]
                .push(kit.define(&format!("{root} {number}"), &[parent.unwrap_or(ty(root))]));
        }
    }
    let pick = |rng: &mut Rng, kind: Kind| rng.choice(&pools[kind as usize]).unwrap().clone();
    let mut tuples = TupleSet::default();
    tuples.learn(&recipe);
    let own: Vec<[usize; 3]> = recipe.triples().collect();
    for number in 0..40 {
        let [input, action, output] = rng.choice(&own).unwrap().map(|id| match rng.bool() {
            true => pick(rng, recipe[id].kind),
            false => recipe[id].ty.clone(),
        });
        let (tuple, origin) = (
            Tuple::new(input, action, output),
            TupleOrigin::Declared(None),
        );
        if number < 2 {
            tuples.forbid(tuple, origin)
        } else {
            tuples.insert(tuple, origin)
        }
    }
    let mut question = Question::default();
    let node = rng.usize(..recipe.nodes().len());
    let choices =
        (0..rng.usize(1..=2)).map(|_| Choice::new(pick(rng, recipe[node].kind), Way::Exactly));
    question.primary.push(Primary::new(node, choices.collect()));
    question.pinned.extend(
        Some(rng.usize(..3 * recipe.nodes().len())).filter(|&id| id < recipe.nodes().len()),
    );
    question.evidence = [Evidence::Exact, Evidence::Inferred][rng.usize(..2)];
    question.aggregate = [Aggregate::Sum, Aggregate::Sum, Aggregate::Max][rng.usize(..3)];
    question.budget = None;
    (recipe, tuples, question)
}

#[test]
fn random_requests_cost_the_same() {
    let sandbox = Sandbox::new();
    let (mut files, mut costs) = (Vec::new(), Vec::new());
    for seed in 0..200 {
        let kit = Kit::new(&[]);
        let (recipe, tuples, question) = random_case(&kit, &mut Rng::with_seed(seed));
        let tree = HierarchyDistance::new(&kit.types);
        let distance: &dyn Distance = if seed % 3 == 0 { &Unit } else { &tree };
        let outcome = substitute(&recipe, &question, &kit.types, &tuples, distance);
        costs.push(
            outcome
                .solutions
                .first()
                .map(|best| (best.cost * 1e6).round() as i64),
        );
        files.push(format!("{seed}.lp"));
        sandbox.write(
            &format!("{seed}.lp"),
            program(&recipe, &question, &kit.types, &tuples, distance).unwrap(),
        );
    }
    let Some(answers) = solve(&sandbox, &files) else {
        return;
    };
    let found = answers
        .iter()
        .map(|answer| answer.as_ref().map(|(cost, _)| *cost));
    let differing: Vec<_> = found
        .zip(&costs)
        .enumerate()
        .filter(|(_, (found, native))| found != *native)
        .collect();
    assert_eq!(differing, [], "each is (seed, (clingo, native))");
    let with_secondary = answers
        .iter()
        .flatten()
        .filter(|(_, atoms)| atoms.len() > 1)
        .count();
    assert!(
        with_secondary > 30 && answers.contains(&None),
        "{with_secondary}"
    );
}
