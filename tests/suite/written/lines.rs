use mirepoix::formats::written::{Certainty, link};
use mirepoix::model::Amount;
use mirepoix::store::Contents;
use mirepoix::vocab::rg;

use super::{Read, kitchen};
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
        ("100 g vegan unsalted butter", "vegan margarine"),
        ("50 g mozzarella (vegan)", "vegan mozzarella"),
        ("To serve: crème fraîche", "crème fraîche"),
        ("1 cup ice", "ice"),
        ("1 cup milk (almond or soy)", "almond milk"),
        ("2 red, yellow or green peppers", "yellow pepper"),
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
        "2 vegan anchovies",
        "1 gluten-free crumpet",
        "1 cup honey substitute",
        "2 tbsp tigernut butter",
        "200 g lard (vegan)",
        "1 cup chips",
        "3 zorbs, with butter",
        "1 tbsp zorb for the chicken",
    ] {
        let link = link(line, &types);
        assert_eq!(link.certainty, Certainty::Unlinked, "{line}: {link}");
        assert!(types.is_marked(&link.food, rg::UNLINKED_TYPE));
    }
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
