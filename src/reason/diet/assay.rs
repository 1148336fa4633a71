//! Judging foods and recipes by diets.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::holdings::{Doubt, Holdings};
use super::items::{Food, Item, Words, items};
use super::{Concern, Diet, DietCheck, Finding, Fit};
use crate::language::named::{Role, Scanner};
use crate::model::names::namespace_of;
use crate::model::{Hierarchy, Recipe, Type};
use crate::vocab::obo;

/// How a food stands with a diet, from best to worst.
#[derive(Debug, Clone, PartialEq, Eq)]
enum Stance {
    Clear,
    May(Type),
    Unknown,
    Breaks(Type),
}

/// Words of a recipe that name a food which is ruled out, and is no node.
#[derive(Debug)]
pub(crate) struct Stray {
    pub food: Type,
    pub words: Words,
    /// Whether the recipe can do without it, as it is optional or one of several choices.
    pub is_spare: bool,
}

/// Judges recipes, and remembers what each food holds. One should serve for many recipes.
pub struct Assay<'a> {
    types: &'a Hierarchy,
    scanner: Scanner<'a>,
    holdings: RefCell<FxHashMap<Type, Rc<Holdings>>>,
}

impl Diet {
    /// Judges a recipe: its ingredients, and every other food that its lines and steps name.
    pub fn check(&self, recipe: &Recipe, hierarchy: &Hierarchy) -> DietCheck {
        Assay::new(hierarchy).check(recipe, self)
    }

    /// Judges a food by its ancestors and by all that they contain, at any depth.
    pub fn judge(&self, ty: &Type, hierarchy: &Hierarchy) -> Fit {
        Assay::new(hierarchy).judge(ty, self)
    }
}

impl<'a> Assay<'a> {
    /// An assay over a hierarchy.
    pub fn new(hierarchy: &'a Hierarchy) -> Self {
        Self {
            types: hierarchy,
            scanner: Scanner::new(hierarchy),
            holdings: RefCell::default(),
        }
    }

    /// Judges a food by its ancestors and by all that they contain, at any depth.
    pub fn judge(&self, food: &Type, diet: &Diet) -> Fit {
        match self.stance(food, diet) {
            Stance::Clear | Stance::May(_) => Fit::Fits,
            Stance::Unknown => Fit::Unknown,
            Stance::Breaks(part) => Fit::Breaks(part),
        }
    }

    /// Whether a food fits a diet in all its common brands and kinds.
    pub fn is_clear(&self, food: &Type, diet: &Diet) -> bool {
        self.stance(food, diet) == Stance::Clear
    }

    /// Judges a recipe by one diet.
    pub fn check(&self, recipe: &Recipe, diet: &Diet) -> DietCheck {
        self.verdict(&items(recipe, &self.scanner), recipe, diet)
    }

    /// Judges a recipe by each diet, and reads its words once.
    pub fn check_all(&self, recipe: &Recipe, diets: &[Diet]) -> Vec<DietCheck> {
        let items = items(recipe, &self.scanner);
        let verdict = |diet| self.verdict(&items, recipe, diet);
        diets.iter().map(verdict).collect()
    }

    /// Every place where the words of a recipe bring in a food that breaks one of the diets.
    pub(crate) fn strays(&self, recipe: &Recipe, diets: &[Diet]) -> Vec<Stray> {
        let breaks = |food: &Food| {
            (diets.iter()).any(|diet| matches!(self.stance(&food.ty, diet), Stance::Breaks(_)))
        };
        let mut strays = Vec::new();
        for item in items(recipe, &self.scanner) {
            let has_choice = item.options.iter().any(|it| !it.iter().any(breaks));
            let foods = item.options.iter().flatten().filter(|food| breaks(food));
            let named = foods.filter_map(|food| {
                Some(Stray {
                    food: food.ty.clone(),
                    words: food.words.clone()?,
                    is_spare: has_choice || item.role != Role::Ingredient,
                })
            });
            strays.extend(named.filter(|_| item.role != Role::Doubtful));
        }
        strays
    }

    fn verdict(&self, items: &[Item], recipe: &Recipe, diet: &Diet) -> DietCheck {
        let mut check = DietCheck::default();
        for finding in items.iter().flat_map(|item| self.findings(item, diet)) {
            // A step's "yolks" or "the meat" adds nothing to a line that is ruled out already.
            let is_of_step = !recipe[finding.node].before.is_empty();
            let repeats = |earlier: &Finding| {
                let is_as_bad =
                    earlier.concern == finding.concern || earlier.concern == Concern::Breach;
                let is_alike = match (&earlier.because, &finding.because) {
                    (Some(a), Some(b)) => self.types.same_branch(a, b),
                    _ => earlier.food == finding.food,
                };
                let is_said = earlier.node == finding.node && finding.words.is_some();
                is_as_bad && is_alike && (is_of_step || is_said)
            };
            if !check.findings.iter().any(repeats) {
                check.push(finding);
            }
        }
        check
    }

    fn findings(&self, item: &Item, diet: &Diet) -> Vec<Finding> {
        let worst = |option: &'_ [Food]| {
            let each = option.iter().enumerate().rev();
            let each = each.map(|(place, food)| (self.stance(&food.ty, diet), place));
            each.max_by_key(|(stance, _)| rank(stance))
                .unwrap_or((Stance::Clear, 0))
        };
        let judged: Vec<(Stance, usize)> = item.options.iter().map(|it| worst(it)).collect();
        let options = || 0..judged.len();
        let (Some(best), Some(worst)) = (
            options().min_by_key(|&it| rank(&judged[it].0)),
            options().rev().max_by_key(|&it| rank(&judged[it].0)),
        ) else {
            return Vec::new();
        };
        let finding = |option: usize, concern: Concern| {
            let (stance, place) = &judged[option];
            let food = &item.options[option][*place];
            Finding {
                node: item.node,
                food: food.ty.clone(),
                words: food.words.as_ref().map(|words| words.written.clone()),
                because: match stance {
                    Stance::May(part) | Stance::Breaks(part) => Some(part.clone()),
                    Stance::Clear | Stance::Unknown => None,
                },
                concern,
            }
        };
        let choice = || {
            let taken = item.options[best].iter().map(|food| food.ty.clone());
            finding(worst, Concern::Choice(taken.collect()))
        };
        let of_role = |option: usize| match (item.role, &judged[option].0) {
            (Role::Optional, _) => Concern::Optional,
            (Role::Served, _) => Concern::Served,
            (Role::Doubtful, _) => Concern::Unlisted,
            // Where each of several examples is ruled out, so is what they stand for.
            (Role::Example, _) if judged.len() == 1 => Concern::Example,
            (_, Stance::Unknown) => Concern::Unknown,
            _ => Concern::Breach,
        };
        match (&judged[best].0, &judged[worst].0) {
            (_, Stance::Clear) => Vec::new(),
            (Stance::Clear, _) => vec![choice()],
            (Stance::May(_), Stance::May(_)) => vec![finding(best, Concern::Brand)],
            (Stance::May(_), _) => vec![choice(), finding(best, Concern::Brand)],
            _ => vec![finding(0, of_role(0))],
        }
    }

    fn holdings(&self, ty: &Type) -> Rc<Holdings> {
        let mut known = self.holdings.borrow_mut();
        let found = || Rc::new(Holdings::of(ty, &self.scanner));
        Rc::clone(known.entry(ty.clone()).or_insert_with(found))
    }

    fn stance(&self, ty: &Type, diet: &Diet) -> Stance {
        let holdings = self.holdings(ty);
        let mut stance = Stance::Clear;
        for part in &holdings.parts {
            let is_news = part.is_sure || stance == Stance::Clear;
            if is_news && diet.rules_out(&part.kinds, self.types) {
                if part.is_sure {
                    return Stance::Breaks(part.food.clone());
                }
                stance = Stance::May(part.food.clone());
            }
        }
        if holdings.doubts.iter().any(|it| self.matters(it, diet)) {
            return Stance::Unknown;
        }
        stance
    }

    /// Whether what is unknown of a food could change the answer.
    fn matters(&self, doubt: &Doubt, diet: &Diet) -> bool {
        let types = self.types;
        // A diet that was written for a vocabulary speaks for all of it. FoodOn is the exception:
        // its compound foods do not say what they hold.
        let vocabulary = namespace_of(doubt.food.iri());
        let is_written_for_it = !doubt.food.is_built_in()
            && vocabulary != obo::NAMESPACE
            && (diet.excludes.iter()).any(|class| namespace_of(class.iri()) == vocabulary);
        let is_trusted = !doubt.is_unlinked && (diet.is_trusting || is_written_for_it);
        let could_add = |class: &Type| {
            let is_added = |added: &Vec<Type>| added.iter().any(|it| types.same_branch(it, class));
            types.is_subtype(class, &doubt.food) || doubt.varies_in.as_ref().is_none_or(is_added)
        };
        let is_own =
            |class: &&Type| !class.iri().starts_with(obo::NAMESPACE) || doubt.varies_in.is_none();
        let open: Vec<Type> = diet
            .excludes
            .iter()
            .filter(is_own)
            .filter(|it| could_add(it))
            .cloned()
            .collect();
        !is_trusted && !open.is_empty() && !types.is_covered(&open, &doubt.claims)
    }
}

fn rank(stance: &Stance) -> u8 {
    match stance {
        Stance::Clear => 0,
        Stance::May(_) => 1,
        Stance::Unknown => 2,
        Stance::Breaks(_) => 3,
    }
}
