//! The parts of an ingredient's line that outlast its food.

use crate::language::lists::edit::{LASTING, PREPARED};
use crate::language::tokens::{Token, words as words_of};
use crate::model::Amount;

/// The words with which a line gives its amount, and each amount in them: "2 cups + 2 tbsp",
/// "1 (14 oz) can".
pub(crate) fn measure(line: &str) -> (&str, Vec<Amount>) {
    let words = words_of(line);
    let is_part = |word: &&Token| {
        (word.key.starts_with(char::is_numeric) && !line[word.span.end..].starts_with('%'))
            || word.is("to or x plus and about each heaped heaping level scant container tub bar batch box bag brick block loaf")
            || Amount::unit_called(&word.key).is_some_and(|unit| unit != "fillet" && !line[word.span.start..].starts_with("pound cake"))
    };
    let is_link = |word: &Token| word.is("to or x plus and about");
    let mut end = words
        .iter()
        .take_while(is_part)
        .filter(|w| !is_link(w))
        .last()
        .map_or(0, |w| w.span.end);
    // In "24 oz 3 chicken breasts", the count is of the old food.
    let parts = words.partition_point(|word| word.span.end <= end);
    if let [.., unit, count] = &words[..parts]
        && count.key.chars().all(char::is_numeric)
        && count.is_joined
        && Amount::unit_called(&unit.key).is_some()
    {
        end = unit.span.end;
    }
    if line[..end].matches('(').count() > line[..end].matches(')').count() {
        end = match line[end..].trim_start_matches('.').strip_prefix(')') {
            Some(rest) => line.len() - rest.len(),
            None => line[..end]
                .rfind('(')
                .map_or(end, |open| line[..open].trim_end().len()),
        };
    }
    let mut amounts = Vec::new();
    let mut done = 0;
    for word in words
        .iter()
        .filter(|word| word.key.starts_with(char::is_numeric))
    {
        if let Some(rest) = line
            .get(word.span.start..end)
            .filter(|_| word.span.start >= done)
            && let Some((amount, span)) = Amount::find(&rest.replace('-', " "))
        {
            amounts.push(amount);
            done = word.span.start + span.end;
        }
    }
    // A range reads differently without its dash.
    if let (Some(first), Some((whole, _))) = (amounts.first_mut(), Amount::find(line)) {
        *first = whole;
    }
    (&line[..end], amounts)
}

/// The weight that the rest of a line gives for its pieces, and whether it is that of each.
pub(crate) fn weight(rest: &str) -> Option<(Amount, bool)> {
    let words = words_of(rest);
    let before_others = words.iter().take_while(|word| !word.is("or"));
    let mut numbers = before_others.filter(|word| word.key.starts_with(char::is_numeric));
    let (amount, _) = Amount::find(&rest[numbers.next()?.span.start..])?;
    amount
        .is_weight()
        .then(|| (amount, words.iter().any(|word| word.is("each"))))
}

/// What a line says that holds for any food: "finely chopped", "to serve". `name` is the line
/// after its amount.
pub(crate) fn lasting_note(name: &str, note: Option<&str>) -> Option<String> {
    let is_lasting = |clause: &&str| {
        let words = words_of(clause);
        let is_known = |word: &Token| word.is(PREPARED) || word.is(LASTING);
        let is_plain = |word: &Token| is_known(word) || word.key.starts_with(char::is_numeric);
        words
            .iter()
            .any(|word| is_known(word) && !word.is("small a"))
            && words.iter().all(is_plain)
    };
    let leading = words_of(name)
        .into_iter()
        .take_while(|word| word.is(PREPARED) || word.is("freshly"));
    let leading: Vec<String> = leading.map(|word| word.key).collect();
    let is_whole = leading
        .last()
        .is_some_and(|word| !word.ends_with("ly") && word != "minced");
    let mut clauses = Vec::from_iter(is_whole.then(|| leading.join(" ")));
    let noted = note
        .unwrap_or_default()
        .split([',', ';', '(', ')', '*'])
        .map(str::trim);
    clauses.extend(noted.filter(is_lasting).map(str::to_lowercase));
    clauses.dedup();
    Some(clauses.join(", ")).filter(|note| !note.is_empty())
}
