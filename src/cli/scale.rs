use mirepoix::Result;
use mirepoix::formats::{json, text};
use mirepoix::model::Amount;
use mirepoix::reason::scale::{Size, System, scale};
use serde_json::json;

use super::context::{Context, SaveArgs, Verdict};

/// Multiply a recipe's amounts, or convert them to other units
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("change").required(true).multiple(true),
    after_help = "Examples:
  mirepoix scale pancakes --by 1/2
  mirepoix scale pancakes --serves 6 --units metric --save pancakes-for-six"
)]
pub struct Args {
    /// The recipe
    recipe: String,

    /// The factor: 2, 1.5 or 1/3
    #[arg(long, value_name = "N", group = "change", value_parser = number, allow_hyphen_values = true)]
    by: Option<f64>,

    /// How many people it is to serve
    #[arg(long, value_name = "N", group = "change", conflicts_with = "by", value_parser = number, allow_hyphen_values = true)]
    serves: Option<f64>,

    /// The system to convert weights and volumes to
    #[arg(long, value_name = "SYSTEM", group = "change", ignore_case = true)]
    units: Option<Units>,

    #[command(flatten)]
    save: SaveArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Units {
    Metric,
    Us,
}

fn number(text: &str) -> Result<f64, &'static str> {
    let amount = Amount::parse(text).filter(|a| *a == Amount::new(a.quantity, None));
    (text.parse().ok().or(amount.map(|amount| amount.quantity)))
        .ok_or("give a number, such as 2, 1.5 or 1/3")
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let size = (self.serves).map_or(Size::Times(self.by.unwrap_or(1.0)), Size::Serves);
        let system = self.units.map(|units| match units {
            Units::Metric => System::Metric,
            Units::Us => System::Us,
        });
        context.read_or_write(self.save.save.is_some(), |cookbook| {
            let types = cookbook.hierarchy();
            let scaled = scale(&cookbook.recipe(&self.recipe)?, size, system, &types);
            let scaled = cookbook.checked(scaled)??;
            let recipe = self.save.apply(cookbook, scaled.recipe, &types)?;
            let notes = scaled.notes.iter().map(|note| format!("  {note}\n"));
            context.report(
                || json!({"recipe": json::of_recipe(&recipe, &types), "factor": scaled.factor, "notes": scaled.notes}),
                || text::recipe(&recipe, &types) + &notes.collect::<String>(),
            )?;
            Ok(Verdict::Yes)
        })
    }
}
