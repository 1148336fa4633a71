//! Dishes as ingredients, and the foods of other vocabularies.

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::{Kind, Type};
use mirepoix::reason::diet::{Assay, Fit};
use mirepoix::store::{Contents, ImportOptions};

use super::{check, fixture};
use crate::support::corpus_cookbook;

fn import(cookbook: &mut Cookbook, input: Input) -> Vec<String> {
    let report = cookbook.import(vec![input], &ImportOptions::default());
    report.unwrap().recipes
}

fn file(name: &str) -> Input {
    Input::from_path(fixture(name)).unwrap()
}

#[test]
fn a_dish_holds_what_its_recipes_put_in_it() {
    let mut kitchen = Cookbook::kitchen().unwrap();
    import(&mut kitchen, file("kitchen-dishes.steps"));
    for (recipe, diet) in [
        ("Leftover curry", "vegan"),
        ("Leftover stir-fry", "vegetarian"),
        ("Toasted loaf", "nut-free"),
        ("Leftover omelette", "dairy-free"),
    ] {
        assert!(
            !check(&kitchen, recipe, diet).breaches.is_empty(),
            "{recipe}"
        );
    }
    assert!(check(&kitchen, "Leftover omelette", "nut-free").is_clear());
}

#[test]
fn a_page_loses_no_ingredient() {
    let mut kitchen = Cookbook::kitchen().unwrap();
    for (name, diet, fits) in [
        ("second-food-in-line.json", "nut-free", false),
        ("nested-recipe.json", "nut-free", false),
        ("nested-recipe.json", "vegan", false),
        ("recipesage-headings.json", "gluten-free", true),
        ("markdown-headings.json", "vegan", true),
    ] {
        let mut recipes = import(&mut kitchen, file(name));
        recipes.extend((recipes.is_empty()).then(|| "Baked apples".to_owned()));
        assert_eq!(recipes.len(), 1, "{name}");
        let check = check(&kitchen, &recipes[0], diet);
        assert_eq!(
            (check.is_safe(), check.breaches.is_empty()),
            (fits, fits),
            "{name}"
        );
    }
    import(&mut kitchen, file("described-ingredient.json"));
    assert!(!check(&kitchen, "Topped rice", "nut-free").is_safe());
}

#[test]
fn a_part_or_an_object_is_read_wherever_it_stands() {
    let part = r#"{"@type": "Recipe", "@id": "https://example.org/#p", "name": "Crunch",
        "recipeIngredient": ["50 g pecans"], "recipeInstructions": "Toast the pecans."}"#;
    let mut kitchen = Cookbook::kitchen().unwrap();
    for (number, (line, more, beside)) in [
        (part, "", ""),
        ("\"1 pear\"", &*format!(", \"hasPart\": {part}"), ""),
        (
            r#"{"@id": "https://example.org/#p"}"#,
            "",
            &*format!(", {part}"),
        ),
        (
            r#"{"food": {"name": "pecans"}, "quantity": 5, "note": "chopped"}"#,
            "",
            "",
        ),
        (
            r#"{"@type": "HowToSupply", "name": "pecans", "description": "the best"}"#,
            "",
            "",
        ),
        (r#"{"howMuch": "50 g", "what": "pecans"}"#, "", ""),
    ]
    .into_iter()
    .enumerate()
    {
        let json = format!(
            r#"[{{"@context": "https://schema.org", "@type": "Recipe", "name": "Dish {number}",
            "recipeIngredient": ["2 apples", {line}], "recipeInstructions": "Bake it all."{more}}}{beside}]"#
        );
        let recipes = import(&mut kitchen, Input::new("page.json", json));
        assert_eq!(recipes.len(), 1, "{number}");
        assert!(
            !check(&kitchen, &recipes[0], "nut-free").breaches.is_empty(),
            "{number}"
        );
    }
}

#[test]
fn a_restriction_says_what_a_food_has_in_it() {
    let turtle = "@prefix k: <https://w3id.org/mirepoix/kitchen/> . @prefix : <https://example.org/> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix obo: <http://purl.obolibrary.org/obo/> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :a rdfs:subClassOf k:bread, [ owl:onProperty obo:FOODON_00002420 ; owl:someValuesFrom k:pecan ] .
        :b owl:equivalentClass [ owl:intersectionOf ( k:bread
            [ owl:onProperty obo:RO_0001000 ; owl:someValuesFrom :nut ] ) ] .
        :nut rdfs:subClassOf k:pecan .
        :c rdfs:subClassOf k:bread, [ owl:onProperty :goesWith ; owl:someValuesFrom k:pecan ] .";
    let mut kitchen = Cookbook::kitchen().unwrap();
    import(&mut kitchen, Input::new("foods.ttl", turtle));
    let types = kitchen.hierarchy();
    let diet = kitchen.diet("nut-free", &types).unwrap();
    let fits =
        |name| diet.judge(&Type::new(format!("https://example.org/{name}")), &types) == Fit::Fits;
    assert_eq!(["a", "b", "c"].map(fits), [false, false, true]);
}

/// A plain search of the labels, which shares nothing with the verdict's own reading of them.
#[test]
fn no_foodon_class_fits_a_diet_that_its_label_breaks() {
    let Some(mut both) = corpus_cookbook("foodon", Contents::Kitchen) else {
        return;
    };
    import(&mut both, file("foodon-diet.steps"));
    for (recipe, diet) in [
        ("hot-pizza", "vegetarian"),
        ("warm-curry", "vegetarian"),
        ("porridge", "nut-free"),
        ("plain-noodles", "egg-free"),
        ("snack", "dairy-free"),
    ] {
        assert!(!check(&both, recipe, diet).breaches.is_empty(), "{recipe}");
    }
    let types = both.hierarchy();
    let assay = Assay::new(&types);
    let spaced = |text: &str| {
        let words = text
            .split(|c: char| !c.is_alphanumeric())
            .filter(|it| !it.is_empty());
        format!(" {} ", Vec::from_iter(words).join(" ").to_lowercase())
    };
    let mut classes = types.descendants(&Kind::Comestible.root());
    classes.retain(|class| class.iri().contains("/obo/"));
    let labels: Vec<String> = classes.iter().map(|it| spaced(&types.label(it))).collect();
    let table = std::fs::read_to_string(fixture("banned-words.tsv")).unwrap();
    let (mut faults, mut judged) = (Vec::new(), 0);
    for row in table.lines().filter(|row| !row.starts_with('#')) {
        let [diet, banned, exceptions] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let diet = both.diet(diet, &types).unwrap();
        let forms = |list: &str| {
            Vec::from_iter(
                list.split(", ")
                    .flat_map(|it| [format!(" {it} "), format!(" {it}s ")]),
            )
        };
        let (banned, exceptions) = (forms(banned), forms(exceptions));
        for (class, label) in classes.iter().zip(&labels) {
            let names = |label: &str| banned.iter().any(|word| label.contains(word));
            let rest = || {
                exceptions
                    .iter()
                    .fold(label.clone(), |rest, it| rest.replace(it, " "))
            };
            if names(label) && names(&rest()) {
                judged += 1;
                if assay.judge(class, &diet) == Fit::Fits {
                    let how = if assay.is_clear(class, &diet) {
                        ""
                    } else {
                        " with a caveat"
                    };
                    faults.push(format!("{} is {}{how}", types.label(class), diet.label));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(judged > 3000, "{judged}");
}
