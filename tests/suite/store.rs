//! The store's commands, on each kind of store that this build has.

use serde_json::json;

use crate::support::{HEAD, Sandbox, recipe, types};

pub const KINDS: &[&str] = if cfg!(feature = "rocksdb") {
    &["s.trig", "s.db"]
} else {
    &["s.trig"]
};

/// A store with the types of a leek soup, and `soup.ttl` beside it.
pub fn stocked(kind: &str) -> Sandbox {
    let sandbox = Sandbox::with_store(kind);
    sandbox.write(
        "types.ttl",
        HEAD.to_owned() + &types(&["leek < food", "kale < food", "soup < food", "boil < action"]),
    );
    sandbox.write("soup.ttl", soup("soup", "leek"));
    sandbox.run(&["import", "types.ttl"]).ok();
    sandbox
}

pub fn soup(name: &str, food: &str) -> String {
    HEAD.to_owned() + &recipe(name, &[&format!("c1:{food} -> a1:boil -> c2:soup")])
}

pub fn names(sandbox: &Sandbox) -> Vec<String> {
    let list = sandbox.run(&["list", "--json"]).ok().json();
    list["recipes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|r| r["name"].as_str().unwrap().to_owned())
        .collect()
}

pub fn dump(sandbox: &Sandbox) -> String {
    sandbox.run(&["export", "--format", "nquads"]).ok().stdout
}

#[test]
fn a_recipe_is_imported_shown_and_removed() {
    for kind in KINDS {
        let sandbox = stocked(kind);
        let before = dump(&sandbox);
        sandbox
            .run(&["import", "soup.ttl"])
            .ok()
            .says(&["1 recipe, 0 types and 7 triples"]);
        let shown = sandbox
            .run(&["show", "https://example.org/recipe/soup", "--json"])
            .ok()
            .json();
        assert_eq!(shown["nodes"][1]["role"], "input");
        assert_eq!(
            shown["nodes"][1]["type"],
            json!({"iri": "https://example.org/type/leek", "label": "leek"})
        );
        assert_eq!(
            (&shown["nodes"][0]["kind"], &shown["nodes"][0]["role"]),
            (&json!("action"), &json!(null))
        );
        sandbox
            .run(&["types", "ancestors", "t:leek"])
            .ok()
            .says(&["rg:Comestible"]);
        sandbox.run(&["remove", "SOUP"]).ok();
        sandbox.run(&["show", "soup"]).exits(2);
        assert_eq!(dump(&sandbox), before);
        sandbox.run(&["init"]).exits(2).says(&["exists already"]);
    }
}

#[test]
fn other_content_under_a_taken_name_needs_replace() {
    for kind in KINDS {
        let sandbox = stocked(kind);
        sandbox.run(&["import", "soup.ttl"]).ok();
        sandbox.write("soup.ttl", soup("soup", "kale"));
        sandbox
            .run(&["import", "soup.ttl"])
            .exits(2)
            .says(&["soup", "--replace"]);
        sandbox
            .run(&["import", "soup.ttl", "--replace"])
            .ok()
            .says(&["1 replaced"]);
        assert!(
            !sandbox
                .run(&["show", "soup"])
                .ok()
                .says(&["kale"])
                .stdout
                .contains("leek")
        );
    }
}

#[test]
fn an_import_is_all_or_nothing_unless_it_keeps_going() {
    for kind in KINDS {
        let sandbox = stocked(kind);
        sandbox.write("invalid.ttl", soup("invalid", "soup"));
        sandbox.write("broken.ttl", "@prefix oops");
        sandbox
            .run(&["import", "soup.ttl", "invalid.ttl"])
            .exits(1)
            .says(&["invalid [distinct-types]"]);
        assert_eq!(names(&sandbox), [""; 0]);
        sandbox
            .run(&[
                "import",
                "broken.ttl",
                "soup.ttl",
                "invalid.ttl",
                "--keep-going",
            ])
            .exits(2)
            .says(&["broken.ttl", "distinct-types"]);
        assert_eq!(names(&sandbox), ["soup"]);
        assert!(!dump(&sandbox).contains("invalid"));
    }
}

#[test]
fn no_import_leaves_a_stored_recipe_invalid() {
    for kind in KINDS {
        let sandbox = stocked(kind);
        sandbox.run(&["import", "soup.ttl"]).ok();
        let before = dump(&sandbox);
        for (more, says) in [
            ("t:soup rdfs:subClassOf t:leek .", "[distinct-types]"),
            ("t:soup rdfs:subClassOf t:new . t:new rdfs:subClassOf t:leek .", "[distinct-types]"),
            ("t:new <http://www.w3.org/2002/07/owl#equivalentClass> t:soup, t:leek .", "[distinct-types]"),
            ("t:soup rdfs:subClassOf [ <http://www.w3.org/2002/07/owl#intersectionOf> (t:kale t:leek) ] .", "[distinct-types]"),
            ("<soup#c1> rg:type t:kale .", "[typed]"),
            ("<other> rg:step <other#a1> . <other#a1> rg:type t:boil ; rg:input <soup#c1> ; rg:output <other#c2> .
              <soup#c1> rg:type t:kale . <other#c2> rg:type t:soup .", "node IRIs of its own"),
        ] {
            sandbox.write("more.ttl", format!("{HEAD}{more}"));
            assert_ne!(sandbox.run(&["import", "more.ttl", "--replace"]).says(&[says]).code, 0);
            assert_eq!(dump(&sandbox), before);
        }
    }
}

#[test]
fn a_missing_store_is_an_error_for_a_read_and_a_failed_write_creates_none() {
    for kind in KINDS {
        let sandbox = Sandbox::new();
        sandbox
            .run(&["--store", kind, "list"])
            .exits(2)
            .says(&["no store", kind]);
        sandbox.write("broken.ttl", "@prefix oops");
        sandbox
            .run(&["--store", kind, "import", "broken.ttl"])
            .exits(2);
        assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 1);
    }
}

#[test]
fn reads_use_the_kitchen_until_the_first_write_creates_the_default_store() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["list"])
        .ok()
        .says(&["built-in kitchen", "carrot-soup"]);
    assert!(!sandbox.path("cookbook.trig").exists());
    sandbox
        .run(&["remove", "carrot-soup"])
        .ok()
        .says(&["created cookbook.trig"]);
    let run = sandbox.run(&["list"]).ok().says(&["spaghetti-con-passata"]);
    assert!(run.stderr.is_empty() && !run.stdout.contains("carrot-soup "));
}

#[test]
fn a_file_store_is_stable_so_a_new_recipe_only_adds_lines() {
    let (first, second) = (stocked("s.trig"), stocked("s.trig"));
    let mut before = String::new();
    for (sandbox, order) in [(&first, ["a", "b"]), (&second, ["b", "a"])] {
        for name in order {
            before = sandbox.read("s.trig");
            sandbox.write(
                "r.ttl",
                soup(name, "leek") + &format!("<{name}> t:rating [ t:stars 5 ] ."),
            );
            sandbox.run(&["import", "r.ttl"]).ok();
        }
    }
    let after = second.read("s.trig");
    assert_eq!(first.read("s.trig"), after);
    let mut lines = after.lines();
    assert!(before.lines().all(|old| lines.any(|line| line == old)));
}

#[cfg(not(feature = "rocksdb"))]
#[test]
fn a_directory_store_needs_the_feature() {
    Sandbox::new()
        .run(&["--store", "cookbook.db", "init"])
        .exits(2)
        .says(&["--features rocksdb"]);
}

/// The tuples, with how many origins each has, and what some names resolve to.
#[cfg(feature = "rocksdb")]
fn answers(cookbook: &mirepoix::Cookbook) -> Vec<String> {
    use mirepoix::model::Position;
    let (tuples, hierarchy) = (cookbook.tuples().unwrap(), cookbook.hierarchy());
    let mut answers = Vec::new();
    for known in tuples.all() {
        assert_eq!(tuples.get(&known.tuple).as_ref(), Some(&known));
        let beside = Position::ALL.map(|at| tuples.with(at, known.tuple.at(at)).len());
        assert!(
            tuples.any(Position::Action, &known.tuple.action, &|other| *other
                == known)
        );
        assert!(!tuples.any(Position::Input, &known.tuple.output, &|_| true));
        let from_its_input = std::slice::from_ref(&known.tuple.input);
        assert_eq!(
            tuples.making(&known.tuple.output, from_its_input),
            std::slice::from_ref(&known)
        );
        answers.push(format!(
            "{:?} {} {beside:?}",
            known.tuple,
            known.origins.len()
        ));
        for origin in known.origins {
            if let mirepoix::model::TupleOrigin::Recipe(iri) = origin {
                let recipe = cookbook.recipe(&iri).unwrap();
                assert!(
                    recipe
                        .triples()
                        .any(|triple| recipe.tuple(triple) == known.tuple)
                );
            }
        }
    }
    for name in (0..6).flat_map(|n| [format!("r{n}"), format!("title {n}"), format!("f{n}")]) {
        answers.push(format!(
            "{:?} {:?}",
            cookbook.find_recipe(&name).ok(),
            hierarchy.find(&name, None)
        ));
    }
    for food in ["f0", "f1", "f2"] {
        let ty = mirepoix::model::Type::new(format!("https://example.org/type/{food}"));
        let labels = hierarchy.texts(&ty, mirepoix::vocab::rdfs::LABEL);
        let root = mirepoix::model::Kind::Comestible.root();
        answers.push(format!("{labels:?} {:?}", hierarchy.children(&root)));
        let mut request = mirepoix::reason::substitute::Request::default();
        (request.have, request.top) = (vec![ty.iri().to_owned()], 9);
        let found = cookbook.cookable(&request, &hierarchy).unwrap_or_default();
        let at_hand = found.iter().filter(|it| it.solution.cost == 0.0);
        answers.extend(at_hand.map(|it| format!("{food} {}", it.name)));
    }
    answers.sort();
    answers
}

#[cfg(feature = "rocksdb")]
#[test]
fn the_index_agrees_with_a_scan_after_any_writes() {
    use mirepoix::Cookbook;
    use mirepoix::formats::Input;
    use mirepoix::store::{Contents, ImportOptions};
    for seed in 0..4 {
        let mut random = fastrand::Rng::with_seed(seed);
        let sandbox = Sandbox::new();
        let path = sandbox.path("s.db");
        let mut both = [
            Cookbook::create(&path, Contents::Empty).unwrap(),
            Cookbook::in_memory(Contents::Empty).unwrap(),
        ];
        let foods = types(&[
            "f0 < food",
            "f1 < food",
            "f2 < food",
            "soup < food",
            "boil < action",
        ]);
        let mut options = ImportOptions::default();
        options.replace = true;
        for _ in 0..40 {
            let (n, m, food) = (random.usize(..6), random.usize(..6), random.usize(..3));
            let update = match random.usize(..9) {
                0 => format!("DROP SILENT GRAPH <r{n}>"),
                1 => format!(
                    "DELETE {{ ?c rg:type ?t }} INSERT {{ ?c rg:type t:f{food} }} WHERE {{ <r{n}#a1> rg:input ?c . ?c rg:type ?t }}"
                ),
                2 => format!(
                    "INSERT {{ ?r rg:operation 'substitute' }} WHERE {{ ?r rg:step <r{n}#a1> }}"
                ),
                3 => format!(
                    "DELETE WHERE {{ ?s rdfs:label 'Title {m}' }} ; INSERT DATA {{ t:f{food} rdfs:label 'Title {n}' }}"
                ),
                4 => format!(
                    "INSERT DATA {{ t:d{food} a rg:Tuple ; rg:inputType t:f{food} ; rg:actionType t:boil ; rg:outputType t:soup }}"
                ),
                _ => String::new(),
            };
            let turtle = soup(&format!("r{n}"), &format!("f{food}"))
                + &format!("{foods}<r{n}> rdfs:label 'Title {m}' .");
            for cookbook in &mut both {
                if update.is_empty() {
                    cookbook
                        .import([Input::new("r.ttl", turtle.as_str())], &options)
                        .unwrap();
                } else {
                    cookbook.update(&format!("BASE <https://example.org/recipe/> PREFIX t: <https://example.org/type/> {update}")).unwrap();
                }
            }
            assert_eq!(
                answers(&both[0]),
                answers(&both[1]),
                "seed {seed}: {update}"
            );
        }
        let [indexed, scanned] = both;
        drop(indexed);
        assert!(!path.join("index-stale").exists());
        std::fs::write(path.join("index-2.redb"), "damaged").unwrap();
        assert_eq!(answers(&Cookbook::open(&path).unwrap()), answers(&scanned));
        sandbox.run(&["--store", "s.db", "reindex"]).ok();
        assert!(std::fs::metadata(path.join("index-2.redb")).unwrap().len() > 1000);
        assert_eq!(answers(&Cookbook::open(&path).unwrap()), answers(&scanned));
    }
}

#[cfg(feature = "rocksdb")]
#[test]
fn both_kinds_of_store_give_the_same_answers() {
    // More than one look-up remembers.
    let varieties: String = (0..1_500)
        .map(|n| format!("t:v{n} rdfs:subClassOf <https://w3id.org/mirepoix/kitchen/kale> .\n"))
        .collect();
    let sandbox = Sandbox::new();
    sandbox.write("varieties.ttl", HEAD.to_owned() + &varieties);
    let run = |kind: &str, command: &str| {
        let words: Vec<&str> = ["--store", kind]
            .into_iter()
            .chain(command.split(' '))
            .collect();
        sandbox.run(&words).ok().stdout
    };
    KINDS
        .iter()
        .for_each(|kind| drop(run(kind, "import varieties.ttl")));
    for command in [
        "show carrot-soup --json",
        "check carrot-soup",
        "substitute carrot-soup --without carrot --top 3",
        "substitute honey-and-lemon-cake --diet vegan",
        "export buttered-spaghetti",
        "draw kale",
    ] {
        assert_eq!(run("s.db", command), run("s.trig", command), "{command}");
    }
}

#[test]
fn each_write_keeps_the_union_a_merge_and_literals_as_written() {
    let ask = |sandbox: &Sandbox, select: &str| {
        let run = sandbox.run(&["query", select, "--format", "csv"]).ok();
        run.stdout.lines().skip(1).collect::<Vec<_>>().join(" ")
    };
    let sum = "SELECT (SUM(?n) AS ?x) { ?s t:kcal ?n }";
    let time = "SELECT ?n (DATATYPE(?n) = xsd:int AS ?x) { ?s t:time ?n }";
    let of_any = "SELECT (MAX(?n) AS ?x) { t:kale ?p ?n FILTER (?n = 4) }";
    for kind in KINDS {
        let sandbox = stocked(kind);
        let insert = |data: &str| {
            sandbox
                .run(&["update", &format!("INSERT DATA {{ {data} }}")])
                .ok()
        };
        insert("t:leek t:kcal 10");
        assert_eq!(ask(&sandbox, sum), "10");
        assert_eq!(ask(&sandbox, "SELECT ?s { ?s t:kcal 010 }"), "");
        assert_eq!(
            ask(&sandbox, "SELECT (STR(?n) AS ?x) { ?s t:kcal ?n }"),
            "10"
        );
        insert("GRAPH t:g { t:leek t:kcal 10 } t:kale t:time '04'^^xsd:int");
        for _ in 0..2 {
            let answers = [sum, time, of_any].map(|select| ask(&sandbox, select));
            assert_eq!(answers, ["10", "04,true", "04"], "{kind}");
            assert!(dump(&sandbox).contains("\"04\"^^<http://www.w3.org/2001/XMLSchema#int>"));
            sandbox.run(&["reindex"]).ok();
        }
    }
}
