//! Types for the foods that steps make, such that none in a recipe is above or below another.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Hierarchy, Kind, Type};
use crate::vocab::rg;

/// The class of what is made from several foods: the kitchen's, or else one that is created.
pub(crate) fn mixtures(hierarchy: &Hierarchy) -> Type {
    let kitchen = Type::kitchen("made-mixture");
    if hierarchy.is_a(&kitchen, Kind::Comestible) {
        return kitchen;
    }
    hierarchy.create("made mixture", &[Kind::Comestible.root()], |class| {
        class.marked(rg::GROUP)
    })
}

/// The type with this label among the [`mixtures`].
pub(crate) fn mixture(label: &str, hierarchy: &Hierarchy) -> Type {
    hierarchy.create(label, &[mixtures(hierarchy)], |mixture| mixture)
}

/// The types that the foods of one recipe have so far.
pub(crate) struct Distinct<'a> {
    hierarchy: &'a Hierarchy,
    taken: FxHashSet<Type>,
    above_taken: FxHashSet<Type>,
    /// The last number that was put after each label.
    numbers: FxHashMap<String, usize>,
}

impl<'a> Distinct<'a> {
    pub(crate) fn new(hierarchy: &'a Hierarchy) -> Self {
        Self {
            hierarchy,
            taken: FxHashSet::default(),
            above_taken: FxHashSet::default(),
            numbers: FxHashMap::default(),
        }
    }

    fn is_covered(&self, ty: &Type) -> bool {
        (self.hierarchy.above(ty).keys()).any(|above| self.taken.contains(above))
    }

    /// Takes the type, unless that would break the rule `distinct-types`.
    pub(crate) fn take(&mut self, ty: &Type) -> bool {
        let is_free = !self.above_taken.contains(ty) && !self.is_covered(ty);
        if is_free {
            self.taken.insert(ty.clone());
            (self.above_taken).extend(self.hierarchy.above(ty).keys().cloned());
        }
        is_free
    }

    /// Takes the form of `food`, or with no food the mixture, that has the first of the labels
    /// that is free. If none is, the first gets a number.
    pub(crate) fn take_new(&mut self, food: Option<&Type>, labels: &[String]) -> Type {
        let food = food.filter(|food| !self.is_covered(food));
        let is_cornered = food.is_none() && self.is_covered(&mixtures(self.hierarchy));
        let stem = labels.first().cloned().unwrap_or_default();
        let mut given = labels.iter().cloned();
        loop {
            let label = given.next().unwrap_or_else(|| {
                let number = self.numbers.entry(stem.clone()).or_insert(1);
                *number += 1;
                format!("{stem} ({number})")
            });
            let ty = match food {
                Some(food) => self.hierarchy.form(food, &label),
                None => mixture(&label, self.hierarchy),
            };
            if self.take(&ty) || is_cornered {
                return ty;
            }
        }
    }
}
