use mirepoix::formats::written::{Certainty, interpret, link};
use mirepoix::model::{Amount, Kind, Type};
use mirepoix::store::Contents;
use mirepoix::vocab::rg;

use super::{Read, kitchen, written};
use crate::support;

#[test]
fn lines_link_despite_amounts_plurals_brands_and_notes() {
    let types = kitchen();
    let cases = [
        ("3 large eggplants, cubed", "aubergine"),
        ("2 heaped tbsp organic peanut butter", "peanut butter"),
        (
            "4 boneless, skinless chicken thighs (about 1 lb)",
            "chicken thigh",
        ),
        ("2 (400 g) cans of chopped tomatoes", "tinned tomato"),
        ("3 cups chicken or vegetable stock", "chicken stock"),
        ("2 tbsp butter or olive oil", "butter"),
        ("Juice of 2 limes", "lime juice"),
        ("1 tsp oregano, dried", "dried oregano"),
        ("1 cup Hillfarm plain flour", "plain flour"),
        ("½ tsp cream of tartar", "cream of tartar"),
        ("3 cloves garlic", "garlic"),
        ("6 cloves", "clove"),
        ("2 peppers, sliced", "sweet pepper"),
        ("1 tsp pepper", "black pepper"),
        ("100 g vegan butter", "vegan margarine"),
        ("2 vegan anchovies", "vegan anchovy"),
        ("200 g lard (vegan)", "vegan lard"),
        ("50 g mozzarella (vegan)", "vegan mozzarella"),
        ("To serve: crème fraîche", "crème fraîche"),
        ("1 cup ice", "ice"),
        ("1 cup milk (almond or soy)", "almond milk"),
        ("2 red, yellow or green peppers", "red pepper"),
        ("100 g honey roasted pecans", "pecan"),
        ("3 cloves, minced", "garlic"),
        ("2 cups cheddar cheese", "cheddar"),
        ("4 sprigs thyme, leaves stripped", "thyme"),
        ("2 cups sugar or maple syrup", "sugar"),
    ];
    let read: Vec<_> = cases
        .iter()
        .map(|(line, _)| (*line, link(line, &types).label))
        .collect();
    assert_eq!(read, cases.map(|(line, food)| (line, food.to_owned())));
}

#[test]
fn a_word_that_may_change_a_food_leaves_it_unlinked() {
    let types = kitchen();
    for line in [
        "100 g pistachio cheese",
        "1 cup honey substitute",
        "2 tbsp tigernut butter",
        "1 cup chips",
        "3 zorbs, with butter",
        "1 tbsp zorb for the chicken",
    ] {
        let link = link(line, &types);
        assert_eq!(link.certainty, Certainty::Unlinked, "{line}: {link}");
        assert!(types.is_marked(&link.food, rg::UNLINKED_TYPE));
    }
}

/// The foods of a line: "a + b" for two ingredients, and "a | b" for a choice.
fn foods_of(line: &str) -> String {
    let read = Read::new(&format!("{line} | 1 litre water"), "Mix everything.");
    let food = |ty| read.types.label(&read.types.food_of(ty));
    let entry = |&id: &usize| {
        let node = &read.recipe[id];
        Vec::from_iter(
            [&node.ty]
                .into_iter()
                .chain(&node.details.alternatives)
                .map(food),
        )
        .join(" | ")
    };
    Vec::from_iter(read.report.lines[0].iter().map(entry)).join(" + ")
}

#[test]
fn further_foods_are_ingredients_and_choices_are_alternatives() {
    let cases = [
        ("1 tbsp oil plus 1 tbsp butter", "oil + butter"),
        (
            "1 tbsp sesame oil, plus chopped peanuts to serve",
            "sesame oil + peanut",
        ),
        (
            "pinch of saffron, soaked in 2 tbsp warm milk",
            "saffron + milk",
        ),
        ("8 dates stuffed with almonds", "date + almond"),
        (
            "Toppings: berries, granola, chopped pecans",
            "berry + granola + pecan",
        ),
        ("4 chicken legs and thighs", "chicken leg + chicken thigh"),
        ("1 tsp salt and zorb", "salt + zorb"),
        ("granola and seeds", "granola + seed"),
        (
            "1 litre chicken, beef or vegetable stock",
            "chicken stock | beef stock | vegetable stock",
        ),
        ("2 tbsp butter (or olive oil)", "butter | olive oil"),
        ("2 tbsp oil, such as groundnut", "oil | groundnut oil"),
        ("1 tbsp fresh thyme or 1 tsp dried", "thyme | dried thyme"),
        ("1 litre stock (chicken)", "chicken stock"),
        // None of these brings another food.
        ("50 g butter, plus more for the tin", "butter"),
        ("1 cup plus 2 tbsp sugar, or to taste", "sugar"),
        ("1 tin peaches, drained, with juice reserved", "peach"),
        ("500 g beef, fat trimmed, sliced against the grain", "beef"),
        ("2 tbsp oil, for frying the chicken", "oil"),
        ("100 g butter (not margarine)", "butter"),
        ("60 ml lemon juice (from 2 lemons)", "lemon juice"),
        ("Zest and juice of 1 lime", "lime"),
        ("2 leeks, white and pale green parts only", "leek"),
    ];
    let read = cases.map(|(line, _)| (line, foods_of(line).replace("tinned ", "")));
    assert_eq!(read, cases.map(|(line, foods)| (line, foods.to_owned())));
}

#[test]
fn each_food_of_a_line_has_its_own_amount_and_may_be_optional() {
    let read = Read::new(
        "2 tbsp oil plus 25 g butter (optional) | 1 tsp each cumin and paprika",
        "Mix everything.",
    );
    let details = read
        .report
        .lines
        .concat()
        .into_iter()
        .map(|id| &read.recipe[id].details);
    let said = details.map(|own| format!("{} {}", own.amount.as_ref().unwrap(), own.optional));
    assert_eq!(
        Vec::from_iter(said),
        ["2 tbsp false", "25 g true", "1 tsp false", "1 tsp false"]
    );
}

#[test]
fn what_a_food_is_soaked_in_goes_into_its_step() {
    let read = Read::new(
        "200 g rice | 1 onion | saffron, soaked in 2 tbsp milk",
        "Fry the onion. Add the rice and simmer. Stir in the saffron.",
    );
    let milk = read.report.lines[2][1];
    assert_eq!(read.label(read.recipe[milk].after[0]), "stir in");
    assert_eq!(read.report.warnings, [""; 0]);
}

#[test]
fn an_unknown_kind_stands_under_its_food_and_keeps_its_words() {
    let types = kitchen();
    for (line, food, words, contains) in [
        ("4 Zorbella tomatoes, halved", "tomato", "Zorbella", None),
        ("2 tbsp thistle honey", "honey", "thistle", None),
        (
            "50 g honey roasted walnuts",
            "walnut",
            "honey",
            Some("honey"),
        ),
        (
            "1 litre vodka (hazelnut)",
            "vodka",
            "hazelnut",
            Some("hazelnut"),
        ),
    ] {
        let link = link(line, &types);
        let kind = link.kind.expect(line);
        assert_eq!(
            (link.label.as_str(), link.certainty),
            (food, Certainty::Guessed)
        );
        assert!(types.is_subtype(&kind, &link.food), "{line}");
        assert_eq!(types.texts(&kind, rg::UNEXPLAINED), [words]);
        let inside = types.linked(&kind, rg::CONTAINS);
        assert_eq!(
            inside.first().map(|ty| types.label(ty)).as_deref(),
            contains
        );
    }
}

#[test]
fn headings_equipment_and_footnotes_are_no_foods_and_are_kept() {
    let read = Read::new(
        "[Pastry] | 200 g rice flour | ## Cheese-free filling | 400 g white beans | SAUCE | 2 tomatoes | \
         Lemon drizzle glaze | 1 lemon | 50 g sugar | [Topping] 30 g oats | 8 bamboo skewers | \
         Special equipment: a wok; a sieve | *Rice flour is sold in most shops.",
        "Mix everything.",
    );
    let sections = read
        .recipe
        .inputs()
        .map(|id| read.recipe[id].details.section.as_deref().unwrap());
    let glaze = "Lemon drizzle glaze";
    assert_eq!(
        Vec::from_iter(sections),
        [
            "Pastry",
            "Cheese-free filling",
            "SAUCE",
            glaze,
            glaze,
            "Topping"
        ]
    );
    let details = read.recipe.details();
    assert_eq!(details.equipment, ["8 bamboo skewers", "a wok", "a sieve"]);
    assert_eq!(
        details.note.as_deref(),
        Some("*Rice flour is sold in most shops.")
    );
    assert_eq!(foods_of("Soy sauce"), "soy sauce");
    assert_eq!(foods_of("To brush on the dough before baking"), "");
    assert_eq!(foods_of("To serve rice"), "rice");
}

#[test]
fn no_known_food_of_a_line_is_lost() {
    let types = kitchen();
    let mut foods = types.descendants(&Kind::Comestible.root());
    foods.retain(|food| types.food_of(food) == *food && !types.is_marked(food, rg::GROUP));
    foods.retain(|food| link(&types.label(food), &types).food == *food);
    // After another food, words such as "juice" and "giblets" name a part of that one.
    let lists = include_str!("../../../data/language/en/lines.txt");
    let parts = lists
        .split("[own-parts]")
        .nth(1)
        .unwrap()
        .split("\n[")
        .next()
        .unwrap();
    foods.retain(|food| {
        !parts
            .split_whitespace()
            .any(|part| part == food.name().trim_end_matches('s'))
    });
    let patterns = [
        "2 tbsp A plus 1 tbsp B",
        "100 g A, plus B to serve",
        "1 cup A or B",
        "1 cup A (or B)",
        "A and B",
        "Toppings: A, B",
        "50 g A, soaked in B",
        "50 g A, mixed with 2 tbsp B",
        "2 tbsp each A and B",
        "200 g A roasted B",
        "1 cup A, such as B",
        "1 cup A (B)",
        "3 Zorbella A, finely chopped, with 10 g B",
    ];
    let mut random = fastrand::Rng::with_seed(10);
    let mut lost = Vec::new();
    for round in 0..650 {
        let pair = [(); 2].map(|()| &foods[random.usize(..foods.len())]);
        let [a, b] = pair.map(|food| types.label(food).to_lowercase());
        let line = patterns[round % patterns.len()]
            .replace('A', &a)
            .replace('B', &b);
        let recipe = written("T", &format!("{line} | 1 litre water"), "Mix everything.");
        let read = interpret(&recipe, "urn:t", &types).unwrap();
        let nodes = read.lines[0].iter().map(|&id| &read.draft.nodes[id]);
        let mut kept: Vec<Type> = nodes
            .flat_map(|node| [node.types.clone(), node.details.alternatives.clone()].concat())
            .collect();
        kept.extend(
            kept.clone()
                .iter()
                .flat_map(|ty| types.linked(ty, rg::CONTAINS)),
        );
        for (food, name) in pair.into_iter().zip([a, b]) {
            let is_in_name = |ty: &Type| {
                let food = types.food_of(ty);
                let mut names = types
                    .synonyms(&food)
                    .into_iter()
                    .chain([types.label(&food), types.label(ty)]);
                names.any(|longer| longer.to_lowercase().contains(&name))
            };
            if !kept
                .iter()
                .any(|ty| types.is_subtype(ty, food) || is_in_name(ty))
            {
                lost.push(format!("{name} in {line}"));
            }
        }
    }
    assert_eq!(lost, [""; 0]);
}

#[test]
fn amounts_are_read_and_written_as_cooks_do() {
    for (text, shown) in [
        ("1 1/2 Cups", "1½ cups"),
        ("2 to 3 tablespoons", "2-3 tbsp"),
        ("0.333 cup", "⅓ cup"),
        ("1,5 kg", "1.5 kg"),
        ("1,000g", "1000 g"),
        ("1-1/4 tsp.", "1¼ tsp"),
        ("a pinch", "1 pinch"),
        ("two", "2"),
    ] {
        assert_eq!(Amount::parse(text).unwrap().to_string(), shown);
    }
    for text in ["", "some", "1/0", "2% milk"] {
        assert_eq!(Amount::parse(text), None, "{text}");
    }
}

#[test]
fn a_line_keeps_its_words_amount_heading_and_note() {
    let read = Read::new(
        "For the dip: | 2-3 tbsp capers, rinsed (optional) | salt and pepper",
        "Mix everything.",
    );
    let capers = &read.recipe[read.report.lines[1][0]].details;
    assert_eq!(
        capers.text.as_deref(),
        Some("2-3 tbsp capers, rinsed (optional)")
    );
    assert_eq!(capers.amount, Amount::parse("2-3 tbsp"));
    assert_eq!(capers.section.as_deref(), Some("For the dip"));
    assert_eq!(capers.note.as_deref(), Some("rinsed (optional)"));
    assert!(capers.optional);
    let both: Vec<String> = read.report.lines[2]
        .iter()
        .map(|&id| read.label(id))
        .collect();
    assert_eq!(both, ["salt", "black pepper"]);
}

#[test]
fn lines_link_to_an_imported_ontology() {
    let types =
        support::cookbook(&support::types(&["samphire < food", "butter < food"])).hierarchy();
    assert_eq!(
        link("200 g fresh samphire, rinsed", &types).food.iri(),
        "https://example.org/type/samphire"
    );
    assert_eq!(link("peanut butter", &types).certainty, Certainty::Unlinked);
}

#[test]
fn lines_link_to_foodon() {
    let Some(cookbook) = support::corpus_cookbook("foodon", Contents::Empty) else {
        return;
    };
    let types = cookbook.hierarchy();
    for line in ["2 carrots, sliced", "50 g butter", "1 tbsp honey"] {
        let link = link(line, &types);
        assert!(link.food.iri().contains("/obo/"), "{line}: {link}");
    }
}

#[test]
fn an_imported_namesake_does_not_take_a_line_from_the_kitchen() {
    let mut cookbook = mirepoix::Cookbook::kitchen().unwrap();
    let turtle = format!(
        "{}{}",
        support::HEAD,
        support::types(&["fresh sausages < food", "zorb < food"])
    );
    cookbook
        .import(
            [mirepoix::formats::Input::new("t.ttl", turtle)],
            &Default::default(),
        )
        .unwrap();
    let types = cookbook.hierarchy();
    assert_eq!(link("6 fresh sausages", &types).label, "sausage");
    assert_eq!(
        link("6 zorbs", &types).food.iri(),
        "https://example.org/type/zorb"
    );
}
