//! schema.org's names, however a page spells them.

/// A name of schema.org without its namespace or prefix.
pub(super) fn local(name: &str) -> &str {
    let name = name.trim().trim_end_matches('/');
    name.rsplit(['/', ':', '#']).next().unwrap_or(name)
}

pub(super) fn is_recipe_type(name: &str) -> bool {
    local(name).eq_ignore_ascii_case("recipe")
}
