//! Flow graphs in CoNLL-U.

use mirepoix::model::{NodeId, Recipe};

use super::{import, lines, pantry, recipe, refusal};

/// CoNLL-U from `word/tag/head/relation`, where the last three are optional.
fn rows(words: &str) -> String {
    let row = |(number, word): (usize, &str)| {
        let parts: Vec<&str> = word.split('/').collect();
        let part = |place: usize, usual| parts.get(place).copied().unwrap_or(usual);
        format!(
            "{number}\t{}\t_\tX\t{}\t_\t{}\t{}\t_\t_\n",
            parts[0],
            part(1, "O"),
            part(2, "0"),
            part(3, "root")
        )
    };
    (1..).zip(words.split(' ')).map(row).collect()
}

/// What each step takes, in order: an ingredient by its line, and a product by its step.
fn takings(recipe: &Recipe) -> Vec<Vec<&str>> {
    let source = |&food: &NodeId| match recipe[food].before.first() {
        Some(&step) => recipe[step].name.as_str(),
        None => recipe[food].details.text.as_deref().unwrap(),
    };
    recipe
        .steps()
        .into_iter()
        .map(|step| recipe[step].before.iter().map(source).collect())
        .collect()
}

const PASTA: &str = "Heat/B-Ac oven/B-T/1/t . Boil/B-Ac/14/f-eq 200/B-Q/7/o g/I-Q pasta/B-F/4/t . \
    Fry/B-Ac/12/t onion/B-F/9/t . Tip/B-Ac over pasta/B-F/12/d .";

#[test]
fn the_annotation_gives_the_branches() {
    let pasta = recipe(&mut pantry(), "pasta.conllu", &rows(PASTA));
    assert_eq!(
        takings(&pasta),
        [vec!["200 g pasta"], vec!["onion"], vec!["a1", "a2"]]
    );
    assert_eq!(pasta.details().remarks[0].text, "Heat oven.");
    assert_eq!(
        pasta[pasta.steps()[2]].details.text.as_deref(),
        Some("Tip over pasta.")
    );
}

#[test]
fn cycles_and_loose_ends_still_give_a_recipe() {
    let mut cookbook = pantry();
    let text =
        rows("Boil/B-Ac/3/t pasta/B-F/1/t stir/B-Ac/1/t . Fry/B-Ac onion/B-F/5/t and purÃ©e/B-F .");
    let report = import(
        &mut cookbook,
        "many.conllu",
        &format!("# title = Odd\n{text}\n{}", rows(PASTA)),
    );
    assert!(report.assumptions[0].warnings[0].contains("\"purée\""));
    assert_eq!(
        lines(&cookbook.recipe("odd").unwrap()),
        ["pasta", "onion", "purée"]
    );
    assert_eq!(cookbook.recipe("many-2").unwrap().actions().count(), 3);
}

#[test]
fn bad_rows_are_placed_on_their_line() {
    assert!(
        refusal("x.conllu", &(rows(PASTA) + "16\tcut\t_\n")).starts_with("x.conllu, line 16: ")
    );
    assert!(
        refusal("x.conllu", &rows("Boil/B-Ac pasta/B-F/9/t")).starts_with("x.conllu, line 2: ")
    );
    assert!(refusal("x.conllu", &rows("Just words .")).contains("no steps"));
}

#[test]
fn an_arc_that_only_qualifies_a_food_does_not_drop_it() {
    let text = rows(
        "Add/B-Ac melted/B-Ac/5/o butter/B-F/2/t or oil/B-F/1/t , capers/B-F/9/o or vinegar/B-F/1/t .",
    );
    assert_eq!(
        lines(&recipe(&mut pantry(), "or.conllu", &text)),
        ["butter", "oil", "capers", "vinegar"]
    );
}
