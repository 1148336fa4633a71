//! A recipe for more or fewer people, or in other units.

use crate::language::quantity::{Portion, Units};
use crate::language::scale::{
    Larder, Makes, Resize, has_cups, has_fixed_measures, is_servings, scaled_line, scaled_method,
    scaled_note,
};
use crate::model::names::recipe_iri;
use crate::model::{Amount, Derivation, Draft, Hierarchy, Kind, Recipe, Type};

pub use crate::language::quantity::units::System;

/// The largest factor. The smallest is its reciprocal.
const MOST_FACTOR: f64 = 1000.0;

/// How far rounding may move an amount, as a share of it, before the cook is told.
const NOTICEABLE: f64 = 0.15;

/// How much of a recipe is wanted.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Size {
    /// So many times the recipe.
    Times(f64),
    /// Enough for so many people.
    Serves(f64),
}

/// A recipe after [`scale`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Scaled {
    /// The new recipe, which is derived from the old and has its graph.
    pub recipe: Recipe,
    /// What its amounts were multiplied by.
    pub factor: f64,
    /// What the cook should know.
    pub notes: Vec<String>,
}

/// Why a recipe cannot be scaled.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ScaleError {
    /// The factor is no number in the range that a kitchen can use.
    #[error("cannot scale by {0}: the factor must be from {least} to {MOST_FACTOR}", least = 1.0 / MOST_FACTOR)]
    Factor(f64),
    /// The number of people is not above zero.
    #[error("cannot serve {0}: the number of servings must be above 0")]
    Servings(f64),
    /// The recipe with this name has no yield.
    #[error("{0} does not say how many it serves; scale it by a factor instead")]
    NoYield(String),
    /// The yield gives no number of servings.
    #[error("the yield \"{0}\" gives no number of servings; scale by a factor instead")]
    NoServings(String),
}

/// `recipe` with the amounts of its list, its method and its yield multiplied, converted to
/// `system` if one is given, and rounded to what a cook can measure. Times, temperatures and the
/// sizes of tins and portions stay.
///
/// ```
/// use mirepoix::formats::written::{Ingredient, Instruction, Written, interpret};
/// use mirepoix::reason::scale::{Size, System, scale};
///
/// let types = mirepoix::Cookbook::kitchen()?.hierarchy();
/// let (mut line, mut step) = (Ingredient::default(), Instruction::default());
/// (line.text, step.text) = ("1 cup rice".into(), "Boil the rice.".into());
/// let mut written = Written::default();
/// (written.ingredients, written.instructions) = (vec![line], vec![step]);
/// let rice = interpret(&written, "urn:rice", &types)?.draft.build(&types)?;
///
/// let more = scale(&rice, Size::Times(2.0), Some(System::Metric), &types)?.recipe;
/// let line = more.inputs().find_map(|id| more[id].details.text.as_deref());
/// assert_eq!(line, Some("370 g rice"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn scale(
    recipe: &Recipe,
    size: Size,
    system: Option<System>,
    types: &Hierarchy,
) -> Result<Scaled, ScaleError> {
    let mut notes = Vec::new();
    let factor = match size {
        Size::Times(factor) => factor,
        Size::Serves(people) if people > 0.0 && people.is_finite() => {
            people / servings(recipe, &mut notes)?
        }
        Size::Serves(people) => return Err(ScaleError::Servings(people)),
    };
    if !is_usable(factor) {
        return Err(ScaleError::Factor(factor));
    }
    let mut draft = recipe.to_draft();
    notes.extend(resize(&mut draft, factor, system, types));
    let mut steps = recipe
        .actions()
        .filter_map(|id| recipe[id].details.text.as_deref());
    let is_timed = |id| !types.plain_action(&recipe[id].ty).1.is_empty();
    if factor != 1.0 && (steps.any(has_fixed_measures) || recipe.actions().any(is_timed)) {
        notes.push("Times, temperatures, tin sizes and numbers of tins or pieces are as they were, and may need changing.".to_owned());
    }
    if recipe
        .inputs()
        .all(|id| recipe[id].details.amount.is_none())
    {
        notes.push("No ingredient has an amount.".to_owned());
    }
    // Figures are for a serving, and with no yield that may be the whole dish.
    if factor != 1.0 && draft.details.makes.is_none() {
        draft.details.nutrition.clear();
    }
    draft.iri = recipe_iri(&format!("{} scaled", recipe.name()));
    draft.title = Some(recipe.title().to_owned());
    draft.derivation = Some(Derivation {
        factor: Some(factor),
        ..Derivation::new("scale", [recipe.iri()])
    });
    let recipe = Recipe::from_valid(draft);
    Ok(Scaled {
        recipe,
        factor,
        notes,
    })
}

/// Whether a kitchen can use this factor.
pub(crate) fn is_usable(factor: f64) -> bool {
    (1.0 / MOST_FACTOR..=MOST_FACTOR).contains(&factor)
}

/// How many a recipe serves. One that makes several things serves one to each person.
fn servings(recipe: &Recipe, notes: &mut Vec<String>) -> Result<f64, ScaleError> {
    let text = recipe.details().makes.as_deref();
    let text = text.ok_or_else(|| ScaleError::NoYield(recipe.name().to_owned()))?;
    let makes = Makes::new(text);
    let things = || {
        let count = makes
            .amounts()
            .find(|made| made.unit.is_none() && made.quantity > 2.0)?;
        notes.push(format!(
            "The yield \"{text}\" is taken as {} servings.",
            count.quantity
        ));
        Some(count.quantity)
    };
    (makes.servings().or_else(things)).ok_or_else(|| ScaleError::NoServings(text.to_owned()))
}

/// The factor by which a recipe with the yield `makes` gives `needed` of `food`, if that is known.
pub(crate) fn factor_for(
    needed: &Amount,
    food: &Type,
    makes: &str,
    types: &Hierarchy,
) -> Option<f64> {
    let (makes, portion) = (Makes::new(makes), Portion::of(food, types));
    let needed = Amount::new(
        needed.max_quantity.unwrap_or(needed.quantity),
        needed.unit.as_deref(),
    );
    let factor = if is_servings(&needed) {
        needed.quantity / makes.servings()?
    } else {
        makes
            .amounts()
            .find_map(|made| portion.ratio(&needed, &made))?
    };
    Some(factor).filter(|factor| is_usable(*factor))
}

/// Resizes the amounts of `draft` in place, and gives notes on those that rounding moved far.
pub(crate) fn resize(
    draft: &mut Draft,
    factor: f64,
    wanted: Option<System>,
    types: &Hierarchy,
) -> Vec<String> {
    let has_cups = has_cups(
        draft
            .nodes
            .iter()
            .filter_map(|node| node.details.amount.as_ref()),
    );
    let resize = Resize {
        factor,
        units: Units {
            wanted,
            has_cups,
            is_estimate: false,
        },
    };
    let mut larder = Larder::new(types);
    let notes = resize_list(draft, &mut larder, resize, types);
    resize_method(draft, &larder, resize);
    let makes = draft.details.makes.as_deref();
    draft.details.makes = makes.map(|makes| Makes::new(makes).scaled(resize));
    notes
}

fn resize_list(
    draft: &mut Draft,
    larder: &mut Larder<'_>,
    resize: Resize,
    types: &Hierarchy,
) -> Vec<String> {
    let mut foods = Vec::new();
    for node in draft
        .nodes
        .iter_mut()
        .filter(|node| node.kind == Kind::Comestible)
    {
        let (line, amount) = (node.details.text.as_deref(), node.details.amount.as_ref());
        if let Some(ty) = node
            .types
            .first()
            .filter(|_| line.is_some() || amount.is_some())
        {
            foods.push((
                larder.add(ty, line.unwrap_or_default(), amount),
                ty,
                &mut node.details,
            ));
        }
    }
    let mut notes = Vec::new();
    // The foods of one line keep one text.
    let mut lines = rustc_hash::FxHashMap::default();
    for (place, ty, details) in foods {
        let (old, food) = (details.amount.take(), (&*larder, place));
        let line = details.text.take();
        let (text, amount) = scaled_line(
            line.as_deref().unwrap_or_default(),
            old.as_ref(),
            food,
            resize,
        );
        details.text = line.map(|line| {
            lines
                .entry((line, details.position))
                .or_insert(text)
                .clone()
        });
        details.note =
            (details.note.take()).map(|note| scaled_note(&note, old.as_ref(), food, resize));
        let exact = old.map(|old| old.times(resize.factor));
        notes.extend(
            exact
                .zip(amount.as_ref())
                .and_then(|(exact, new)| rounding(&exact, new, ty, types)),
        );
        details.amount = amount;
    }
    notes.dedup();
    notes
}

/// A note, if `new` is far from `exact` or is part of something that does not divide.
fn rounding(exact: &Amount, new: &Amount, ty: &Type, types: &Hierarchy) -> Option<String> {
    let portion = Portion::of(ty, types);
    let is_far = (portion.ratio(new, exact)? - 1.0).abs() > NOTICEABLE;
    let food = types.label(&types.food_of(ty));
    let grams = portion.grams(exact).filter(|_| exact.unit.is_none());
    match grams {
        Some(grams) if is_far || (portion.is_indivisible() && new.quantity.fract() != 0.0) => {
            Some(format!(
                "The exact amount of {food} is about {:.0} g.",
                grams.quantity.max(1.0)
            ))
        }
        _ => (is_far && !exact.is_vague())
            .then(|| format!("The amount of {food} is rounded to {new} from {exact}.")),
    }
}

fn resize_method(draft: &mut Draft, larder: &Larder<'_>, resize: Resize) {
    let steps = draft
        .nodes
        .iter_mut()
        .filter(|node| node.kind == Kind::Action);
    let steps = steps.filter_map(|node| Some((node.details.position, node.details.text.as_mut()?)));
    let remarks =
        (draft.details.remarks.iter_mut()).map(|remark| (remark.position, &mut remark.text));
    let mut places: Vec<(Option<u32>, &mut String)> = remarks.chain(steps).collect();
    places.sort_by_key(|(position, _)| position.unwrap_or(u32::MAX));
    // Steps that share their words are read once.
    let groups: Vec<_> = places.chunk_by_mut(|a, b| a == b).collect();
    let pieces: Vec<&str> = groups.iter().map(|group| group[0].1.as_str()).collect();
    let scaled = scaled_method(&pieces, larder, resize);
    for (group, new) in groups.into_iter().zip(scaled) {
        group.iter_mut().for_each(|(_, text)| text.clone_from(&new));
    }
}
