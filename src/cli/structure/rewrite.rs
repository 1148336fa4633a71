use std::fmt::Write;
use std::num::NonZeroUsize;

use mirepoix::formats::{json, text};
use mirepoix::model::{Hierarchy, NodeId, Recipe};
use mirepoix::reason::accept::{Acceptability, Evidence, check};
use mirepoix::reason::compose::{Join, Refusal, subrecipe};
use mirepoix::reason::rewrite::{Edit, Rewrite, RewriteError, Rewritten, rewrite};
use mirepoix::report::recipes::{mapping_text, summary_json};
use mirepoix::{Cookbook, Error, Result, report};
use serde_json::{Value, json};

use super::shared::{find_steps, refuse};
use super::suggest;
use crate::cli::context::{Context, SaveArgs, Verdict, note};
use crate::cli::cooking::request::DistanceArgs;

/// Replace some steps of a recipe with another recipe
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mirepoix rewrite carrot-soup --steps a1 --suggest
  mirepoix rewrite carrot-soup --steps a1 --with chopping --save new-soup
  mirepoix rewrite pasta --steps a2 --with sauce --map c5=c2 --steps a4 --with serving

The front is the foods that join those steps to the rest. The new recipe must have each of them.
Repeat --steps and --with to rewrite the result again. A value of --map or --with-steps is for the
first rewrite, unless it starts with another's number, as in --map 2:c5=c1.")]
pub struct Args {
    /// The recipe's name, title or IRI
    recipe: String,

    /// The steps to take out, by node name or label
    #[arg(long, required = true, value_name = "STEP,…")]
    steps: Vec<String>,

    /// The recipe to put in their place
    #[arg(long, value_name = "RECIPE", required_unless_present = "suggest")]
    with: Vec<String>,

    /// Put in only these steps of that recipe
    #[arg(long, value_name = "[N:]STEP,…")]
    with_steps: Vec<String>,

    /// Say which food of the new recipe a food of the front is. It takes the new type
    #[arg(long, value_name = "[N:]OLD=NEW")]
    map: Vec<String>,

    /// How the rest of the front is matched: by `type`, by node `name`, or also by `subtype`
    #[arg(long, value_name = "HOW", default_value = "type")]
    join: Join,

    /// Let the new steps take a food that the rest of the recipe has too, such as salt
    #[arg(long)]
    share: bool,

    /// How many of the rewrites are primary. The others are secondary: they mend what those broke
    #[arg(long, value_name = "N", default_value_t = 1)]
    primary: usize,

    /// What supports a step of the result: exact, inferred or analogy
    #[arg(long, default_value_t)]
    evidence: Evidence,

    /// Exit with 1, and save nothing, if a step of the result lacks evidence
    #[arg(long)]
    strict: bool,

    /// Search the store for steps that fit the same front, cheapest first. --save saves the first
    #[arg(long, conflicts_with_all = ["with", "with_steps", "map", "join", "strict"])]
    suggest: bool,

    /// The most suggestions
    #[arg(long, value_name = "N", default_value = "5", requires = "suggest")]
    top: NonZeroUsize,

    #[command(flatten)]
    distance: DistanceArgs,

    #[command(flatten)]
    save: SaveArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let measure = self.distance.measure()?;
        if self.steps.len() != self.with.len() + usize::from(self.suggest) {
            let fault =
                "give one --steps for each --with, or for --suggest; part its steps by commas";
            return Err(Error::Request(fault.to_owned()));
        }
        context.read_or_write(self.save.save.is_some(), |cookbook| {
            let (recipe, types) = (cookbook.recipe(&self.recipe)?, cookbook.hierarchy());
            if self.suggest {
                let steps = find_steps(&recipe, &split(&self.steps[0]), &types)?;
                if let Err(refusal) = subrecipe(&recipe, &steps, &types) {
                    return refuse(context, "Those steps are not a subrecipe", &refusal, None);
                }
                let distance = cookbook.distance(&measure, &types);
                let mut found = cookbook.suggest_rewrites(
                    &recipe,
                    &steps,
                    self.share,
                    self.top.get(),
                    &types,
                    &*distance,
                )?;
                drop(distance);
                if let Some(best) = found.first_mut().map(|best| &mut best.rewritten.recipe) {
                    *best = self.save.apply(cookbook, best.clone(), &types)?;
                }
                return suggest::report(context, &recipe, &steps, &found, &types);
            }
            match cookbook.checked(rewrite(&recipe, &self.rewrites(cookbook, &types)?, &types))? {
                Ok(mut done) => {
                    let cost = done.price(&types, &*cookbook.distance(&measure, &types));
                    self.finish(context, cookbook, done, cost, &types)
                }
                Err(RewriteError::Refused(refusal)) => {
                    refuse(context, "The rewrite fails", &refusal, advice(&refusal))
                }
                Err(RewriteError::Name(error)) => Err(error.into()),
                Err(other) => Err(Error::Request(other.to_string())),
            }
        })
    }

    fn rewrites(&self, cookbook: &Cookbook, types: &Hierarchy) -> Result<Vec<Rewrite>> {
        let mut rewrites = Vec::new();
        for (steps, with) in self.steps.iter().zip(&self.with) {
            let mut rewrite = Rewrite::steps(split(steps), cookbook.recipe(with)?);
            (rewrite.join, rewrite.share) = (self.join, self.share);
            rewrite.is_secondary = rewrites.len() >= self.primary;
            rewrites.push(rewrite);
        }
        for value in &self.with_steps {
            let (Rewrite { with, .. }, names) = numbered(&mut rewrites, value)?;
            let part = subrecipe(with, &find_steps(with, &split(names), types)?, types);
            let fault = |refusal| {
                Error::Request(format!(
                    "--with-steps {value} is not a subrecipe:\n{refusal}"
                ))
            };
            *with = part.map_err(fault)?;
        }
        for value in &self.map {
            let (rewrite, pair) = numbered(&mut rewrites, value)?;
            let fault =
                || Error::Request(format!("write --map OLD=NEW, as in c5=c2, not \"{value}\""));
            let (old, new) = pair.split_once('=').ok_or_else(fault)?;
            rewrite
                .map
                .push((old.trim().to_owned(), new.trim().to_owned()));
        }
        Ok(rewrites)
    }

    /// Checks the result, saves it if it may, and reports.
    fn finish(
        &self,
        context: &Context,
        cookbook: &mut Cookbook,
        done: Rewritten,
        cost: f64,
        types: &Hierarchy,
    ) -> Result<Verdict> {
        let Rewritten {
            mut recipe, edits, ..
        } = done;
        let verdicts = check(&recipe, types, cookbook.tuples()?, self.evidence);
        let stands = cookbook.checked(verdicts.is_acceptable() || !self.strict)?;
        if stands {
            recipe = self.save.apply(cookbook, recipe, types)?;
        }
        context.report(
            || {
                json!({
                    "recipe": json::of_recipe(&recipe, types),
                    "cost": cost,
                    "rewrites": edits.iter().map(edit_json).collect::<Vec<_>>(),
                    "acceptable": verdicts.is_acceptable(),
                    "check": report::check::json(&recipe, &verdicts, types),
                })
            },
            || text::recipe(&recipe, types) + &account(&recipe, &edits, cost, &verdicts, types),
        )?;
        if !verdicts.is_acceptable() {
            note(
                "warning: the result is a recipe, but some steps lack evidence; a secondary rewrite may mend them",
            );
        }
        Ok(stands.into())
    }
}

fn split(steps: &str) -> Vec<String> {
    steps
        .split(',')
        .map(|step| step.trim().to_owned())
        .collect()
}

/// The rewrite that a value is for, and the value without its number.
fn numbered<'a, 'b>(
    rewrites: &'a mut [Rewrite],
    value: &'b str,
) -> Result<(&'a mut Rewrite, &'b str)> {
    let number = value
        .split_once(':')
        .and_then(|(number, rest)| Some((number.parse().ok()?, rest)));
    let (number, rest): (usize, _) = number.unwrap_or((1, value));
    let rewrite = number
        .checked_sub(1)
        .and_then(|place| rewrites.get_mut(place));
    let fault = || {
        Error::Request(format!(
            "\"{value}\" is for rewrite {number}, and there is none"
        ))
    };
    Ok((rewrite.ok_or_else(fault)?, rest))
}

fn advice(refusal: &Refusal) -> Option<&'static str> {
    match refusal.breaches[0].condition {
        "i" => Some("To say that two foods are one, add --map OLD=NEW."),
        "v" => Some("If the new steps only take a food that the rest has too, add --share."),
        _ => None,
    }
}

fn step_names(recipe: &Recipe) -> Vec<&str> {
    recipe
        .steps()
        .into_iter()
        .map(|step| &*recipe[step].name)
        .collect()
}

fn edit_json(edit: &Edit) -> Value {
    json!({
        "steps": step_names(&edit.removed),
        "with": summary_json(&edit.added),
        "front": edit.front.iter().cloned().collect::<Value>(),
        "secondary": edit.is_secondary,
    })
}

fn account(
    recipe: &Recipe,
    edits: &[Edit],
    cost: f64,
    check: &Acceptability,
    types: &Hierarchy,
) -> String {
    let row = |edit: &Edit| {
        let verb = if edit.is_secondary {
            "also replace"
        } else {
            "replace"
        };
        let front =
            (!edit.front.is_empty()).then(|| format!("front {}", mapping_text(&edit.front)));
        let change = format!(
            "{} with {}",
            step_names(&edit.removed).join(", "),
            edit.added.name()
        );
        vec![format!("  {verb}"), change, front.unwrap_or_default()]
    };
    let mut text = format!(
        "\nRewrites, at a cost of {}\n{}",
        report::substitution::rounded(cost),
        text::columns(edits.iter().map(row))
    );
    text += if check.is_acceptable() {
        "\nEvery step has evidence.\n"
    } else {
        "\nNot acceptable\n"
    };
    for verdict in check
        .verdicts
        .iter()
        .filter(|verdict| !verdict.support.passes())
    {
        let [input, action, output] = verdict.triple.map(|id: NodeId| types.label(&recipe[id].ty));
        let (step, fault) = (
            &recipe[verdict.triple[1]].name,
            verdict.support.describe(types),
        );
        let _ = writeln!(text, "  {step}  {action}: {input} → {output}: {fault}");
    }
    text
}
