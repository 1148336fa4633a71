//! Cooklang's canonical tests: each text is imported, and the stored recipe must have its parts.

use mirepoix::formats::Input;
use mirepoix::model::{NodeDetails, Recipe};
use serde_json::Value;

use super::manifest::imported;
use super::{assert_as_listed, expect};
use crate::support::corpus;

/// Most cases are no recipe by themselves, so each gets a last step.
const LAST_STEP: &str = "\n\nBoil the @barley{1%kg}.\n";

fn plain(value: &Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned)
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The words of the method, in order.
fn method(recipe: &Recipe) -> String {
    let steps = recipe.actions().map(|step| &recipe[step].details);
    let steps = steps.filter_map(|step| Some((step.position, step.text.as_deref()?)));
    let remarks = recipe.details().remarks.iter();
    let mut texts: Vec<_> = steps
        .chain(remarks.map(|r| (r.position, &*r.text)))
        .collect();
    texts.sort_by_key(|(position, _)| *position);
    squeezed(
        &texts
            .iter()
            .map(|(_, text)| *text)
            .collect::<Vec<_>>()
            .join(" "),
    )
}

fn is_line_of(line: &NodeDetails, item: &Value) -> bool {
    let text = line.text.as_deref().unwrap_or_default();
    let quantity = line.amount.as_ref().map(|amount| amount.quantity);
    let has_quantity = match &item["quantity"] {
        Value::String(words) if words == "some" => quantity.is_none(),
        Value::String(words) => text.contains(words),
        number => quantity == number.as_f64(),
    };
    has_quantity
        && ["name", "units"]
            .iter()
            .all(|key| text.contains(&plain(&item[key])))
}

fn run(case: &Value) -> Result<(), String> {
    let cookbook = imported(Input::new("case.cook", plain(&case["source"]) + LAST_STEP))?;
    let recipe = cookbook.recipe("case").map_err(|e| e.to_string())?;
    let (details, method) = (recipe.details(), method(&recipe));
    let lines = recipe.inputs().map(|food| &recipe[food].details);
    let lines: Vec<_> = lines
        .filter(|line| line.text.is_some() && !line.unlisted)
        .collect();
    let tools = recipe
        .actions()
        .flat_map(|step| &recipe[step].details.equipment);
    let tools: Vec<_> = tools.chain(&details.equipment).collect();
    let steps = case["result"]["steps"].as_array().unwrap().iter();
    let (mut expected, mut ingredients) = (String::new(), 1);
    for step in steps {
        for item in step.as_array().unwrap() {
            let (kind, name) = (plain(&item["type"]), plain(&item["name"]));
            let is_kept = match kind.as_str() {
                "ingredient" => lines.iter().any(|line| is_line_of(line, item)),
                "cookware" => tools.contains(&&name),
                _ => true,
            };
            expect(is_kept, || format!("no {item} in {lines:?} or {tools:?}"))?;
            ingredients += usize::from(kind == "ingredient");
            expected += &match (kind.as_str(), plain(&item["quantity"]).as_str()) {
                ("text", _) => plain(&item["value"]),
                ("timer", "0.5") => format!("1/2 {}", plain(&item["units"])),
                ("timer", time) if !time.is_empty() => format!("{time} {}", plain(&item["units"])),
                _ => name,
            };
        }
        expected += " ";
    }
    expect(lines.len() == ingredients, || {
        format!("the lines are {lines:?}")
    })?;
    let expected = squeezed(&format!("{expected} Boil the barley."));
    expect(method == expected, || {
        format!("{method:?} is not {expected:?}")
    })?;
    let said = format!("{details:?}");
    for value in case["result"]["metadata"]
        .as_object()
        .unwrap()
        .values()
        .map(plain)
    {
        let minutes = value
            .split_once(" min")
            .map(|(number, _)| format!("PT{number}M"));
        let is_kept = said.contains(&value) || minutes.is_some_and(|time| said.contains(&time));
        expect(is_kept, || format!("no {value} in {said}"))?;
    }
    Ok(())
}

#[test]
fn canonical_tests() {
    let Some(path) = corpus("cooklang-spec/canonical.yaml") else {
        return;
    };
    let suite: Value = serde_yaml::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let cases = suite["tests"].as_object().unwrap().iter();
    let outcomes = cases.map(|(name, case)| (name.clone(), run(case)));
    assert_as_listed("Cooklang", outcomes.collect());
}
