//! Kills, full disks, rival writers, damage and extreme sizes, on each kind of store.

use std::io::Read;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use mirepoix::Cookbook;
use mirepoix::formats::Format;
use mirepoix::store::{ReadOptions, Subject};

use crate::store::{KINDS, dump, names, soup, stocked};
use crate::support::{HEAD, Run, Sandbox, recipe};

fn soups(prefix: &str, count: usize) -> String {
    (0..count)
        .map(|n| soup(&format!("{prefix}{n}"), "leek"))
        .collect()
}

pub fn copy(from: &Path, to: &Path) {
    if to.is_dir() {
        std::fs::remove_dir_all(to).unwrap();
    }
    if from.is_dir() {
        std::fs::create_dir(to).unwrap();
        for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
            copy(&entry.path(), &to.join(entry.file_name()));
        }
    } else {
        std::fs::copy(from, to).unwrap();
    }
}

/// Everything in the store, and what its index, if it has one, must agree with.
fn state(store: &Path) -> (Vec<u8>, usize, bool) {
    let cookbook = Cookbook::open(store).unwrap();
    let mut quads = Vec::new();
    cookbook
        .export(&[""; 0], Format::NQuads, &mut quads)
        .unwrap();
    let is_named = ["new0", "saved"]
        .iter()
        .any(|name| cookbook.find_recipe(name).is_ok());
    (quads, cookbook.tuples().unwrap().all().len(), is_named)
}

/// Kills a write 200 times, or as often as `MIREPOIX_KILLS` says, at moments spread over one and a
/// half times its length.
fn assert_kills_leave_all_or_none(write: &[&str], new_recipes: usize) {
    let wanted = std::env::var("MIREPOIX_KILLS").map_or(200, |kills| kills.parse().unwrap());
    for kind in KINDS {
        let sandbox = stocked(kind);
        let tuple =
            "[] a rg:Tuple ; rg:inputType t:kale ; rg:actionType t:boil ; rg:outputType t:soup .";
        sandbox.write("old.ttl", soups("old", 10) + tuple);
        sandbox.write("new.ttl", soups("new", new_recipes));
        sandbox.run(&["import", "old.ttl"]).ok();
        let (store, backup) = (sandbox.path(kind), sandbox.path("backup"));
        copy(&store, &backup);
        let none = state(&store);
        let start = Instant::now();
        sandbox.run(write).ok();
        let mut length = start.elapsed();
        let all = state(&store);
        assert!(all != none);

        let mut random = fastrand::Rng::with_seed(7);
        let (mut kills, mut finished) = (0, 0);
        while kills < wanted || finished == 0 {
            copy(&backup, &store);
            let mut child = sandbox.command(write).spawn().unwrap();
            std::thread::sleep(length.mul_f64(random.f64() * 1.5));
            child.kill().unwrap();
            let was_killed = !child.wait().unwrap().success();
            kills += usize::from(was_killed);
            let found = state(&store);
            assert!(
                found == all || (was_killed && found == none),
                "{kind}: half a write after {kills} kills"
            );
            finished += usize::from(found == all);
            // Follow the machine's speed, so that kills keep falling on both sides of the commit.
            length = length.mul_f64(if was_killed { 1.02 } else { 0.93 });
            if was_killed && kills % 20 == 0 {
                sandbox.run(write).ok();
                assert!(
                    state(&store) == all,
                    "{kind}: the write cannot be made after a kill"
                );
            }
        }
    }
}

#[test]
fn a_killed_import_leaves_all_of_it_or_none() {
    // An optimised build has time for an import that is large enough for the bulk loader.
    assert_kills_leave_all_or_none(
        &["import", "new.ttl"],
        if cfg!(debug_assertions) { 10 } else { 3000 },
    );
}

#[test]
fn a_killed_update_leaves_all_of_it_or_none() {
    let update =
        "DELETE { ?c rg:type t:leek } INSERT { ?c rg:type t:kale } WHERE { ?c rg:type t:leek }";
    assert_kills_leave_all_or_none(&["update", update], 0);
}

#[test]
fn a_killed_save_leaves_all_of_it_or_none() {
    assert_kills_leave_all_or_none(
        &[
            "substitute",
            "old0",
            "--replace",
            "c1=kale",
            "--evidence",
            "exact",
            "--save",
            "saved",
        ],
        0,
    );
}

/// Runs the binary from a shell, after `setup`.
#[cfg(unix)]
fn run_after(sandbox: &Sandbox, setup: &str, arguments: &str) -> Run {
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        &format!("{setup} \"$0\" {arguments}"),
        env!("CARGO_BIN_EXE_mirepoix"),
    ]);
    shell.current_dir(sandbox.path("")).output().unwrap().into()
}

#[cfg(unix)]
#[test]
fn a_disk_that_takes_no_more_gives_an_error_and_loses_nothing() {
    for (kind, recipes) in KINDS.iter().flat_map(|kind| [(kind, 1000), (kind, 3000)]) {
        let sandbox = stocked(kind);
        sandbox.write("new.ttl", soups("new", recipes));
        let before = dump(&sandbox);
        // With a limit on the size of files, a write fails part of the way through, as on a full disk.
        let run = run_after(
            &sandbox,
            "trap '' XFSZ; ulimit -f 300; exec",
            &format!("--store {kind} import new.ttl"),
        );
        run.exits(2).says(&["too large"]);
        assert_eq!(dump(&sandbox), before);
        sandbox.run(&["import", "soup.ttl"]).ok();
        assert_eq!(names(&sandbox), ["soup"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_read_only_folder_can_be_read_and_refuses_a_write() {
    use std::os::unix::fs::MetadataExt;
    for kind in KINDS {
        let sandbox = stocked(kind);
        let before = dump(&sandbox);
        let chmod = |mode| {
            assert!(
                Command::new("chmod")
                    .args(["-R", mode])
                    .arg(sandbox.path(""))
                    .status()
                    .unwrap()
                    .success()
            )
        };
        chmod("a-w");
        // Permissions bind root only once it gives up the right to override them.
        let is_root = std::fs::metadata(sandbox.path("")).unwrap().uid() == 0;
        let bound = if is_root {
            "exec setpriv --bounding-set -dac_override"
        } else {
            "exec"
        };
        let [write, read] = ["import soup.ttl", "types search leek"]
            .map(|command| run_after(&sandbox, bound, &format!("--store {kind} {command}")));
        chmod("u+w");
        write
            .exits(2)
            .says(&["cannot write", kind, "Permission denied"]);
        read.ok().says(&["leek"]);
        assert_eq!(dump(&sandbox), before);
    }
}

#[test]
fn eight_writers_lose_no_write_and_readers_never_see_half_of_one() {
    for kind in KINDS {
        let sandbox = stocked(kind);
        let start = |writer: usize| {
            sandbox.write(&format!("{writer}.ttl"), soups(&format!("w{writer}-"), 25));
            sandbox
                .command(&["import", &format!("{writer}.ttl")])
                .spawn()
                .unwrap()
        };
        let mut writers: Vec<_> = (0..8).map(start).collect();
        while writers
            .iter_mut()
            .any(|writer| writer.try_wait().unwrap().is_none())
        {
            assert_eq!(names(&sandbox).len() % 25, 0);
        }
        writers
            .into_iter()
            .for_each(|writer| drop(Run::from(writer.wait_with_output().unwrap()).ok()));
        assert_eq!(names(&sandbox).len(), 200);
        sandbox.run(&["validate"]).ok();
    }
}

#[test]
fn a_damaged_or_newer_store_is_refused_and_not_overwritten() {
    type Damage = fn(&str) -> String;
    let newer: Damage = |text| text.replace("format 1", "format 2");
    let mut cases: Vec<(&str, &str, Damage, &str)> = vec![
        ("s.trig", "s.trig", newer, "newer release"),
        (
            "s.trig",
            "s.trig",
            |text| text[..text.find("t:leek").unwrap()].to_owned(),
            "cut short",
        ),
        (
            "s.trig",
            "s.trig",
            |text| text.replace("rdfs:label", "rdfs label"),
            "line ",
        ),
        ("s.trig", "s.trig", |_| String::new(), "does not start with"),
        (
            "s.trig",
            "s.trig",
            |_| HEAD.to_owned(),
            "import it into a new store",
        ),
    ];
    if cfg!(feature = "rocksdb") {
        cases.push(("s.db", "s.db/format", newer, "newer release"));
        cases.push((
            "s.db",
            "s.db/format",
            |_| String::new(),
            "does not start with",
        ));
        cases.push((
            "s.db",
            "s.db/quads/CURRENT",
            |_| "MANIFEST-999999\n".to_owned(),
            "cannot be opened",
        ));
    }
    for (kind, file, damage, says) in cases {
        let sandbox = stocked(kind);
        let damaged = damage(&sandbox.read(file));
        sandbox.write(file, &damaged);
        sandbox.run(&["list"]).exits(2).says(&[says]);
        sandbox.run(&["import", "soup.ttl"]).exits(2).says(&[says]);
        sandbox.run(&["init"]).exits(2);
        assert_eq!(sandbox.read(file), damaged);
    }
}

/// A sandbox that holds a copy of the store that format version 1 wrote.
pub fn format_1(kind: &str) -> Sandbox {
    let sandbox = Sandbox::with_store(kind);
    copy(
        &Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/fixtures/format-1")
            .join(kind),
        &sandbox.path(kind),
    );
    sandbox
}

#[test]
fn a_store_of_format_1_opens_whole_and_takes_writes() {
    for kind in KINDS {
        let sandbox = format_1(kind);
        assert_eq!(
            dump(&sandbox),
            include_str!("../fixtures/format-1/contents.nq")
        );
        assert!(
            Cookbook::open(sandbox.path(kind))
                .unwrap()
                .recipe("kale-soup")
                .unwrap()
                .derivation()
                .is_some()
        );
        sandbox.run(&["remove", "Leek soup"]).ok();
        assert_eq!(names(&sandbox), ["kale-soup"]);
    }
}

#[test]
fn an_export_restores_a_store_exactly_into_either_kind() {
    for (from, to) in KINDS
        .iter()
        .flat_map(|from| KINDS.iter().map(move |to| (from, to)))
    {
        let (source, target) = (format_1(from), Sandbox::with_store(to));
        let backup = source.run(&["export"]).ok().stdout;
        target.write("backup.trig", &backup);
        target.run(&["import", "backup.trig"]).ok();
        assert_eq!(dump(&target), dump(&source));
        assert_eq!(target.run(&["export"]).ok().stdout, backup);
    }
}

#[test]
fn a_hierarchy_100_000_deep_overflows_no_stack() {
    let chain: String = (1..=100_000)
        .map(|n| format!("t:n{n} rdfs:subClassOf t:n{} .\n", n - 1))
        .collect();
    for kind in KINDS {
        let sandbox = stocked(kind);
        sandbox.write(
            "deep.ttl",
            format!(
                "{}t:n0 rdfs:subClassOf rg:Comestible .\n{chain}",
                soup("deep", "n100000")
            ),
        );
        sandbox.run(&["import", "deep.ttl"]).ok();
        assert_eq!(
            sandbox
                .run(&["types", "ancestors", "t:n100000"])
                .ok()
                .stdout
                .lines()
                .count(),
            100_001
        );
    }
}

#[test]
fn a_recipe_of_10_000_steps_overflows_no_stack() {
    let steps: Vec<String> = (0..10_000)
        .map(|n| format!("c{n}:f{n} -> a{n}:boil -> c{0}:f{0}", n + 1))
        .collect();
    let steps: Vec<&str> = steps.iter().map(String::as_str).collect();
    let foods: String = (0..=10_000)
        .map(|n| format!("t:f{n} rdfs:subClassOf rg:Comestible .\n"))
        .collect();
    let tuple = "[] a rg:Tuple ; rg:inputType t:kale ; rg:actionType t:boil ; rg:outputType t:f1 .";
    let long = format!("{HEAD}{foods}{tuple}{}", recipe("long", &steps));
    for kind in KINDS {
        let sandbox = stocked(kind);
        sandbox.write("long.ttl", &long);
        sandbox.run(&["import", "long.ttl"]).ok();
        sandbox.run(&["show", "long"]).ok().says(&["f10000"]);
        sandbox
            .run(&["substitute", "long", "--replace", "c0=kale"])
            .ok();
        sandbox.run(&["compare", "long", "long"]).ok();
    }
    let looped = [mirepoix::formats::Input::new(
        "loop.ttl",
        long + "<long#a9999> rg:output <long#c0> .",
    )];
    let validation = crate::support::cookbook("")
        .validate(Subject::Inputs(&looped), &ReadOptions::default())
        .unwrap();
    assert_eq!(validation.violations[0].nodes.len(), 20_000);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = stocked("s.trig");
    sandbox.write("many.ttl", soups("r", 500));
    sandbox.run(&["import", "many.ttl"]).ok();
    for command in [
        &["export"][..],
        &["export", "--format", "jsonld"],
        &["query", "SELECT * { ?s ?p ?o }", "--format", "json"],
    ] {
        let mut child = sandbox.command(command).spawn().unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        assert_eq!(Run::from(child.wait_with_output().unwrap()).ok().stderr, "");
    }
}
