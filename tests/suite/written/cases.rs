//! Methods, and what their graphs must show. `fixtures/cases/graphs.toml` gives the format.

use mirepoix::model::NodeId;
use regex::Regex;
use serde::Deserialize;

use super::{Read, kitchen, written};

#[derive(Deserialize)]
struct Cases {
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    title: String,
    ingredients: Vec<String>,
    steps: Vec<String>,
    #[serde(default)]
    checks: Vec<Check>,
    #[serde(default)]
    no_step: Vec<String>,
    #[serde(default)]
    not_in_sequence: Vec<[String; 2]>,
    unlisted: Option<Vec<String>>,
}

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields)]
struct Check {
    step: String,
    last: bool,
    has: Vec<String>,
    lacks: Vec<String>,
}

impl Read {
    fn fits(&self, pattern: &str, id: NodeId) -> bool {
        let pattern = Regex::new(&format!("(?i){pattern}")).unwrap();
        pattern.is_match(&self.label(id))
    }

    fn steps_like(&self, pattern: &str) -> Vec<NodeId> {
        let steps = self.recipe.steps().into_iter();
        steps.filter(|&id| self.fits(pattern, id)).collect()
    }

    fn reaches(&self, pattern: &str, step: NodeId) -> bool {
        let mut foods = self.recipe.inputs().filter(|&id| self.fits(pattern, id));
        foods.any(|food| self.recipe.downstream(food).contains(&step))
    }
}

impl Case {
    fn faults(&self, read: &Read) -> Vec<String> {
        let mut faults = Vec::new();
        for check in &self.checks {
            let steps = read.steps_like(&check.step);
            let Some(&step) = (if check.last {
                steps.last()
            } else {
                steps.first()
            }) else {
                faults.push(format!("no step is {}", check.step));
                continue;
            };
            let missing = check.has.iter().filter(|food| !read.reaches(food, step));
            faults.extend(missing.map(|food| format!("{} lacks {food}", check.step)));
            let stray = check.lacks.iter().filter(|food| read.reaches(food, step));
            faults.extend(stray.map(|food| format!("{} has {food}", check.step)));
        }
        let found = self
            .no_step
            .iter()
            .filter(|it| !read.steps_like(it).is_empty());
        faults.extend(found.map(|step| format!("a step is {step}")));
        for [first, second] in &self.not_in_sequence {
            let later = read
                .steps_like(first)
                .into_iter()
                .flat_map(|id| read.recipe.downstream(id));
            let mut later = later.filter(|id| read.steps_like(second).contains(id));
            faults.extend(later.next().map(|_| format!("{second} follows {first}")));
        }
        let unlisted = read
            .recipe
            .inputs()
            .filter(|&id| read.recipe[id].details.unlisted);
        let unlisted: Vec<String> = unlisted.map(|id| read.label(id)).collect();
        if self
            .unlisted
            .as_ref()
            .is_some_and(|wanted| *wanted != unlisted)
        {
            faults.push(format!("the unlisted foods are {unlisted:?}"));
        }
        faults
    }
}

fn run(toml: &str) {
    let mut failures = Vec::new();
    for case in toml::from_str::<Cases>(toml).unwrap().case {
        let recipe = written(
            &case.title,
            &case.ingredients.join(" | "),
            &case.steps.join(" | "),
        );
        let read = Read::of(&recipe, kitchen());
        let faults = case.faults(&read);
        if !faults.is_empty() {
            failures.push(format!("{}: {faults:?}\n{:#?}", case.title, read.steps()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn each_method_has_the_graph_that_its_case_asks_for() {
    run(include_str!("../../fixtures/cases/graphs.toml"));
}

#[test]
fn each_kind_of_fault_that_was_mended_stays_so() {
    run(include_str!("../../fixtures/cases/methods.toml"));
}
