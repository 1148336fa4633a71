//! Names: of IRIs, for IRIs, and as people type them.

use std::cmp::Ordering;

use oxigraph::model::NamedNodeRef;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::vocab::{self, obo, obo_in_owl, rdfs, skos};

/// The properties that give a label, in order of preference.
pub(crate) const LABELS: [NamedNodeRef<'static>; 2] = [rdfs::LABEL, skos::PREF_LABEL];

/// The properties that give another name.
pub(crate) const SYNONYMS: [NamedNodeRef<'static>; 5] = [
    skos::ALT_LABEL,
    obo_in_owl::EXACT_SYNONYM,
    obo_in_owl::SYNONYM,
    obo::ALTERNATIVE_TERM,
    obo_in_owl::NARROW_SYNONYM,
];

/// An IRI's fragment, or else its last path segment.
pub(crate) fn name_of(iri: &str) -> &str {
    if let Some((_, fragment)) = iri.split_once('#').filter(|(_, f)| !f.is_empty()) {
        return fragment;
    }
    let path = iri.trim_end_matches(['#', '/']);
    let last = path.rsplit_once('/').or_else(|| path.rsplit_once(':'));
    last.map_or(path, |(_, name)| name)
}

/// What stands before an IRI's name.
pub(crate) fn namespace_of(iri: &str) -> &str {
    let name = name_of(iri);
    &iri[..iri.rfind(name).unwrap_or(0)]
}

/// The key under which a name is looked up: lower case, no accents, words split by one space.
pub(crate) fn fold(text: &str) -> String {
    let mut key = String::with_capacity(text.len());
    let mut push = |c: char| {
        if c.is_ascii_alphanumeric() {
            key.push(c.to_ascii_lowercase());
        } else if !c.is_ascii() && (c.is_alphanumeric() || is_combining_mark(c)) {
            key.extend(c.to_lowercase());
        } else if !matches!(c, '\'' | '’') && !key.is_empty() && !key.ends_with(' ') {
            key.push(' ');
        }
    };
    if text.is_ascii() {
        text.chars().for_each(&mut push);
    } else {
        // Only the accents of European scripts go: other marks tell different words apart.
        let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
        text.nfkd()
            .filter(|c| !is_accent(c))
            .nfc()
            .for_each(&mut push);
    }
    key.truncate(key.trim_end().len());
    key
}

/// A name that is safe in an IRI and as a file name.
pub(crate) fn slug(text: &str) -> String {
    const LONGEST: usize = 80;
    let slug: String = fold(text).replace(' ', "-").chars().take(LONGEST).collect();
    match slug.trim_end_matches('-') {
        "" => "unnamed".to_owned(),
        slug => slug.to_owned(),
    }
}

/// The IRI that a store gives to a new recipe of this name or title.
pub(crate) fn recipe_iri(name: &str) -> String {
    format!("{}recipe/{}", vocab::LOCAL, slug(name))
}

/// The IRI of the node `name` of a recipe.
pub(crate) fn node_iri(recipe: &str, name: &str) -> String {
    let name = name.replace('#', "%23");
    match recipe.split_once('#') {
        Some((document, "")) => format!("{document}#{name}"),
        Some((document, fragment)) => format!("{document}/{fragment}#{name}"),
        None => format!("{recipe}#{name}"),
    }
}

/// `name`, or else the first of `name-2`, `name-3`… that is free.
pub(crate) fn unused(name: &str, mut taken: impl FnMut(&str) -> bool) -> String {
    let mut candidate = name.to_owned();
    let mut number = 1;
    while taken(&candidate) {
        number += 1;
        candidate = format!("{name}-{number}");
    }
    candidate
}

/// Orders names so that `c2` comes before `c10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> (&str, usize, &str) {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem, name.len(), name)
    }
    key(a).cmp(&key(b))
}

/// The few `known` names that `wanted` may be a slip for, nearest first.
pub(crate) fn near_names(wanted: &str, known: impl IntoIterator<Item = String>) -> Vec<String> {
    const MOST: usize = 5;
    const LEAST_LIKENESS: f64 = 0.6;
    let wanted: String = fold(wanted).chars().take(100).collect();
    let mut scored: Vec<(f64, String)> = known
        .into_iter()
        .filter_map(|name| {
            let key = fold(&name);
            let mut likeness = strsim::normalized_damerau_levenshtein(&wanted, &key);
            if wanted.len() > 2 && key.contains(&wanted) {
                likeness = LEAST_LIKENESS + likeness * (1.0 - LEAST_LIKENESS);
            }
            (likeness >= LEAST_LIKENESS).then_some((likeness, name))
        })
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    scored.dedup_by(|a, b| a.1 == b.1);
    scored
        .into_iter()
        .take(MOST)
        .map(|(_, name)| name)
        .collect()
}

/// "1 recipe", "2 recipes".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a", "a and b", "a, b and c".
pub(crate) fn listed(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    let mut items: Vec<String> = items.into_iter().map(Into::into).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_the_fragment_or_the_last_segment() {
        assert_eq!(name_of("https://e.org/recipe/prep#c1"), "c1");
        assert_eq!(name_of("https://e.org/recipe/prep"), "prep");
        assert_eq!(name_of("https://e.org/recipe/prep/"), "prep");
        assert_eq!(name_of("urn:recipe:prep"), "prep");
        assert_eq!(
            namespace_of("https://e.org/recipe/prep/"),
            "https://e.org/recipe/"
        );
    }

    #[test]
    fn a_node_keeps_its_name_under_a_recipe_that_has_a_fragment() {
        assert_eq!(name_of(&node_iri("https://e.org/book#soup", "c1")), "c1");
    }

    #[test]
    fn folding_ignores_case_accents_and_punctuation() {
        assert_eq!(fold("  Crème-FRAÎCHE "), "creme fraiche");
        assert_eq!(fold("confectioners’ sugar"), "confectioners sugar");
        assert_ne!(fold("パン"), fold("ハン"));
        assert_eq!(slug("../Chilli & Lime?"), "chilli-lime");
    }

    #[test]
    fn slips_find_their_names() {
        let known = ["carrot", "parsnip", "carrot cake"].map(String::from);
        assert_eq!(near_names("carot", known), ["carrot"]);
    }
}
