use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::reason::compare::{Budget, compare};
use mirepoix::store::{Contents, ImportOptions};
use mirepoix::web::{PublishOptions, PublishReport, publish};
use percent_encoding::percent_decode_str;
use scraper::{Html, Selector};
use serde_json::Value;

use super::{HOSTILE, another, hostile, soups};
use crate::support::{Sandbox, cookbook, corpus_cookbook};

const BASE: &str = "https://cook.example/my/book/";

fn published(cookbook: &Cookbook) -> (tempfile::TempDir, PublishReport) {
    let folder = tempfile::tempdir().unwrap();
    let options = PublishOptions::new(BASE.parse().unwrap());
    let report = publish(cookbook, folder.path(), &options).unwrap();
    (folder, report)
}

fn values(page: &Html, selector: &str, attribute: &str) -> Vec<String> {
    let selector = Selector::parse(selector).unwrap();
    let found = page.select(&selector).filter_map(|e| e.attr(attribute));
    found.map(str::to_owned).collect()
}

fn schema(page: &str) -> Value {
    let selector = Selector::parse("script[type='application/ld+json']").unwrap();
    let page = Html::parse_document(page);
    serde_json::from_str(&page.select(&selector).next().unwrap().inner_html()).unwrap()
}

/// Follows every link and sitemap entry, as a file host would serve them. Gives the files reached.
fn crawl(root: &Path) -> BTreeSet<PathBuf> {
    let root = root.canonicalize().unwrap();
    let (mut seen, mut pending) = (BTreeSet::new(), vec![root.join("index.html")]);
    while let Some(file) = pending.pop() {
        if !seen.insert(file.clone()) {
            continue;
        }
        let text = String::from_utf8_lossy(&fs::read(&file).unwrap()).into_owned();
        assert!(!text.contains("cookbook.invalid"), "{file:?}");
        let links = match file.extension().unwrap().to_str().unwrap() {
            "html" => {
                let page = Html::parse_document(&text);
                let loaded = [
                    values(&page, "[src]", "src"),
                    values(&page, "link:not([rel=canonical])", "href"),
                ];
                assert!(
                    loaded.concat().iter().all(|link| link.starts_with('.')),
                    "{file:?}"
                );
                [
                    values(&page, "[href]", "href"),
                    values(&page, "[src]", "src"),
                ]
                .concat()
            }
            "xml" => (text.split("<loc>").skip(1))
                .map(|l| l[..l.find('<').unwrap()].to_owned())
                .collect(),
            _ => Vec::new(),
        };
        for link in links.iter().map(|link| link.split('#').next().unwrap()) {
            let link = percent_decode_str(link).decode_utf8().unwrap();
            let mut target = match link.strip_prefix(BASE) {
                Some(path) => root.join(path),
                None if link.is_empty() || link.starts_with("http") => continue,
                None => file.with_file_name(&*link),
            };
            if target.is_dir() {
                target.push("index.html");
            }
            let target = target
                .canonicalize()
                .unwrap_or_else(|_| panic!("{link} in {file:?}"));
            assert!(target.starts_with(&root));
            pending.push(target);
        }
    }
    seen
}

/// Checks that all files but the search index can be reached.
fn assert_whole(folder: &Path, report: &PublishReport) -> BTreeSet<PathBuf> {
    let files = crawl(folder);
    assert_eq!(files.len() + 1, report.files);
    files
}

fn assert_imports_back(original: &Cookbook, files: &BTreeSet<PathBuf>, ending: &str) {
    let files = files.iter().filter(|file| file.ends_with(ending));
    let mut copy = Cookbook::in_memory(Contents::Empty).unwrap();
    copy.import(
        files.map(|file| Input::from_path(file).unwrap()),
        &ImportOptions::default(),
    )
    .unwrap();
    assert_eq!(copy.list().unwrap().len(), original.list().unwrap().len());
    let (ours, theirs) = (original.hierarchy(), copy.hierarchy());
    for recipe in original.recipes().unwrap().map(Result::unwrap) {
        let iri = recipe.iri().replace(mirepoix::vocab::LOCAL, BASE);
        let back = copy.recipe(&iri).unwrap();
        let shown = |recipe, types| mirepoix::formats::json::of_recipe(recipe, types).to_string();
        assert_eq!(
            shown(&recipe, &ours).replace(mirepoix::vocab::LOCAL, BASE),
            shown(&back, &theirs)
        );
        if !shown(&recipe, &ours).contains(mirepoix::vocab::LOCAL) {
            let comparison = compare(&recipe, &back, &theirs, Budget::default());
            assert_eq!(comparison.to_json()["equivalent"], true);
        }
    }
}

#[test]
fn a_site_has_no_broken_link_and_its_rdf_imports_back() {
    let of_the_authors = corpus_cookbook("recipe-graphs", Contents::Empty);
    for cookbook in of_the_authors.into_iter().chain([cookbook(&soups())]) {
        let (folder, report) = published(&cookbook);
        let files = assert_whole(folder.path(), &report);
        for ending in ["index.ttl", "index.jsonld", "dump.nq.gz"] {
            assert_imports_back(&cookbook, &files, ending);
        }
    }
}

#[test]
fn a_site_is_imported_as_its_dump_and_the_files_of_its_owner() {
    let (folder, _) = published(&cookbook(&soups()));
    let own = folder.path().join("recipe/toast.steps");
    fs::write(&own, "Toast\nbread -> grill -> toast").unwrap();
    assert_eq!(
        Input::files_under(folder.path()).unwrap(),
        [folder.path().join("dump.nq.gz"), own]
    );
}

#[test]
fn pages_say_what_they_should() {
    let (folder, _) = published(&cookbook(&soups()));
    let read = |path: &str| fs::read_to_string(folder.path().join(path)).unwrap();
    let page = read("recipe/onion-soup/index.html");
    assert!(page.contains("recipe/soup/index.html\">Carrot soup") && page.contains("Also change"));
    assert_eq!(schema(&page)["@id"], format!("{BASE}recipe/onion-soup"));
    assert_eq!(schema(&page)["recipeIngredient"][0], "raw onion");
    let page = read("recipe/soup/index.html");
    assert!(page.contains("recipe/onion-soup/index.html\">Onion soup"));
    assert_eq!(schema(&page)["@id"], "https://example.org/recipe/soup");
    let page = read("type/carrot/index.html");
    assert!(page.contains("href=\"http://purl.obolibrary.org/obo/FOODON_00001687\""));
    assert!(page.contains("Carrot soup") && !page.contains("Onion soup"));
    assert!(read("type/onion/chopped-onion/index.ttl").contains("\"chopped onion\""));
    assert!(read("vocabulary/index.html").contains("id=\"Recipe\""));
    assert!(read("void.ttl").contains(&format!("<{BASE}dump.nq.gz>")));
}

#[test]
fn hostile_text_stays_text() {
    let (folder, report) = published(&cookbook(&hostile()));
    let files = assert_whole(folder.path(), &report);
    for file in files.iter().filter(|file| file.ends_with("index.html")) {
        let page = Html::parse_document(&fs::read_to_string(file).unwrap());
        assert!(values(&page, "img", "src").is_empty(), "{file:?}");
        assert!(
            !values(&page, "a", "href")
                .iter()
                .any(|link| link.starts_with("javascript"))
        );
    }
    let page = fs::read_to_string(folder.path().join("recipe/hostile/index.html")).unwrap();
    assert_eq!(schema(&page)["name"], HOSTILE);
}

#[test]
fn every_name_gets_a_folder_of_its_own_inside_the_site() {
    let long = "é".repeat(200);
    let names = [
        "soup",
        "Soup",
        "SOUP",
        "..%2F..%2Fout",
        "%2E%2E",
        "index.html",
        "nul",
        "crème",
        "cre\u{300}me",
        &long,
    ];
    let minted = names.map(|name| format!("https://cookbook.invalid/recipe/{name}"));
    let others = [
        "https://cookbook.invalid/assets",
        "https://other.example/soup",
        "urn:x:..",
        "https://cook.example/my/book/pies/pork",
    ];
    let iris = minted.iter().map(String::as_str).chain(others);
    let (folder, report) = published(&cookbook(
        &(soups() + &iris.map(another).collect::<String>()),
    ));
    let files = assert_whole(folder.path(), &report);
    let folded: BTreeSet<String> = files
        .iter()
        .map(|f| f.to_string_lossy().to_lowercase())
        .collect();
    assert_eq!(folded.len(), files.len());
    assert_eq!(
        files
            .iter()
            .filter(|file| file.ends_with("picture.svg"))
            .count(),
        16
    );
    assert!(folder.path().join("pies/pork/index.html").exists());
    assert!(report.warnings[0].contains("not at their IRIs"));
}

#[test]
fn long_lists_are_paged() {
    let many: String = (0..125)
        .map(|number| another(&format!("r{number}")))
        .collect();
    let (folder, report) = published(&cookbook(&(soups() + &many)));
    assert_whole(folder.path(), &report);
    for path in ["page-2.html", "type/boil/page-2.html"] {
        let page = Html::parse_document(&fs::read_to_string(folder.path().join(path)).unwrap());
        assert_eq!(values(&page, ".cards a", "href").len(), 7);
    }
}

#[test]
fn publishing_again_removes_only_its_own_stale_files() {
    let sandbox = Sandbox::holding(&(soups() + &another("stew")));
    let publish = || sandbox.run(&["publish", "site", "--base", BASE]);
    sandbox.write("site/CNAME", "mine");
    publish().ok().says(&["3 recipes"]);
    let record = sandbox.read("site/.mirepoix-site");
    publish().ok();
    assert_eq!(sandbox.read("site/.mirepoix-site"), record);

    sandbox.write("site/recipe/stew/photo.jpg", "mine");
    sandbox.write("site/recipe/stew/picture.svg", "mine");
    sandbox.write("outside", "mine");
    sandbox.write("site/.mirepoix-site", format!("{record}0 ../outside\n"));
    sandbox.run(&["remove", "stew", "onion-soup"]).ok();
    publish().ok().says(&["stale files", "has been edited"]);
    for path in [
        "site/CNAME",
        "site/recipe/stew/photo.jpg",
        "site/recipe/stew/picture.svg",
        "outside",
    ] {
        assert_eq!(sandbox.read(path), "mine");
    }
    for path in [
        "site/recipe/stew/index.html",
        "site/recipe/onion-soup",
        "site/type/onion",
    ] {
        assert!(!sandbox.path(path).exists(), "{path}");
    }
}

#[test]
fn nothing_is_written_over_another_file_or_through_a_link() {
    let sandbox = Sandbox::holding(&soups());
    sandbox.write("site/index.html", "mine");
    sandbox
        .run(&["publish", "site", "--base", BASE])
        .exits(2)
        .says(&["index.html is in the way"]);
    assert_eq!(sandbox.read("site/index.html"), "mine");
    assert_eq!(fs::read_dir(sandbox.path("site")).unwrap().count(), 1);
    #[cfg(unix)]
    {
        fs::create_dir(sandbox.path("linked")).unwrap();
        std::os::unix::fs::symlink(sandbox.path("site"), sandbox.path("linked/recipe")).unwrap();
        sandbox
            .run(&["publish", "linked", "--base", BASE])
            .exits(2)
            .says(&["recipe is in the way"]);
    }
}

#[test]
fn a_base_must_be_a_web_address_that_keeps_recipes_apart() {
    let sandbox = Sandbox::holding(&(soups() + &another("https://cook.example/recipe/onion-soup")));
    for base in [
        "cook.example",
        "javascript:alert(1)",
        "https://",
        "https://a.example/?q",
        "https://a.example/\">",
    ] {
        sandbox
            .run(&["publish", "site", "--base", base])
            .exits(2)
            .says(&["such as https://"]);
    }
    sandbox
        .run(&["publish", "site", "--base", "https://cook.example"])
        .exits(2)
        .says(&["another recipe"]);
}
