//! The tuples that a cookbook knows: those declared, and those of its imported recipes.

use super::Cookbook;
use super::declared::declared;
use crate::Result;
use crate::model::{Recipe, TupleIndex, TupleSet};
use crate::vocab::rg;

impl Cookbook {
    /// The declared, learned and forbidden tuples.
    pub fn tuples(&self) -> Result<&dyn TupleIndex> {
        if let Some(tuples) = &self.derived.looked_up {
            return Ok(tuples);
        }
        let tuples = self
            .derived
            .tuples
            .get_or_init(|| self.data.noted(self.read_tuples()));
        self.checked(tuples as _)
    }

    fn read_tuples(&self) -> Result<TupleSet> {
        let mut tuples = TupleSet::default();
        for (tuple, origin) in declared(self.data.as_ref(), rg::TUPLE) {
            tuples.insert(tuple, origin);
        }
        for (tuple, origin) in declared(self.data.as_ref(), rg::FORBIDDEN_TUPLE) {
            tuples.forbid(tuple, origin);
        }
        for iri in self.recipe_iris()? {
            tuples.learn(&Recipe::from_valid(self.draft(&iri)?));
        }
        Ok(tuples)
    }
}
