//! `types distance` and `types similar`.

use mirepoix::formats::{json, text};
use mirepoix::model::{Hierarchy, Kind, Type};
use mirepoix::reason::distance::Setting;
use mirepoix::report::substitution::rounded;
use mirepoix::{Cookbook, Result};
use serde_json::json;

use super::request::DistanceArgs;
use crate::cli::context::{Context, Verdict, note};

#[derive(clap::Args)]
pub struct Measuring {
    /// Measure for a kind of dish, such as cake or omelette
    #[arg(long = "in", value_name = "DISH")]
    dish: Option<String>,

    #[command(flatten)]
    distance: DistanceArgs,
}

impl Measuring {
    fn setting(&self, cookbook: &Cookbook) -> Result<Setting> {
        let dish = self
            .dish
            .as_ref()
            .map(|name| cookbook.find_type(name, Some(Kind::Comestible)));
        Ok(dish.transpose()?.map(Setting::in_dish).unwrap_or_default())
    }

    pub fn distance(
        &self,
        context: &Context,
        cookbook: &Cookbook,
        names: [&str; 2],
    ) -> Result<Verdict> {
        let (types, measure) = (cookbook.hierarchy(), self.distance.measure()?);
        let [from, to] = cookbook.find_pair(names, &types)?;
        say_if_guessed(cookbook, &types, names[0], &from);
        say_if_guessed(cookbook, &types, names[1], &to);
        let distance =
            cookbook
                .distance(&measure, &types)
                .between(&from, &to, &self.setting(cookbook)?);
        let distance = cookbook.checked((distance * 1e6).round() / 1e6)?;
        context.report(
            || json!({"distance": distance, "from": json::of_type(&from, &types), "to": json::of_type(&to, &types)}),
            || format!("{}\n", rounded(distance)),
        )?;
        Ok(Verdict::Yes)
    }

    pub fn similar(
        &self,
        context: &Context,
        cookbook: &Cookbook,
        name: &str,
        limit: usize,
    ) -> Result<Verdict> {
        let (types, measure) = (cookbook.hierarchy(), self.distance.measure()?);
        let ty = cookbook.find_food_or_type(name, &types)?;
        say_if_guessed(cookbook, &types, name, &ty);
        let mut near =
            cookbook.checked(cookbook.similar(&ty, &measure, &self.setting(cookbook)?, &types))?;
        near.truncate(limit);
        let as_json = |(ty, distance): &(Type, f64)| {
            let mut value = json::of_type(ty, &types);
            value["distance"] = json!((distance * 1e6).round() / 1e6);
            value
        };
        let as_row = |(ty, distance): &(Type, f64)| {
            vec![
                format!("{distance:.2}"),
                types.label(ty),
                cookbook.prefixes().shorten(ty.iri()),
            ]
        };
        context.report(
            || json!({"types": near.iter().map(as_json).collect::<Vec<_>>()}),
            || text::columns(near.iter().map(as_row)),
        )?;
        Ok(Verdict::Yes)
    }
}

fn say_if_guessed(cookbook: &Cookbook, types: &Hierarchy, name: &str, ty: &Type) {
    if types
        .find(&cookbook.prefixes().expand(name), None)
        .is_empty()
    {
        note(format!(
            "note: \"{name}\" is taken to mean {}",
            types.label(ty)
        ));
    }
}
