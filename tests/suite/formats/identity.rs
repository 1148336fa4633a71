//! Which recipe a file is, and what a folder holds.

use serde_json::json;

use super::sandbox;
use super::schema_org::soup;

const SOUP: &str =
    "Fry the @onions{2} at 180°C.\n\nBoil them in @water{1%l} with @salt and @crème fraîche{}.\n";

#[test]
fn the_same_content_changes_nothing_in_any_folder_or_encoding() {
    let sandbox = sandbox();
    sandbox.write("Soup.cook", SOUP);
    sandbox.write("Other.cook", "Chop the @onion and the @crème{}.");
    sandbox
        .run(&["import", "Soup.cook"])
        .ok()
        .says(&["unlinked: \"cr"]);
    sandbox.run(&["import", "Other.cook"]).ok();
    let before = sandbox.read("cookbook.trig");
    let windows = format!("\u{feff}{}", SOUP.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy = encoding_rs::WINDOWS_1252.encode(SOUP).0.into_owned();
    for bytes in [SOUP.as_bytes(), windows.as_bytes(), &utf16, &legacy] {
        sandbox.write("copy/Soup.cook", bytes);
        sandbox
            .run(&["import", "copy"])
            .ok()
            .says(&["Nothing was new"]);
        sandbox
            .run(&["import", "copy", "--replace"])
            .ok()
            .says(&["Nothing was new"]);
    }
    assert_eq!(sandbox.read("cookbook.trig"), before);
}

#[test]
fn two_recipes_with_one_title_both_import() {
    for commands in [&[&["a", "b"][..]][..], &[&["a"], &["b"]]] {
        let sandbox = sandbox();
        sandbox.write("a/Soup.cook", SOUP);
        sandbox.write("b/Soup.cook", "Boil the @carrots{3}.");
        for paths in commands.iter().chain(commands.iter().rev()) {
            sandbox.run(&[&["import"], *paths].concat()).ok();
        }
        assert_eq!(
            sandbox.run(&["list", "--json"]).json()["recipes"]
                .as_array()
                .unwrap()
                .len(),
            2
        );
        sandbox.run(&["show", "soup-2"]).ok().says(&["3 carrots"]);
    }
}

#[test]
fn an_edit_needs_replace() {
    let page = |title: &str, step: &str| {
        let mut soup = soup(json!(step));
        (soup["name"], soup["url"]) = (json!(title), json!("https://example.org/soup"));
        soup.to_string()
    };
    for (files, texts) in [
        (
            ["Soup.cook"; 2],
            [SOUP.to_owned(), "Boil the @carrots slowly.".to_owned()],
        ),
        (
            ["Soup.cook", "moved/Soup.cook"],
            [SOUP.to_owned(), SOUP.replace("them", "slowly")],
        ),
        (
            ["a.json", "b.json"],
            [
                page("Soup", "Boil it."),
                page("Best soup", "Boil it slowly."),
            ],
        ),
    ] {
        let sandbox = sandbox();
        sandbox.write(files[0], &texts[0]);
        sandbox.run(&["import", files[0]]).ok();
        sandbox.write(files[1], &texts[1]);
        sandbox
            .run(&["import", files[1]])
            .exits(2)
            .says(&["--replace"]);
        sandbox
            .run(&["import", files[1], "--replace"])
            .ok()
            .says(&["1 replaced"]);
        sandbox.run(&["show", "soup"]).ok().says(&["slowly"]);
    }
}

#[test]
fn an_export_can_be_corrected_or_given_a_new_title() {
    let sandbox = sandbox();
    sandbox.write(
        "Soup.cook",
        format!(">> source: https://example.org/soup\n{SOUP}"),
    );
    sandbox.run(&["import", "Soup.cook"]).ok();
    let steps = sandbox.run(&["export", "soup", "--format", "steps"]).stdout;
    sandbox.write("a.steps", steps.replace("-> fry", "-> boil"));
    sandbox.run(&["import", "a.steps"]).exits(2);
    sandbox
        .run(&["import", "a.steps", "--replace"])
        .ok()
        .says(&["1 replaced"]);
    sandbox.write("b.steps", format!("My {steps}"));
    sandbox.run(&["import", "b.steps"]).ok().says(&["my-soup"]);
}

#[test]
fn pasted_text_is_read_as_it_looks() {
    let sandbox = sandbox();
    let json = soup(json!("Boil it.")).to_string();
    sandbox.write("Soup.cook", SOUP);
    sandbox.write("soup.json", &json);
    sandbox.run(&["import", "."]).ok();
    let pasted = SOUP
        .replace(' ', "\u{a0}")
        .replace("Boil", "\u{1b}[32mBoil\u{1b}[0m");
    sandbox.write("Soup.cook", pasted);
    sandbox.write("soup.json", format!("```json\n{json}\n```\n"));
    let page = format!("<html>?<script type='application/ld+json'>{json}</script>");
    let damaged: Vec<u8> = page
        .bytes()
        .map(|b| if b == b'?' { 0xff } else { b })
        .collect();
    sandbox.write("soup.html", damaged);
    sandbox
        .run(&["import", "."])
        .ok()
        .says(&["Nothing was new", "not UTF-8"]);
}

#[test]
fn a_folder_is_all_or_nothing_unless_it_keeps_going_and_strays_are_passed_over() {
    let sandbox = sandbox();
    sandbox.write("in/Soup.cook", SOUP);
    sandbox.write("in/README.md", "# Recipes");
    sandbox.write("in/package.json", "{\"name\": \"recipes\"}");
    sandbox.write("in/sitemap.xml", "<?xml version=\"1.0\"?><urlset/>");
    sandbox.write("in/news_files/frame.html", "<html></html>");
    sandbox.write("in/news.html", "<html><body>No food</body></html>");
    sandbox.write(
        "in/two.steps",
        "Good\nonion -> fry -> soup\n---\nBad\nonion -> fry\n",
    );
    sandbox.run(&["import", "in"]).exits(2).says(&["news.html"]);
    sandbox.run(&["show", "soup"]).exits(2);
    let run = sandbox
        .run(&["import", "in", "--keep-going", "--json"])
        .exits(2);
    let report = run.says(&["news.html", "two.steps, line 5"]).json();
    let count = |key: &str| report[key].as_array().unwrap().len();
    assert_eq!(
        [count("recipes"), count("unreadable"), count("assumptions")],
        [2, 2, 2]
    );
}
