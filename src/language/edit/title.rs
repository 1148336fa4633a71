//! A title after a swap.

use super::case::{capitalised, is_title_case};
use crate::language::claims::diet_claimed;
use crate::language::labels::bare;
use crate::language::lists::edit::QUALIFIERS;
use crate::language::tokens::tokens;
use crate::model::{Hierarchy, Type};

/// The title with the names of `diets` at its front, and no more anywhere else.
pub(crate) fn for_diets(title: &str, diets: &[&str]) -> String {
    let is_said = |word: &&str| {
        let word = word.trim_matches([',', '(', ')']).to_lowercase();
        let says =
            |diet: &&str| diet.to_lowercase() == word || (*diet == "vegan" && word == "vegetarian");
        diets.iter().any(says)
    };
    let mut rest: Vec<&str> = title.split(' ').filter(|word| !is_said(word)).collect();
    if rest.len() > 1 && ["The", "A", "An"].contains(&rest[0]) {
        rest.remove(0);
    }
    let Some((first, later)) = rest.split_first().filter(|_| !diets.is_empty()) else {
        return title.to_owned();
    };
    let is_title_case =
        is_title_case(&rest.join(" ")).unwrap_or(!first.starts_with(char::is_lowercase));
    let front = diets.join(", ");
    if !title.contains(char::is_lowercase) {
        format!("{} {}", front.to_uppercase(), rest.join(" "))
    } else if is_title_case {
        let front = front.split_inclusive([' ', '-']).map(capitalised);
        format!("{} {}", String::from_iter(front), rest.join(" "))
    } else {
        // A name keeps its capital.
        let is_name = first.contains(['\'', '’'])
            || first.ends_with("ian")
            || first.ends_with("ish")
            || first.ends_with("ese");
        let first = if is_name {
            (*first).to_owned()
        } else {
            first.to_lowercase()
        };
        let rest = [first.as_str()].into_iter().chain(later.iter().copied());
        format!("{} {}", capitalised(&front), Vec::from_iter(rest).join(" "))
    }
}

/// A food's name without the word that makes it a version for a diet: "cheddar", for "vegan cheddar".
pub(super) fn unqualified(name: &str) -> &str {
    name.split_once(' ')
        .filter(|(first, _)| QUALIFIERS.has(first))
        .map_or(name, |(_, rest)| rest)
}

/// The diets that a title claims, of those that `types` knows.
pub(crate) fn claimed(title: &str, types: &Hierarchy) -> Vec<Type> {
    let tokens = tokens(bare(title));
    let claims = (0..tokens.len()).filter_map(|at| diet_claimed(&tokens[at..]));
    claims
        .map(|(_, diet)| diet)
        .filter(|diet| types.knows(diet))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diet_is_said_once_at_the_front_in_the_titles_own_case() {
        for (title, diets, new) in [
            (
                "Easy Vegan Mac and Cheese",
                &["vegan"][..],
                "Vegan Easy Mac and Cheese",
            ),
            (
                "Honey and lemon cake",
                &["gluten-free"],
                "Gluten-free honey and lemon cake",
            ),
            (
                "Brownies",
                &["vegan", "nut-free"],
                "Vegan, Nut-Free Brownies",
            ),
            ("Gran's apple cake", &["vegan"], "Vegan Gran's apple cake"),
            ("The Casserole", &["vegan"], "Vegan Casserole"),
            ("Vegetarian Chili", &["vegan"], "Vegan Chili"),
            ("Brownies", &[], "Brownies"),
        ] {
            assert_eq!(for_diets(title, diets), new);
        }
    }
}
