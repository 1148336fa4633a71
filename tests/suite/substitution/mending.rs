//! Requests, and what the mended recipe must say. `fixtures/cases/mending.toml` gives the format.

use mirepoix::Cookbook;
use mirepoix::formats::{Input, text};
use mirepoix::model::{MendKind, Recipe};
use mirepoix::reason::substitute::{Confidence, Outcome, Request};
use mirepoix::store::ImportOptions;
use regex::RegexBuilder;
use serde::Deserialize;
use serde_json::json;

#[derive(Deserialize)]
struct Cases {
    case: Vec<Case>,
}

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields)]
struct Case {
    title: String,
    ingredients: Vec<String>,
    steps: Vec<String>,
    request: Vec<String>,
    answer: Option<String>,
    list_has: Vec<String>,
    list_lacks: Vec<String>,
    method_has: Vec<String>,
    method_lacks: Vec<String>,
    title_lacks: Vec<String>,
    mends: Vec<String>,
}

impl Case {
    fn input(&self) -> Input {
        let page = json!({
            "@context": "https://schema.org", "@type": "Recipe", "name": self.title,
            "recipeIngredient": self.ingredients, "recipeInstructions": self.steps,
            "cookTime": "PT3H", "totalTime": "PT3H20M",
        });
        Input::new(format!("{}.json", self.title), page.to_string())
    }

    fn ask(&self, cookbook: &mut Cookbook) -> Result<(Outcome, Option<Recipe>), String> {
        let mut request = Request::default();
        for pair in self.request.chunks(2) {
            let value = pair[1].clone();
            match (pair[0].as_str(), value.split_once('=')) {
                ("--replace", Some((old, new))) => request.replace.push((old.into(), new.into())),
                ("--diet", _) => request.diets.push(value),
                ("--lack", _) => request.lack.push(value),
                (flag, _) => panic!("{flag} is no flag of a case"),
            }
        }
        let (recipe, types) = (cookbook.recipe(&self.title).unwrap(), cookbook.hierarchy());
        let outcome = cookbook
            .substitute(&recipe, &request, &types)
            .map_err(|error| error.to_string())?;
        let saved = outcome.solutions.first().map(|best| {
            let name = format!("{} mended", recipe.name());
            let saved = cookbook.save_as(&best.recipe, &name, &types, true).unwrap();
            cookbook.recipe(saved.iri()).unwrap()
        });
        Ok((outcome, saved))
    }

    /// What is wrong with the answer.
    fn faults(&self, cookbook: &mut Cookbook) -> Result<(), String> {
        let (outcome, saved) = self.ask(cookbook)?;
        let saved = match (saved, self.answer.as_deref()) {
            (None, Some("no" | "either")) => return Ok(()),
            (None, _) => return Err(format!("refused: {:?}", outcome.obstacles)),
            (Some(saved), Some("no")) => return Err(format!("not refused: {}", saved.title())),
            (Some(saved), _) => saved,
        };
        let lines = saved
            .inputs()
            .filter_map(|id| saved[id].details.text.as_deref());
        let list = lines.collect::<Vec<_>>().join("\n");
        let steps = saved.steps().into_iter().map(|id| &saved[id].details);
        let steps = steps.filter_map(|step| Some((step.position, step.text.as_deref()?)));
        let remarks = saved
            .details()
            .remarks
            .iter()
            .map(|remark| (remark.position, remark.text.as_str()));
        let mut words: Vec<_> = remarks.chain(steps).collect();
        words.sort_by_key(|(position, _)| *position);
        let method = words
            .into_iter()
            .map(|(_, text)| text)
            .collect::<Vec<_>>()
            .join(" ");
        let mends = &saved.derivation().unwrap().mends;
        assert_eq!(*mends, outcome.solutions[0].mends, "{}", self.title);
        let kinds = mends
            .iter()
            .map(|mend| mend.kind.name())
            .collect::<Vec<_>>()
            .join(" ");
        let mut faults = Vec::new();
        for (text, patterns, is_wanted) in [
            (list.as_str(), &self.list_has, true),
            (&list, &self.list_lacks, false),
            (&method, &self.method_has, true),
            (&method, &self.method_lacks, false),
            (saved.title(), &self.title_lacks, false),
            (&kinds, &self.mends, true),
        ] {
            for pattern in patterns {
                let regex = RegexBuilder::new(pattern)
                    .case_insensitive(true)
                    .multi_line(true)
                    .build();
                if regex.unwrap().is_match(text) != is_wanted {
                    faults.push(format!(
                        "{} /{pattern}/",
                        if is_wanted { "lacks" } else { "has" }
                    ));
                }
            }
        }
        if faults.is_empty() {
            Ok(())
        } else {
            Err(format!("{}\n{list}\n{method}\n", faults.join(", ")))
        }
    }
}

fn holding(cases: &[Case], turtle: &str) -> Cookbook {
    let mut cookbook = Cookbook::kitchen().unwrap();
    let mut inputs: Vec<Input> = cases.iter().map(Case::input).collect();
    inputs.extend((!turtle.is_empty()).then(|| Input::new("own.ttl", turtle.to_owned())));
    cookbook.import(&inputs, &ImportOptions::default()).unwrap();
    cookbook
}

fn cases(toml: &str) -> Vec<Case> {
    toml::from_str::<Cases>(toml).unwrap().case
}

fn run(cases: Vec<Case>) {
    let mut cookbook = holding(&cases, "");
    let fault = |case: &Case| {
        Some(format!(
            "{}: {}",
            case.title,
            case.faults(&mut cookbook).err()?
        ))
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

const MORE: &str = include_str!("../../fixtures/cases/mending-more.toml");

fn case(title: &str) -> [Case; 1] {
    [cases(MORE)
        .into_iter()
        .find(|case| case.title == title)
        .unwrap()]
}

#[test]
fn the_first_cases_are_mended() {
    run(cases(include_str!("../../fixtures/cases/mending.toml")));
}

#[test]
fn other_foods_and_dishes_are_mended() {
    run(cases(MORE));
}

#[test]
fn the_times_and_the_graph_follow_a_move() {
    let curry = case("Lamb curry");
    let mut cookbook = holding(&curry, "");
    let (outcome, saved) = curry[0].ask(&mut cookbook).unwrap();
    let (saved, types) = (saved.unwrap(), cookbook.hierarchy());
    // Two hours become half an hour, and ten minutes are added.
    assert_eq!(saved.details().cook_time.as_deref(), Some("PT1H40M"));
    assert_eq!(saved.details().total_time.as_deref(), Some("PT2H"));
    let paneer = saved
        .node_named(&outcome.solutions[0].primary[0].node)
        .unwrap();
    let mut steps = saved.downstream(paneer);
    steps.retain(|&id| saved[id].role().is_none() && saved[id].details.text.is_some());
    let labels: Vec<String> = steps.iter().map(|&id| types.label(&saved[id].ty)).collect();
    assert_eq!(
        labels,
        ["simmer for 10 min"],
        "{}",
        text::recipe(&saved, &types)
    );
}

#[test]
fn naming_the_node_insists_and_is_a_guess() {
    let mut duck = case("Stuffed duck");
    let mut cookbook = holding(&duck, "");
    let (refused, _) = duck[0].ask(&mut cookbook).unwrap();
    assert!(refused.obstacles[0].message.contains("bird"), "{refused:?}");
    duck[0].request[1] = "c1=firm tofu".to_owned();
    let (outcome, _) = duck[0].ask(&mut cookbook).unwrap();
    assert_eq!(outcome.solutions[0].confidence, Confidence::Guess);
    assert!(
        outcome.solutions[0]
            .notes
            .iter()
            .any(|note| note.contains("whole bird"))
    );
}

#[test]
fn a_cooks_own_rule_is_followed_and_a_faulty_one_is_named() {
    let leeks = case("Leek base");
    let own = r#"@prefix rg: <https://w3id.org/mirepoix/ns#> . @prefix k: <https://w3id.org/mirepoix/kitchen/> .
        <https://example.org/hotter> a rg:MendRule ; rg:mendKind "reword" ; rg:oldFood k:butter ;
            rg:pattern "low heat" ; rg:wording "medium heat" ; rg:reason "Oil does not burn so soon." .
        <https://example.org/faulty> a rg:MendRule ; rg:mendKind "drop" ; rg:oldFood k:butter ;
            rg:pattern "(low" ; rg:reason "None." ."#;
    let mut cookbook = holding(&leeks, own);
    let (outcome, saved) = leeks[0].ask(&mut cookbook).unwrap();
    assert!(text::recipe(&saved.unwrap(), &cookbook.hierarchy()).contains("medium heat"));
    let mut mends = outcome.solutions[0].mends.iter();
    assert!(
        mends.any(|mend| mend.kind == MendKind::Reword && mend.reason.starts_with("Oil does not"))
    );
    assert!(
        outcome
            .warnings
            .iter()
            .any(|warning| warning.contains("example.org/faulty"))
    );
}
