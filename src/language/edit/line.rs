//! The parts of an ingredient's line that outlast its food.

use crate::language::lists::edit::{LASTING, PREPARED};
use crate::language::quantity::units::Dimension;
use crate::language::quantity::{Phrase, Role};
use crate::language::tokens::{Token, tokens, words as words_of};
use crate::model::Amount;

/// The words with which a line gives its amount, and each amount in them: "2 cups + 2 tbsp",
/// "1 (14 oz) can".
pub(crate) fn measure(line: &str) -> (&str, Vec<Amount>) {
    let Some(phrase) = Phrase::opening(line, &tokens(line)) else {
        return ("", Vec::new());
    };
    let amounts = [phrase.amount()]
        .into_iter()
        .chain(phrase.measure(Role::Size));
    (&line[..phrase.span.end], amounts.collect())
}

/// The weight that the rest of a line gives for its pieces, and whether it is that of each.
pub(crate) fn weight(rest: &str) -> Option<(Amount, bool)> {
    let words = words_of(rest);
    let before_others = words.iter().take_while(|word| !word.is("or"));
    let mut numbers = before_others.filter(|word| word.key.starts_with(char::is_numeric));
    let (amount, _) = Amount::find(&rest[numbers.next()?.span.start..])?;
    amount
        .has(Dimension::Mass)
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
