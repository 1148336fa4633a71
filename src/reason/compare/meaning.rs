//! Types as they are meant: *bake at 180C* and *bake at 356F* are one action under two IRIs.

use crate::model::{Hierarchy, Temperature, Type};

/// What is equal for all the IRIs of one action: the plain action, the degrees and the seconds.
pub(crate) type Meaning = (Type, Option<i32>, Option<(u32, u32)>);

pub(crate) fn meaning(action: &Type, types: &Hierarchy) -> Meaning {
    let (plain, conditions) = types.plain_action(&types.canonical(action));
    let degrees = conditions.temperature.map(Temperature::celsius);
    (types.canonical(&plain), degrees, conditions.seconds)
}

/// Whether two actions are one type.
pub(crate) fn same_action(t: &Type, u: &Type, types: &Hierarchy) -> bool {
    types.same(t, u) || meaning(t, types) == meaning(u, types)
}

/// Whether the action `t` is `u`, or is under it, in any spelling.
pub(super) fn action_is_under(t: &Type, u: &Type, types: &Hierarchy) -> bool {
    types.is_subtype(t, u) || {
        let general = meaning(u, types);
        types
            .above(t)
            .keys()
            .any(|above| meaning(above, types) == general)
    }
}
