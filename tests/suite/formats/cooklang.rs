//! Cooklang, and the text that `show` prints.

use mirepoix::formats::{Format, text};

use super::{export, lines, pantry, recipe, refusal, sandbox};

const SOUP: &str = "---\ntitle: Onion soup\nservings: 4\nsource: https://example.org/soup\nprep time: 1 hour 5 minutes\n\
    cuisine: French\n---\n> Better next day.\n\n= Base\nPreheat the #oven.\n\nFry the @onions{2-3}(sliced) in a #large pan{} for ~{10%minutes}. -- slowly\n\n\
    = Broth\nAdd the @water{1/2%l} and @?salt{} and boil.\n";

#[test]
fn show_prints_a_recipe_to_cook_from() {
    let mut cookbook = pantry();
    let soup = recipe(&mut cookbook, "x.cook", SOUP);
    assert_eq!(
        lines(&soup),
        ["2-3 onions, sliced", "1/2 l water", "salt (optional)"]
    );
    let shown = text::recipe(&soup, &cookbook.hierarchy());
    let mut rest = shown.as_str();
    for part in [
        "Onion soup",
        "https://example.org/soup",
        "4 servings",
        "1 h 5 min",
        "cuisine    French",
        "Ingredients",
        "Base:",
        "2-3 onions, sliced [c1",
        "Broth:",
        "1/2 l water",
        "Equipment",
        "large pan",
        "Method",
        "Preheat the oven.",
        "Fry the onions in a large pan for 10 minutes.",
        "Add the water",
        "Notes",
        "Better next day.",
    ] {
        rest = &rest[rest
            .find(part)
            .unwrap_or_else(|| panic!("no {part:?} in its place in\n{shown}"))..];
    }
}

#[test]
fn exports_keep_the_lines_and_the_details() {
    let mut cookbook = pantry();
    let soup = recipe(&mut cookbook, "x.cook", SOUP);
    for (format, name) in [(Format::Cooklang, "y.cook"), (Format::SchemaOrg, "y.json")] {
        let text = export(&cookbook, &["onion-soup"], format);
        let copy = recipe(&mut pantry(), name, &text);
        assert_eq!(
            (lines(&copy), copy.title()),
            (lines(&soup), soup.title()),
            "{text}"
        );
        let [old, new] = [&soup, &copy].map(|r| {
            (
                &r.details().makes,
                &r.details().prep_time,
                &r.details().source,
            )
        });
        assert_eq!(old, new);
    }
}

#[test]
fn markup_in_a_steps_words_stays_text() {
    let mut cookbook = pantry();
    let words = "= Boil @home #1 ~ 5 min -- or [- less -] {so} \\ there.";
    recipe(
        &mut cookbook,
        "x.steps",
        &format!("X\nwater + salt -> boil -> soup\n> {words}"),
    );
    let mut other = pantry();
    let copy = recipe(
        &mut other,
        "y.cook",
        &export(&cookbook, &["x"], Format::Cooklang),
    );
    assert_eq!(lines(&copy).len(), 2);
    assert!(export(&other, &["x"], Format::SchemaOrg).contains(&words.replace('\\', "\\\\")));
}

#[test]
fn a_reference_composes_the_other_recipe_in() {
    let sandbox = sandbox();
    sandbox.write(
        "book/sauces/Green sauce.cook",
        "Chop the @basil{50%g} with @salt{1%tsp}.",
    );
    sandbox.write(
        "book/mains/Pasta.cook",
        "Boil the @pasta{200%g} with @salt{2%tsp}.\n\nToss with @../sauces/Green sauce{2%tbsp}.",
    );
    sandbox.write("book/mains/Old.cook", "Make the @sauce{1%cup} from ./sauces/Green sauce.cook first.\n\nBoil the @pasta with the sauce.");
    sandbox.run(&["import", "book/mains"]).ok();
    for (name, joint) in [("pasta", "2 tbsp Green sauce"), ("old", "1 cup sauce")] {
        let shown = sandbox.run(&["show", name, "--json"]).ok().json();
        let role = |text: &str| {
            let mut nodes = shown["nodes"].as_array().unwrap().iter();
            nodes.find(|node| node["text"] == text).unwrap()["role"].clone()
        };
        assert_eq!(
            [role("50 g basil"), role("1 tsp salt"), role(joint)],
            ["input", "input", "intermediate"]
        );
    }
    sandbox
        .run(&["show", "pasta"])
        .says(&["2 tsp salt", "Green sauce:", "2 tbsp"]);
}

#[test]
fn a_cycle_is_refused_and_a_missing_recipe_stays_an_ingredient() {
    let sandbox = sandbox();
    sandbox.write("a.cook", "Boil @water.\n\nAdd @./b{}.");
    sandbox.write("b.cook", "\nFry @./a{}.");
    sandbox
        .run(&["import", "a.cook"])
        .exits(2)
        .says(&["b.cook, line 2", "cycle"]);
    sandbox.write("c.cook", "Boil @water with @./Stock{1%l}.");
    sandbox
        .run(&["import", "c.cook"])
        .ok()
        .says(&["no recipe at ./Stock"]);
    sandbox.run(&["show", "c"]).says(&["1 l Stock"]);
}

#[test]
fn bad_cooklang_is_refused_with_the_cause() {
    assert!(refusal("x.cook", "Boil @water.\n\nAdd @salt{1/0%g}.").starts_with("x.cook, line 3: "));
    assert!(refusal("x.cook", ">> servings: 2\n").contains("no steps"));
    assert!(refusal("x.cook", "Boil it all.\n").contains("no ingredients"));
}
