//! The free-from version of the very food that a diet rules out, where shops sell one.

use crate::language::edit::version::can_qualify;
use crate::language::foods::Foods;
use crate::model::{Hierarchy, Type};
use crate::reason::diet::{Assay, Diet, Fit};
use crate::vocab::rg;

/// The version of `food` that fits all of `diets`, if it is `rg:soldAs` one for each that it breaks.
pub(super) fn sold(food: &Type, diets: &[Diet], types: &Hierarchy) -> Option<Type> {
    let classes = [food.clone()].into_iter().chain(types.ancestors(food));
    let mut claims: Vec<Type> = classes
        .flat_map(|class| types.linked(&class, rg::SOLD_AS))
        .collect();
    claims.retain(|claim| can_qualify(&types.label(claim), &types.label(food)));
    if claims.is_empty() {
        return None;
    }
    let (foods, assay) = (Foods::new(types), Assay::new(types));
    let mut version = food.clone();
    for diet in diets {
        let fits = |food: &Type| assay.judge(food, diet) == Fit::Fits;
        if !fits(&version) {
            // "Dairy-free" says more to the point than "vegan", where that is what was asked.
            let mut claims = claims.clone();
            claims.sort_by_key(|claim| types.label(claim) != diet.label);
            let mut versions = claims.iter().map(|claim| foods.version(&version, claim));
            version = versions.find(fits)?;
        }
    }
    (version != *food).then_some(version)
}
