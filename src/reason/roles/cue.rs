//! The rules by which a role is told.

use super::usage::{Stage, Usage};
use crate::model::names::fold;
use crate::model::{Hierarchy, Type};
use crate::vocab::rg;

/// An `rg:Cue`. It holds where all its conditions do, and any one value meets a condition.
pub(super) struct Cue {
    pub role: Type,
    pub position: f64,
    context: Vec<Type>,
    not_in: Vec<Type>,
    enters_by: Vec<Type>,
    along_with: Vec<Type>,
    meets: Vec<Type>,
    never_meets: Vec<Type>,
    line_says: Vec<String>,
    step_says: Vec<String>,
    title_says: Vec<String>,
    is_in_title: Option<bool>,
    most_grams: Option<f64>,
}

impl Cue {
    /// The cue with this IRI, unless it names no role.
    pub fn read(iri: &Type, types: &Hierarchy) -> Option<Self> {
        let linked = |property| types.linked(iri, property);
        let text = |property| types.texts(iri, property).pop();
        let number = |property| text(property)?.parse::<f64>().ok();
        let phrases = |property| {
            let texts = types.texts(iri, property);
            texts.iter().map(|text| spaced(text)).collect()
        };
        Some(Self {
            role: linked(rg::PLAYS).pop()?,
            position: number(rg::POSITION).unwrap_or(0.0),
            context: linked(rg::CONTEXT),
            not_in: linked(rg::NOT_IN),
            enters_by: linked(rg::ENTERS_BY),
            along_with: linked(rg::ALONG_WITH),
            meets: linked(rg::MEETS),
            never_meets: linked(rg::NEVER_MEETS),
            line_says: phrases(rg::LINE_SAYS),
            step_says: phrases(rg::STEP_SAYS),
            title_says: phrases(rg::TITLE_SAYS),
            is_in_title: text(rg::IN_TITLE).map(|text| text == "true"),
            most_grams: number(rg::MOST_GRAMS),
        })
    }

    pub fn holds(&self, usage: &Usage, types: &Hierarchy) -> bool {
        let is_in = |classes: &[Type]| any_under(usage.around.types(), classes, types);
        let entry = self.entry(usage, types);
        let met = || mixing(usage, types).iter().flat_map(|s| &s.joined_by);
        let is_light = |most| usage.grams.is_some_and(|grams| grams <= most);
        let conditions: [&dyn Fn() -> bool; 10] = [
            &|| self.context.is_empty() || is_in(&self.context),
            &|| !is_in(&self.not_in),
            &|| {
                let actions = entry.iter().map(|stage| &stage.action);
                self.enters_by.is_empty() || any_under(actions, &self.enters_by, types)
            },
            &|| self.meets.is_empty() || any_under(met(), &self.meets, types),
            &|| self.never_meets.is_empty() || !any_under(met(), &self.never_meets, types),
            &|| says([&usage.line], &self.line_says),
            &|| says(entry.iter().map(|stage| &stage.text), &self.step_says),
            &|| says([&usage.title], &self.title_says),
            &|| self.is_in_title.is_none_or(|is| is == usage.is_in_title),
            &|| self.most_grams.is_none_or(is_light),
        ];
        conditions.iter().all(|condition| condition())
    }

    /// The steps up to the one in which the food first meets another, other than its companions.
    fn entry<'u>(&self, usage: &'u Usage, types: &Hierarchy) -> &'u [Stage] {
        let is_companion = |food| any_under([food], &self.along_with, types);
        let is_last = |stage: &'u Stage| {
            stage.is_joined
                && (stage.joined_by.is_empty() || !stage.joined_by.iter().all(is_companion))
        };
        let last = usage.way.iter().position(is_last);
        &usage.way[..last.map_or(usage.way.len(), |last| last + 1)]
    }
}

/// The steps up to the one in which the food is baked, fried or simmered with others. What joins it
/// later is only served with it.
fn mixing<'u>(usage: &'u Usage, types: &Hierarchy) -> &'u [Stage] {
    let cooking = ["cook-with-dry-heat", "cook-in-fat", "simmer"];
    let cooking = cooking.map(|name| Type::kitchen(&format!("action/{name}")));
    let mut is_mixed = false;
    let last = usage.way.iter().position(|stage| {
        is_mixed |= stage.is_joined;
        is_mixed && any_under([&stage.action], &cooking, types)
    });
    &usage.way[..last.map_or(usage.way.len(), |last| last + 1)]
}

fn any_under<'t>(
    own: impl IntoIterator<Item = &'t Type>,
    classes: &[Type],
    types: &Hierarchy,
) -> bool {
    let is_under = |ty| classes.iter().any(|class| types.is_subtype(ty, class));
    own.into_iter().any(is_under)
}

/// Whether no phrase is asked for, or one of the texts has one as whole words.
fn says<'t>(texts: impl IntoIterator<Item = &'t String>, phrases: &[String]) -> bool {
    let has_one = |text: String| phrases.iter().any(|phrase| text.contains(phrase));
    phrases.is_empty() || texts.into_iter().map(|text| spaced(text)).any(has_one)
}

/// The words of a text, folded, with a space before and after each.
fn spaced(text: &str) -> String {
    let text = fold(text);
    let words = text.split(|c: char| !c.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    format!(" {} ", words.join(" "))
}
