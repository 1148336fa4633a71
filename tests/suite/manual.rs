//! Help, completions, man pages, and the README's commands.

use std::path::Path;

use crate::support::Sandbox;

/// The subcommands that a help text lists.
fn subcommands(help: &str) -> Vec<String> {
    let list = help
        .split_once("Commands:\n")
        .map_or("", |(_, rest)| rest.split("\n\n").next().unwrap());
    let names = list
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    names
        .filter(|name| *name != "help")
        .map(str::to_owned)
        .collect()
}

#[test]
fn each_help_has_an_example_and_a_man_page() {
    let sandbox = Sandbox::new();
    sandbox.run(&["man", "man"]).ok();
    let mut pending = vec![Vec::<String>::new()];
    let mut seen = 0;
    while let Some(command) = pending.pop() {
        let words: Vec<&str> = command.iter().map(String::as_str).collect();
        let help = sandbox
            .run(&[&words[..], &["--help"]].concat())
            .ok()
            .says(&["Example", "mirepoix "])
            .stdout;
        assert!(
            sandbox
                .path(&format!(
                    "man/{}.1",
                    [&["mirepoix"], &words[..]].concat().join("-")
                ))
                .exists()
        );
        pending.extend(
            subcommands(&help)
                .into_iter()
                .map(|name| [command.clone(), vec![name]].concat()),
        );
        seen += 1;
    }
    assert!(seen > 25);
    sandbox
        .run(&["completions", "zsh"])
        .ok()
        .says(&["substitute", "--without"]);
}

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let readme = include_str!("../../README.md");
    let command = readme
        .lines()
        .find_map(|line| line.strip_prefix("cargo run --release -- "))
        .unwrap();
    let shown = readme
        .split("```text\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let printed = Sandbox::new()
        .run(&command.split(' ').collect::<Vec<_>>())
        .ok()
        .stdout;
    for line in shown.lines().filter(|line| line.trim() != "…") {
        assert!(
            printed.lines().any(|ours| ours == line),
            "{line}\nis not in\n{printed}"
        );
    }
}

#[test]
fn every_link_in_the_docs_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let link = regex::Regex::new(r"\]\(([^)#:]+)[)#]").unwrap();
    for page in crate::support::files_in(&root.join("docs"), "md")
        .into_iter()
        .chain([root.join("README.md")])
    {
        for found in link.captures_iter(&std::fs::read_to_string(&page).unwrap()) {
            assert!(
                page.with_file_name(&found[1]).exists(),
                "{} links to {}",
                page.display(),
                &found[1]
            );
        }
    }
}

/// `cargo install --git` searches every folder that is not hidden, and refuses to choose.
#[test]
fn the_repository_shows_cargo_one_package() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut pending, mut manifests) = (vec![root.to_owned()], Vec::new());
    while let Some(folder) = pending.pop() {
        for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let name = entry.file_name().to_string_lossy().into_owned();
            if name == "Cargo.toml" {
                manifests.push(entry.path());
            } else if entry.file_type().unwrap().is_dir()
                && !name.starts_with('.')
                && name != "target"
            {
                pending.push(entry.path());
            }
        }
    }
    assert_eq!(manifests, [root.join("Cargo.toml")]);
}
