//! schema.org recipes, in JSON-LD and in pages.

use mirepoix::formats::Format;
use serde_json::{Value, json};

use super::{export, import, lines, pantry, recipe, refusal};

pub fn soup(instructions: Value) -> Value {
    json!({
        "@context": "https://schema.org", "@type": "Recipe", "name": "Crème &amp; onion soup",
        "recipeYield": [4, "4 bowls"], "recipeIngredient": ["2 <b>onions</b>", "&frac12; l water"],
        "recipeInstructions": instructions,
    })
}

fn page(script: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html><head>\n<script type=\"application/ld+json\">{script}</script></head><body>Soup</body></html>"
    )
}

#[track_caller]
fn assert_is_the_soup(name: &str, text: &str) {
    let mut cookbook = pantry();
    let soup = recipe(&mut cookbook, name, text);
    assert_eq!(
        (soup.title(), soup.details().makes.as_deref()),
        ("Crème & onion soup", Some("4 bowls"))
    );
    assert_eq!(lines(&soup), ["2 onions", "½ l water"]);
    let written = export(&cookbook, &[soup.name()], Format::SchemaOrg);
    let [fry, boil] =
        ["\"Fry the onions.\"", "\"Boil them in the water.\""].map(|step| written.find(step));
    assert!(fry.is_some() && fry < boil, "{written}");
}

#[test]
fn every_shape_of_instructions_gives_the_same_method() {
    let step = |text: &str| json!({"@type": "HowToStep", "name": "Step", "text": text});
    let (fry, boil) = ("Fry the onions.", "Boil them in the water.");
    for instructions in [
        json!([fry, boil]),
        json!([[step(fry)], [[step(boil)]]]),
        json!(format!("1. {fry} 2. {boil}")),
        json!(format!("{fry}{boil}")),
        json!(format!("&lt;ol&gt;&lt;li&gt;{fry}&lt;/li&gt;<li>{boil}")),
        json!([{"@type": "HowToSection", "name": "Base", "itemListElement": step(fry)}, step(boil)]),
        json!({"@type": "ItemList", "itemListElement": [{"position": 2, "name": boil}, {"position": "1", "item": step(fry)}]}),
    ] {
        assert_is_the_soup("soup.json", &soup(instructions).to_string());
    }
}

#[test]
fn a_recipe_is_found_wherever_a_page_keeps_it() {
    let soup = soup(json!(["Fry the onions.", "Boil them in the water."]));
    let teaser = json!({"@type": "Recipe", "name": "Another"});
    let graph = json!({"@context": "http://schema.org/", "@graph": [{"@type": "WebPage", "mainEntity": soup}, teaser]});
    assert_is_the_soup("soup.jsonld", &graph.to_string());
    assert_is_the_soup("soup.html", &page(&graph.to_string()));
    let broken = format!("{soup:#}")
        .replace("water.\"", "water.\",")
        .replace("onion soup", "onion\nsoup");
    assert_is_the_soup("download", &page(&format!("{broken};")));
    assert_is_the_soup(
        "soup.htm",
        "<div itemscope itemtype='http://schema.org/Recipe'><p itemprop=review itemscope><i itemprop=name>Good</i></p>\
         <h1 itemprop=name>Cr&egrave;me &amp; onion soup</h1><meta itemprop=recipeYield content='4 bowls'>\
         <li itemprop=recipeIngredient><b>2</b>\n onions<li itemprop=recipeIngredient>½ l water</li>\
         <ol itemprop=recipeInstructions><li>Fry the onions.<li>Boil them in the water.</ol></div>",
    );
}

#[test]
fn what_has_no_recipe_or_no_steps_is_refused_with_the_cause() {
    let article =
        json!({"@context": "https://schema.org", "@type": "Article", "name": "News"}).to_string();
    for (name, text, cause) in [
        (
            "a.html",
            page(&article),
            "a.html: the HTML page has no recipe",
        ),
        ("a.json", article.clone(), "a.json: it has no recipe"),
        ("a.json", json!({"name": "x"}).to_string(), "has no recipe"),
        (
            "a.json",
            soup(json!([])).to_string(),
            "\"Crème & onion soup\" has no steps",
        ),
        (
            "a.html",
            page("{\"@type\": \"Recipe\", \"name\": [\"x"),
            "a.html, line 3: the page's recipe cannot be read",
        ),
        (
            "a.owl",
            page(&soup(json!("Fry.")).to_string()),
            "it is an HTML page, not RDF",
        ),
    ] {
        let error = refusal(name, &text);
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn json_ld_that_is_rdf_stays_rdf() {
    let mut cookbook = pantry();
    import(
        &mut cookbook,
        "soup.json",
        &soup(json!("Boil the onions in the water.")).to_string(),
    );
    let person = json!({"@context": "https://schema.org", "@type": "Person", "@id": "urn:ada", "name": "Ada"});
    assert_eq!(
        import(&mut cookbook, "ada.json", &person.to_string()).new_triples,
        2
    );
    let mut copy = pantry();
    import(
        &mut copy,
        "all.jsonld",
        &export(&cookbook, &[], Format::JsonLd),
    );
    assert_eq!(
        export(&copy, &[], Format::NQuads),
        export(&cookbook, &[], Format::NQuads)
    );
}

#[test]
fn a_recipe_of_another_vocabulary_stays_data_and_the_import_says_why() {
    let turtle = "<urn:r:Stew> a <urn:wtm:Recipe> ; <urn:wtm:hasIngredient> <urn:r:Onion> .\n\
        <urn:o> <http://www.w3.org/2002/07/owl#imports> <urn:a>, <urn:b>, <urn:c>, <urn:d> .";
    let report = import(&mut pantry(), "kg.ttl", turtle);
    assert_eq!((report.recipes.len(), report.new_triples), (0, 6));
    assert!(report.warnings[0].contains("4 imports") && report.warnings[0].contains("and 2 more"));
    assert!(report.warnings[1].contains("(Stew)") && report.warnings[1].contains("no steps"));
}

#[test]
fn a_loosely_spelled_type_is_read_and_a_wrong_one_is_refused() {
    let typed = |name: &str| {
        let mut soup = soup(json!(["Fry the onions.", "Boil them in the water."]));
        soup["@type"] = json!(name);
        soup.to_string()
    };
    assert_is_the_soup("soup.json", &typed("RECIPE"));
    assert_is_the_soup("soup.jsonld", &typed(" Recipe "));
    let message = refusal("soup.json", &typed("Recipie"));
    assert!(
        message.contains("nothing in it is a schema.org Recipe"),
        "{message}"
    );
}
