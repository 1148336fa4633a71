//! Singulars and plurals of nouns, and the forms of verbs. A name is inflected at its end.

use super::lists::List;
use super::lists::inflection::{HISSING_ENDINGS, IRREGULAR_PLURALS, SINGULAR_ENDINGS, SPELLINGS};

fn ends_in(word: &str, endings: &List) -> bool {
    endings.iter().any(|ending| word.ends_with(ending))
}

fn with_ending(word: &str, old: &str, new: &str) -> Option<String> {
    Some(format!("{}{new}", word.strip_suffix(old)?))
}

fn irregular_singular(word: &str) -> Option<String> {
    IRREGULAR_PLURALS
        .entries()
        .find_map(|(one, many)| with_ending(word, many, one))
}

pub(crate) fn is_plural(word: &str) -> bool {
    word.len() > 3 && word.ends_with('s') && !ends_in(word, SINGULAR_ENDINGS)
}

pub(crate) fn plural(name: &str) -> String {
    let irregular = IRREGULAR_PLURALS
        .entries()
        .find_map(|(one, many)| with_ending(name, one, many));
    let after_consonant = |rest: &&str| !rest.ends_with(['a', 'e', 'o', 'u']);
    irregular.unwrap_or_else(|| match name.strip_suffix('y').filter(after_consonant) {
        Some(rest) => format!("{rest}ies"),
        None if name.ends_with('s') => name.to_owned(),
        None if ends_in(name, HISSING_ENDINGS) => format!("{name}es"),
        None => format!("{name}s"),
    })
}

/// `name`, then each name of which it may be the plural: only a look-up can tell "cookie" from "cooky".
pub(crate) fn singulars(name: &str) -> Vec<String> {
    let regular = [("s", ""), ("es", ""), ("ies", "y")]
        .into_iter()
        .filter_map(|(many, one)| with_ending(name, many, one))
        .filter(|singular| singular.len() > 2 && !name.ends_with("ss"));
    let all = [name.to_owned()]
        .into_iter()
        .chain(irregular_singular(name));
    all.chain(regular).collect()
}

/// The likeliest singular of `name`, or else `name`.
pub(crate) fn singular(name: &str) -> String {
    let is_its_plural = |singular: &String| plural(singular) == name;
    let mut singulars = singulars(name).into_iter().skip(1).filter(is_its_plural);
    let shortest = irregular_singular(name).or_else(|| singulars.next_back());
    shortest
        .filter(|_| is_plural(name))
        .unwrap_or_else(|| name.to_owned())
}

/// `name`, then each name of which it may be the plural or the singular.
pub(crate) fn spellings(name: &str) -> Vec<String> {
    let mut names = singulars(name);
    names.extend((name.len() > 2 && !name.ends_with('s')).then(|| plural(name)));
    names
}

/// What a word shares with its plural and its other spellings. It need not be a word: "cookies"
/// gives "cooki".
pub(crate) fn stem(word: &str) -> String {
    let regular = || word[..word.len() - usize::from(is_plural(word))].to_owned();
    let mut stem = irregular_singular(word).unwrap_or_else(regular);
    let may_take_es = |rest: &str| rest.ends_with(['i', 'o']) || ends_in(rest, HISSING_ENDINGS);
    if stem.len() > 3 && stem.strip_suffix('e').is_some_and(may_take_es) {
        stem.pop();
    } else if stem.len() > 3 && stem.ends_with('y') {
        stem.replace_range(stem.len() - 1.., "i");
    }
    SPELLINGS.get(&stem).map_or(stem, str::to_owned)
}

/// The verbs that give `root` before "-ed" or "-ing": "bak" is "bake", and "chopp" is "chop".
pub(crate) fn infinitives(root: &str) -> Vec<String> {
    let mut letters = root.chars();
    let last = letters.next_back();
    let rest = letters.as_str();
    let other = match last {
        Some('i') => Some(format!("{rest}y")),
        Some(last) if rest.ends_with(last) => Some(rest.to_owned()),
        _ => None,
    };
    let plain = [format!("{root}e"), root.to_owned()];
    plain.into_iter().chain(other).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_noun_and_its_plural_find_each_other() {
        for (one, many) in [
            ("bay leaf", "bay leaves"),
            ("berry", "berries"),
            ("cookie", "cookies"),
            ("tomato", "tomatoes"),
            ("avocado", "avocados"),
            ("peach", "peaches"),
            ("turkey", "turkeys"),
            ("chilli", "chillies"),
            ("olive", "olives"),
            ("quiche", "quiches"),
        ] {
            assert_eq!(plural(one), many);
            assert_eq!(stem(one), stem(many));
            assert!(singulars(many).contains(&one.to_owned()), "{many}");
        }
        assert_eq!(
            ["peaches", "berries", "olives"].map(singular),
            ["peach", "berry", "olive"]
        );
    }

    #[test]
    fn a_final_s_is_not_always_a_plural() {
        for word in ["asparagus", "cress", "gas"] {
            assert_eq!((stem(word), singular(word)), (word.into(), word.into()));
        }
    }

    #[test]
    fn a_root_gives_its_verb() {
        for (root, verb) in [
            ("bak", "bake"),
            ("chopp", "chop"),
            ("fri", "fry"),
            ("boil", "boil"),
        ] {
            assert!(infinitives(root).contains(&verb.to_owned()), "{root}");
        }
    }
}
