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
