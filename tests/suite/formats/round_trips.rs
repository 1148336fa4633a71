//! An export imports with every line, step and fact.

use mirepoix::Cookbook;
use mirepoix::formats::{Format, Input};
use mirepoix::model::Recipe;
use mirepoix::store::{Contents, ImportOptions};
use serde_json::json;

use super::{export, fixture, import, letters, lines, pantry, recipe};
use crate::support::Sandbox;

/// The words of the method, in order.
pub fn method(recipe: &Recipe) -> Vec<&str> {
    let steps = recipe.actions().map(|id| &recipe[id].details);
    let steps = steps.filter_map(|step| Some((step.position, step.text.as_deref()?)));
    let remarks = recipe.details().remarks.iter();
    let mut all = Vec::from_iter(steps.chain(remarks.map(|it| (it.position, it.text.as_str()))));
    all.sort();
    all.into_iter().map(|(_, text)| text).collect()
}

/// Lines, of which one with two foods is on both.
fn once(mut lines: Vec<&str>) -> Vec<&str> {
    lines.dedup();
    lines
}

fn reimported(cookbook: &Cookbook, recipe: &Recipe, format: Format) -> Recipe {
    let mut bytes = Vec::new();
    cookbook
        .export(&[recipe.iri()], format, &mut bytes)
        .unwrap();
    let input = Input::from_reader("export", bytes.as_slice())
        .unwrap()
        .with_format(format);
    let mut copy = Cookbook::in_memory(Contents::Empty).unwrap();
    if format == Format::Steps {
        import(
            &mut copy,
            "types.ttl",
            &export(cookbook, &[recipe.iri()], Format::Turtle),
        );
        copy.remove(&[recipe.iri()]).unwrap();
    }
    let report = copy.import([input], &ImportOptions::default());
    let report =
        report.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&bytes)));
    copy.recipe(&report.recipes[0]).unwrap()
}

/// What an export in `format` loses of a recipe's lines and steps. Cooklang has no list: each line is
/// marked in a step, so its words stay but not their order.
pub fn lost(cookbook: &Cookbook, recipe: &Recipe, format: Format) -> Vec<String> {
    let copy = reimported(cookbook, recipe, format);
    let listed = [
        lines(&copy),
        Vec::from_iter(copy.details().equipment.iter().map(String::as_str)),
    ]
    .concat();
    let (listed, steps) = (letters(&listed.concat()), letters(&method(&copy).concat()));
    let has = |whole: &str, part: &str| match format {
        Format::Cooklang => (part.split(|c: char| !c.is_alphabetic()))
            .filter(|word| {
                word.len() > 3
                    && mirepoix::model::Amount::parse(&format!("1 {word}"))
                        .is_none_or(|it| it.unit.as_deref() == Some(word))
            })
            .all(|word| whole.contains(&letters(word))),
        _ => whole.contains(&letters(part)),
    };
    let lost_lines = lines(recipe).into_iter().filter(|line| !has(&listed, line));
    let lost_steps = method(recipe).into_iter().filter(|step| !has(&steps, step));
    lost_lines.chain(lost_steps).map(str::to_owned).collect()
}

pub const FORMATS: [Format; 6] = [
    Format::Markdown,
    Format::Zip,
    Format::SchemaOrg,
    Format::Cooklang,
    Format::Steps,
    Format::Turtle,
];

#[test]
fn every_format_keeps_every_line_and_step() {
    let odd = json!({
        "title": "Odd *one* #1",
        "ingredients": ["2 onions, sliced [thin]", "Base:", "1 carrot_top", "3*2 g salt", "1 generous pinch of basil", "pasta and water to taste"],
        "steps": ["Fry the onions for <5 min & stir.", "Soup:", "Boil with the carrot_top at ~90 C, and add the salt *slowly*."],
    });
    let mut cookbook = pantry();
    let files = ["soup.md", "scones.mmf", "mealie.json"]
        .map(|name| (name, fixture(&format!("formats/{name}"))));
    for (name, text) in files.into_iter().chain([("odd.json", odd.to_string())]) {
        let recipe = recipe(&mut cookbook, name, &text);
        for format in FORMATS {
            assert_eq!(
                lost(&cookbook, &recipe, format),
                [""; 0],
                "{name} as {format}"
            );
        }
        let copy = reimported(&cookbook, &recipe, Format::Markdown);
        assert_eq!(
            (copy.title(), once(lines(&copy)), method(&copy)),
            (recipe.title(), once(lines(&recipe)), method(&recipe))
        );
    }
}

#[test]
fn every_format_keeps_the_facts() {
    let mut cookbook = pantry();
    let mash = recipe(&mut cookbook, "rich.json", &fixture("formats/rich.json"));
    for format in FORMATS {
        let copy = reimported(&cookbook, &mash, format);
        let details = copy.details().clone();
        assert_eq!(
            [
                details.image,
                details.licence,
                details.author,
                details.makes
            ]
            .map(Option::unwrap_or_default),
            [
                "https://example.org/mash.jpg",
                "https://creativecommons.org/licenses/by/4.0/",
                "Test Kitchen, Ann",
                "4 bowls"
            ],
            "{format}"
        );
        assert!(details.prep_time.unwrap().starts_with("PT"), "{format}");
        assert_eq!(
            [details.tags, details.cuisines],
            [["easy"], ["Irish"]],
            "{format}"
        );
        assert_eq!(details.nutrition["calories"], "200 calories", "{format}");
        assert!(
            details
                .diets
                .iter()
                .any(|diet| diet.ends_with("VegetarianDiet")),
            "{format}"
        );
    }
}

#[test]
fn facts_are_published_and_a_substitution_drops_the_nutrition() {
    let sandbox = Sandbox::new();
    sandbox.write("rich.json", fixture("formats/rich.json"));
    sandbox
        .run(&[
            "substitute",
            "rich.json",
            "--replace",
            "potato=parsnip",
            "--save",
            "other",
        ])
        .ok();
    let other = sandbox.run(&["show", "other", "--json"]).json();
    assert_eq!(
        (&other["nutrition"], &other["authors"]),
        (&json!(null), &json!(["Test Kitchen", "Ann"]))
    );
    assert!(other["license"].is_string());

    let sandbox = super::sandbox();
    sandbox.write("rich.json", fixture("formats/rich.json"));
    sandbox.run(&["import", "rich.json"]).ok();
    for (flags, loads_picture) in [(&[][..], false), (&["--images"][..], true)] {
        sandbox
            .run(
                &[
                    &["publish", "site", "--base", "https://example.com/"],
                    flags,
                ]
                .concat(),
            )
            .ok();
        let page = sandbox.read("site/recipe/rich-mash/index.html");
        assert!(
            ["200 calories", "Test Kitchen", "Irish", "mash.jpg"]
                .iter()
                .all(|fact| page.contains(fact))
        );
        assert_eq!(
            page.contains("src=\"https://example.org/mash.jpg\""),
            loads_picture
        );
    }
}
