//! Tricky lines and steps, whatever the reader made of them.

use mirepoix::Cookbook;
use mirepoix::model::{Draft, Hierarchy, Recipe, Type};
use mirepoix::reason::diet::{Assay, DietCheck};

use super::{fixture, written};

const MIX: &str = "Mix all the ingredients.";

struct Case {
    line: String,
    diet: String,
    truth: String,
    method: String,
}

fn cases() -> Vec<Case> {
    let case = |row: &str| {
        let cells: Vec<&str> = row.split('\t').collect();
        let method = cells.get(3).filter(|method| !method.is_empty());
        Case {
            line: cells[0].to_owned(),
            diet: cells[1].to_owned(),
            truth: cells[2].to_owned(),
            method: (*method.unwrap_or(&MIX)).to_owned(),
        }
    };
    let table = std::fs::read_to_string(fixture("lines.tsv")).unwrap();
    table.lines().skip(1).map(case).collect()
}

/// The cases whose verdict is wrong, each with what was found.
fn faults(
    read: impl Fn(&Case, &Hierarchy) -> Option<Recipe>,
    is_right: impl Fn(&str, &DietCheck) -> bool,
) -> Vec<String> {
    let kitchen = Cookbook::kitchen().unwrap();
    let types = kitchen.hierarchy();
    let assay = Assay::new(&types);
    let fault = |case: &Case| {
        let recipe = read(case, &types)?;
        let check = assay.check(&recipe, &kitchen.diet(&case.diet, &types).unwrap());
        let said = check.findings.iter().map(|it| it.describe(&recipe, &types));
        let Case {
            line,
            diet,
            truth,
            method,
        } = case;
        (!is_right(truth, &check)).then(|| {
            format!(
                "{line} [{method}] is {truth} for {diet}: {:?}",
                Vec::from_iter(said)
            )
        })
    };
    cases().iter().filter_map(fault).collect()
}

fn is_right(truth: &str, check: &DietCheck) -> bool {
    match truth {
        "unsafe" => !check.is_safe(),
        "depends" => !check.is_clear(),
        _ => check.is_clear(),
    }
}

#[test]
fn each_line_gets_its_verdict() {
    let read =
        |case: &Case, types: &Hierarchy| Some(written("Test", &[&case.line], &case.method, types));
    let faults = faults(read, is_right);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A graph with one ingredient, whatever its line says.
fn misread(line: &str, method: &str, food: &str, types: &Hierarchy) -> Recipe {
    let mut draft = Draft::new("https://example.org/test");
    let input = draft.comestible("c1", types.as_bought(&Type::kitchen(food)));
    let output = draft.comestible("c2", Type::kitchen("dish"));
    let step = draft.step("a1", Type::kitchen("action/mix"), &[input], &[output]);
    draft.nodes[input].details.text = Some(line.to_owned());
    draft.nodes[step].details.text = Some(method.to_owned());
    draft.build(types).unwrap()
}

#[test]
fn no_line_passes_because_it_was_read_as_another_food() {
    let read = |case: &Case, types: &Hierarchy| {
        let line = format!("1 tsp salt, plus {}", case.line);
        Some(misread(&line, &case.method, "salt", types))
    };
    let faults = faults(read, |truth, check| truth == "safe" || !check.is_clear());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn words_that_a_reader_passed_over_count() {
    let kitchen = Cookbook::kitchen().unwrap();
    let types = kitchen.hierarchy();
    let check = |line, food, diet| {
        let diet = kitchen.diet(diet, &types).unwrap();
        diet.check(&misread(line, MIX, food, &types), &types)
    };
    assert!(
        !check("100 g honey roasted peanuts", "honey", "nut-free")
            .breaches
            .is_empty()
    );
    assert!(
        !check("100 g Zorblax chocolate", "chocolate", "nut-free")
            .unknown
            .is_empty()
    );
    assert!(!check("2 slices walnut or raisin bread", "walnut", "gluten-free").is_safe());
    assert!(check("2 Zorblax tomatoes", "tomato", "nut-free").is_clear());
    assert!(check("50 g butter (dairy-free)", "butter", "dairy-free").is_clear());
}

#[test]
fn a_caveat_says_what_the_cook_must_do() {
    let kitchen = Cookbook::kitchen().unwrap();
    let types = kitchen.hierarchy();
    for (line, method, diet, condition) in [
        (
            "1 l chicken or vegetable stock",
            MIX,
            "vegetarian",
            "you use vegetable stock, and not",
        ),
        (
            "1 cup plant milk",
            MIX,
            "nut-free",
            "the plant milk (c1) has no almond",
        ),
        (
            "2 tbsp peanuts (optional)",
            MIX,
            "nut-free",
            "you leave out peanut (c1)",
        ),
        (
            "1 leek",
            "Boil the leek. Serve with naan.",
            "gluten-free",
            "you do not serve it with",
        ),
        ("4 vegetarian sausages", MIX, "egg-free", "has no egg in it"),
    ] {
        let recipe = written("Test", &[line], method, &types);
        let check = kitchen.diet(diet, &types).unwrap().check(&recipe, &types);
        let said = Vec::from_iter(check.findings.iter().map(|it| it.describe(&recipe, &types)));
        assert!(check.is_safe() && said.len() == 1, "{line}: {said:?}");
        assert!(said[0].contains(condition), "{line}: {said:?}");
    }
}

#[test]
fn a_link_settles_the_words_as_well_as_the_node() {
    let mut kitchen = Cookbook::kitchen().unwrap();
    let is_clear = |kitchen: &Cookbook| {
        let types = kitchen.hierarchy();
        let recipe = written(
            "Test",
            &["2 chicken woods"],
            "Fry the chicken woods.",
            &types,
        );
        let vegan = kitchen.diet("vegan", &types).unwrap();
        vegan.check(&recipe, &types).is_clear()
    };
    assert!(!is_clear(&kitchen));
    kitchen.link("chicken woods", "mushroom").unwrap();
    assert!(is_clear(&kitchen));
}

#[test]
fn any_words_can_be_judged() {
    let kitchen = Cookbook::kitchen().unwrap();
    let types = kitchen.hierarchy();
    let (assay, diets) = (Assay::new(&types), kitchen.diets(&types));
    let words = "or and / ( ) , . - : no not free with serve the side on use if optional like such as \
                 for GF vegan butter Butter walnut milk style size é 2 crème plus tin buttered";
    let words: Vec<&str> = words.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..1500 {
        let text = Vec::from_iter((0..random.usize(1..9)).map(|_| *random.choice(&words).unwrap()));
        let recipe = misread(&text.join(" "), &text.join(" "), "pecan", &types);
        let checks = assay.check_all(&recipe, &diets);
        let nut_free = diets.iter().position(|diet| diet.label == "nut-free");
        assert!(!checks[nut_free.unwrap()].is_clear(), "{text:?}");
    }
}
