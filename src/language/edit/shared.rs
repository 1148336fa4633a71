//! Changing one food of a line that lists several: "1 tbsp oil plus 1 tbsp butter".

use std::ops::Range;

use crate::language::tokens::{Token, tokens};
use crate::language::vocabulary::ACTIONS;

/// A line in parts, one for each of the `names` in it, which are in order. Each part after the
/// first starts with the words that join it to the one before, and has their length with it.
fn parts(line: &str, names: &[Range<usize>]) -> Vec<(Range<usize>, usize)> {
    let all = tokens(line);
    let is_joint = |token: &Token| token.is(", ; + ( and plus with in add");
    let mut starts = vec![(0, 0)];
    for pair in names.windows(2) {
        let between: Vec<&Token> = all
            .iter()
            .filter(|t| pair[0].end <= t.span.start && t.span.end <= pair[1].start)
            .collect();
        // In "plus 1 cup plus 2 tbsp", the second "plus" is part of the amount.
        let amount = between
            .iter()
            .position(|token| token.is_number())
            .filter(|&at| between[..at].iter().any(|t| t.is("plus +")));
        let last = between[..amount.unwrap_or(between.len())]
            .iter()
            .rposition(|token| is_joint(token));
        let Some(last) = last else {
            starts.push((pair[1].start, 0));
            continue;
        };
        let is_verb =
            |token: &Token| between[last].is("with in") && ACTIONS.done(&token.key).is_some();
        let leading = between[..last]
            .iter()
            .rev()
            .take_while(|token| is_joint(token) || is_verb(token))
            .count();
        let start = between[last - leading].span.start;
        starts.push((start, between[last].span.end - start));
    }
    let ends = starts
        .iter()
        .skip(1)
        .map(|(start, _)| *start)
        .chain([line.len()]);
    starts
        .iter()
        .zip(ends)
        .map(|(&(start, joint), end)| (start..end, joint))
        .collect()
}

/// The line with what `change` makes of the words about each of `names`. With none, they go.
pub(crate) fn with_parts(
    line: &str,
    names: &[Range<usize>],
    mut change: impl FnMut(usize, &str) -> Option<String>,
) -> String {
    let mut result = String::new();
    for (place, (part, joint)) in parts(line, names).into_iter().enumerate() {
        let (joint, words) = line[part].split_at(joint);
        let Some(new) = change(place, words.trim()) else {
            continue;
        };
        if !result.is_empty() {
            result += if joint.starts_with([',', ';']) {
                ""
            } else {
                " "
            };
            result += joint;
            result += if joint.ends_with('(') || joint.is_empty() {
                ""
            } else {
                " "
            };
        }
        result += &new;
    }
    if result.matches('(').count() > result.matches(')').count() {
        result.push(')');
    }
    result
}

/// Whether a line gives an alternative its own amount: "1 tbsp thyme or 1 tsp dried".
pub(crate) fn offers_other_amount(line: &str) -> bool {
    let is_other = |run: &[Token]| !run[0].is_number() && run[1].is("or") && run[2].is_number();
    tokens(line).windows(3).any(is_other)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changed(line: &str, names: [&str; 2], new: [Option<&str>; 2]) -> String {
        let names = names.map(|name| line.find(name).map(|at| at..at + name.len()).unwrap());
        let change = |place: usize, old: &str| new[place].map(|new| new.replace('_', old));
        with_parts(line, &names, change)
    }

    #[test]
    fn one_food_changes_or_goes_and_the_other_keeps_its_words() {
        let (line, names) = (
            "1 tbsp oil, plus chopped peanuts to serve",
            ["oil", "peanuts"],
        );
        assert_eq!(changed(line, names, [Some("_"), Some("_")]), line);
        assert_eq!(changed(line, names, [Some("_"), None]), "1 tbsp oil");
        assert_eq!(
            changed(line, names, [None, Some("_")]),
            "chopped peanuts to serve"
        );
        let (line, names) = ("saffron, soaked in 2 tbsp milk", ["saffron", "milk"]);
        assert_eq!(
            changed(line, names, [Some("_"), Some("2 tbsp water")]),
            "saffron, soaked in 2 tbsp water"
        );
        assert_eq!(changed(line, names, [Some("_"), None]), "saffron");
    }
}
