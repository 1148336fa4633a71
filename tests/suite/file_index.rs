//! The index beside a file store: never needed, and never believed over the text.

use std::fs;

use crate::store::{dump, names, soup, stocked};
use crate::support::Sandbox;

const INDEX: &str = ".s.trig.index";

/// A store that is long enough to get an index.
fn indexed() -> Sandbox {
    let sandbox = stocked("s.trig");
    let soups: String = (0..400).map(|n| soup(&format!("r{n}"), "leek")).collect();
    sandbox.write("soups.ttl", soups);
    sandbox.run(&["import", "soups.ttl"]).ok();
    assert!(sandbox.path(INDEX).is_file());
    sandbox
}

#[test]
fn an_edit_of_the_same_length_and_time_is_seen_at_once() {
    let sandbox = indexed();
    for (old, new) in [("leek", "lEek"), ("lEek", "leEk"), ("leEk", "leeK")] {
        let path = sandbox.path("s.trig");
        let time = fs::metadata(&path).unwrap().modified().unwrap();
        let text = sandbox.read("s.trig");
        fs::write(
            &path,
            text.replace(&format!("\"{old}\""), &format!("\"{new}\"")),
        )
        .unwrap();
        let file = fs::File::options().write(true).open(&path).unwrap();
        file.set_modified(time).unwrap();
        sandbox.run(&["show", "r7"]).ok().says(&[new]);
    }
    sandbox.run(&["import", "soup.ttl"]).ok();
    assert!(sandbox.read("s.trig").contains("\"leeK\""));
}

#[test]
fn an_index_that_is_lost_or_damaged_changes_no_answer_and_no_write() {
    let sandbox = indexed();
    let (path, before) = (sandbox.path(INDEX), dump(&sandbox));
    let answers = || ["show", "check"].map(|command| sandbox.run(&[command, "r7"]).ok().stdout);
    let (whole, right) = (fs::read(&path).unwrap(), answers());
    let mut garbled = whole.clone();
    (garbled.iter_mut().skip(5_000).step_by(9_000)).for_each(|byte| *byte ^= 1);
    let zeroed = [&whole[..32], &vec![0; whole.len()]].concat();
    for damaged in [
        &garbled,
        &zeroed,
        &whole[..whole.len() / 2],
        &whole[..32],
        &[],
    ] {
        fs::write(&path, damaged).unwrap();
        assert_eq!(answers(), right);
        fs::write(&path, damaged).unwrap();
        assert_eq!(dump(&sandbox), before);
    }
    fs::remove_file(&path).unwrap();
    assert_eq!(answers(), right);
    assert_eq!(fs::read(&path).unwrap(), whole);

    fs::write(&path, garbled).unwrap();
    sandbox.run(&["import", "soup.ttl"]).ok();
    assert_eq!(names(&sandbox).len(), 401);
    sandbox.run(&["remove", "soup"]).ok();
    assert_eq!(dump(&sandbox), before);
}

#[test]
fn an_index_keeps_nothing_that_the_store_has_lost() {
    let sandbox = indexed();
    sandbox.write("secret.ttl", soup("confidential", "kale"));
    let is_kept = || {
        String::from_utf8_lossy(&fs::read(sandbox.path(INDEX)).unwrap()).contains("confidential")
    };
    sandbox.run(&["import", "secret.ttl"]).ok();
    assert!(is_kept());
    sandbox.run(&["remove", "confidential"]).ok();
    assert!(!is_kept());
    sandbox.run(&["update", "DROP NAMED"]).ok();
    assert!(!sandbox.path(INDEX).exists());
}

#[cfg(unix)]
#[test]
fn an_index_is_as_private_as_its_store() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = indexed();
    fs::set_permissions(sandbox.path("s.trig"), PermissionsExt::from_mode(0o600)).unwrap();
    sandbox.run(&["list"]).ok();
    let index = fs::metadata(sandbox.path(INDEX)).unwrap();
    assert_eq!(index.permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_store_works_where_no_index_can_be_kept() {
    let sandbox = indexed();
    fs::remove_file(sandbox.path(INDEX)).unwrap();
    fs::create_dir(sandbox.path(INDEX)).unwrap();
    sandbox.run(&["import", "soup.ttl"]).ok();
    assert_eq!(names(&sandbox).len(), 401);
}
