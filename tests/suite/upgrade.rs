//! `upgrade`, on stores that the first release wrote. `src/store/upgrade` tests the merge's cases.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Child;
use std::time::Duration;

use mirepoix::Cookbook;
use mirepoix::formats::Format;
use mirepoix::model::Kind;
use mirepoix::store::{KitchenAge, ReadOptions, Subject};
use serde_json::json;

use crate::faults::{copy, format_1};
use crate::store::{KINDS, dump};
use crate::support::Sandbox;

const OLD_KITCHEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/kitchens/0.1.0.trig.gz");
const IMPORTED: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/fixtures/release-0.1.0/imported.nq"
);
const FORMAT_1: &str = include_str!("../fixtures/format-1/contents.nq");
const K: &str = "PREFIX k: <https://w3id.org/mirepoix/kitchen/>";
const WARNING: &str = "kitchen is old";

/// A folder whose `cookbook.trig` is what the first release's `init` wrote.
fn released() -> Sandbox {
    let sandbox = Sandbox::new();
    let text = mirepoix::formats::Input::from_path(OLD_KITCHEN).unwrap();
    sandbox.write("cookbook.trig", text.text());
    sandbox
}

/// The store of format 1, with the first release's kitchen and what that release imported.
fn used(kind: &str) -> Sandbox {
    let sandbox = format_1(kind);
    sandbox.run(&["import", OLD_KITCHEN, IMPORTED]).ok();
    sandbox
}

fn lines(text: &str) -> BTreeSet<&str> {
    text.lines().filter(|line| !line.starts_with('#')).collect()
}

#[test]
fn an_untouched_store_becomes_what_init_writes_and_warns_until_then() {
    let (old, new) = (released(), Sandbox::new());
    new.run(&["init"]).ok();
    let verdicts: [&[&str]; 3] = [
        &["list", "--diet", "vegan"],
        &["check", "carrot-soup", "--diet", "vegan"],
        &["substitute", "carrot-soup", "--diet", "vegan"],
    ];
    for verdict in verdicts {
        assert!(
            old.run(verdict).ok().stderr.contains(WARNING),
            "{verdict:?}"
        );
    }
    let new_questions: [&[&str]; 2] = [
        &["allergens", "carrot-soup"],
        &["check", "carrot-soup", "--diet", "soy-free"],
    ];
    for question in new_questions {
        old.run(question).exits(2).says(&["`mirepoix upgrade`"]);
    }
    let before = old.read("cookbook.trig");
    let mut preview = old.run(&["upgrade", "--dry-run", "--json"]).ok().json();
    assert!(old.read("cookbook.trig") == before);

    let report = old.run(&["upgrade", "--json"]).ok().json();
    assert_eq!(
        (&report["kitchen"], &report["from"]),
        (&json!("old"), &json!("0.1.0"))
    );
    assert_eq!(
        (&report["kept"], &report["warnings"]),
        (&json!([]), &json!([]))
    );
    assert_eq!(preview["dry_run"].take(), true);
    preview["dry_run"] = json!(false);
    assert!(preview == report);
    assert!(old.read("cookbook.trig") == new.read("cookbook.trig"));

    for question in verdicts.into_iter().chain(new_questions) {
        assert_eq!(old.run(question).ok().stderr, "", "{question:?}");
    }
    old.run(&["upgrade"]).ok().says(&["up to date"]);
}

#[test]
fn a_store_without_the_kitchen_gets_none() {
    let exported = released().run(&["export", "carrot-soup"]).ok().stdout;
    for kind in KINDS {
        let sandbox = format_1(kind);
        sandbox.run(&["upgrade"]).ok().says(&["nothing to upgrade"]);
        assert_eq!(dump(&sandbox), FORMAT_1);

        // Nor does one that has a few of the kitchen's types.
        sandbox.write("soup.trig", &exported);
        sandbox.run(&["import", "soup.trig"]).ok();
        assert_eq!(
            sandbox.run(&["upgrade", "--json"]).ok().json()["kitchen"],
            "absent"
        );
    }
    Sandbox::new()
        .run(&["upgrade"])
        .exits(2)
        .says(&["there is no store"]);
}

#[test]
fn a_later_kitchen_is_left_alone_and_an_unknown_one_is_merged_with_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.run(&["init"]).ok();
    let current = sandbox.read("cookbook.trig");
    let other = current.replace("rg:edition \"", "rg:edition \"other ");
    let later = other.replace("rg:release \"", "rg:release \"99");
    sandbox.write("cookbook.trig", &later);
    sandbox
        .run(&["upgrade"])
        .ok()
        .says(&["from a later release"]);
    assert!(sandbox.read("cookbook.trig") == later);

    sandbox.write("cookbook.trig", other);
    sandbox.run(&["upgrade"]).ok().says(&["that of no release"]);
    assert!(sandbox.read("cookbook.trig") == current);
}

#[test]
fn all_that_the_user_added_corrected_or_removed_stays_so() {
    for kind in KINDS {
        let sandbox = used(kind);
        let before = dump(&sandbox);
        let edits = "DELETE WHERE { k:okra ?p ?o } ;
            DROP GRAPH <https://w3id.org/mirepoix/kitchen/recipe/buttered-spaghetti> ;
            DELETE WHERE { k:tempeh rdfs:label ?label } ;
            INSERT DATA { k:tempeh rdfs:label 'tempe' ; rg:contains k:sesame-seed }";
        sandbox.run(&["update", &format!("{K} {edits}")]).ok();
        sandbox.run(&["link", "nan's red stuff", "ketchup"]).ok();
        let edited = dump(&sandbox);
        let report = sandbox.run(&["upgrade", "--json"]).ok().json();
        let added = report["types"]["added"].as_array().unwrap();

        let after = dump(&sandbox);
        let [before, edited, after] = [&before, &edited, &after].map(|text| lines(text));
        assert_eq!(Vec::from_iter(lines(FORMAT_1).difference(&after)), [&""; 0]);
        assert!(edited.difference(&before).count() == 5 && before.difference(&edited).count() > 20);
        assert!(
            edited
                .difference(&before)
                .all(|added| after.contains(added))
        );
        assert!(
            before
                .difference(&edited)
                .all(|removed| !after.contains(removed))
        );
        let imported = std::fs::read_to_string(IMPORTED).unwrap();
        let mut lost = lines(&imported)
            .into_iter()
            .filter(|line| !after.contains(line));
        assert_eq!(
            lost.find(|line| !line.contains("ns#type> <") || !line.contains("goat")),
            None
        );

        // A RocksDB store's index has followed: it answers as a new one does.
        let indexed = |cookbook: &Cookbook| {
            let validation = cookbook.validate(Subject::Store, &ReadOptions::default());
            assert_eq!(validation.unwrap().violations, []);
            assert!(cookbook.find_type("tempe", Some(Kind::Comestible)).is_ok());
            let types = cookbook.hierarchy();
            let labels = added.iter().map(|ty| ty["label"].as_str().unwrap());
            let found: Vec<_> = labels.map(|label| types.find(label, None)).collect();
            (found, cookbook.tuples().unwrap().all().len())
        };
        let followed = indexed(&Cookbook::open(sandbox.path(kind)).unwrap());
        sandbox.run(&["reindex"]).ok();
        assert!(followed == indexed(&Cookbook::open(sandbox.path(kind)).unwrap()));
    }
}

#[test]
fn what_the_first_release_misread_or_did_not_know_is_judged_rightly_afterwards() {
    for kind in KINDS {
        let sandbox = used(kind);
        let report = sandbox.run(&["upgrade"]).ok();
        report.says(&[
            "Upgraded the kitchen from 0.1.0",
            "beetroot-salad c2: goat cheese → goat's cheese",
        ]);
        for (recipe, diet, says) in [
            ("quick-noodles", "nut-free", "peanut"),
            ("beetroot-salad", "dairy-free", "is not dairy-free"),
            ("beetroot-salad", "nut-free", "zorbleberry"),
        ] {
            let verdict = sandbox.run(&["check", recipe, "--diet", diet]);
            assert!(!verdict.exits(1).says(&[says]).stderr.contains(WARNING));
        }
    }
}

fn contents(store: &Path) -> (Vec<u8>, KitchenAge) {
    let cookbook = Cookbook::open(store).unwrap();
    let mut quads = Vec::new();
    cookbook
        .export(&[""; 0], Format::NQuads, &mut quads)
        .unwrap();
    (quads, cookbook.kitchen_age())
}

/// Waits while `holds` and the process runs, and says how many pauses that took.
fn wait_while(child: &mut Child, holds: impl Fn(usize) -> bool) -> usize {
    let mut pauses = 0;
    while holds(pauses) && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_micros(200));
        pauses += 1;
    }
    pauses
}

/// An upgrade spends most of its time reading, so the kills start when it starts to write.
#[test]
fn a_killed_upgrade_leaves_all_of_it_or_none() {
    for kind in KINDS {
        let sandbox = used(kind);
        let (store, backup) = (sandbox.path(kind), sandbox.path("backup"));
        let signs = ["s.trig.new", "s.db/index-stale"].map(|sign| sandbox.path(sign));
        let writing = || {
            let _ = std::fs::remove_file(&signs[0]);
            let mut upgrade = sandbox.command(&["upgrade"]).spawn().unwrap();
            wait_while(&mut upgrade, |_| !signs.iter().any(|sign| sign.exists()));
            upgrade
        };
        copy(&store, &backup);
        let none = contents(&store);
        let length = wait_while(&mut writing(), |_| true);
        let all = contents(&store);
        assert_eq!((none.1, all.1), (KitchenAge::Old, KitchenAge::Current));

        let mut kills = 0;
        for fifth in (0..5).rev() {
            copy(&backup, &store);
            let mut upgrade = writing();
            wait_while(&mut upgrade, |pauses| pauses < length * fifth / 5);
            upgrade.kill().unwrap();
            kills += usize::from(!upgrade.wait().unwrap().success());
            let found = contents(&store);
            assert!(found == all || found == none, "{kind}: half an upgrade");
        }
        assert!(kills > 0);
        sandbox.run(&["upgrade"]).ok();
        assert!(
            contents(&store) == all,
            "{kind}: no whole upgrade after a kill"
        );
    }
}
