//! Closing the gaps in a method from which some steps have gone. A sentence may run over several.

use super::case::capitalised;
use crate::language::lists::mending::JOINERS;
use crate::language::tokens::tokens;

/// Has each of `texts`, which are in order, end a sentence unless the next goes on with it, and
/// open one where the last has ended.
pub(crate) fn close(texts: &mut [String]) {
    for place in 0..texts.len() {
        let is_after_stop = place == 0 || texts[place - 1].ends_with(['.', '!', '?']);
        let goes_on = |text: &str| text.starts_with(char::is_lowercase);
        if is_after_stop && goes_on(&texts[place]) {
            let first = tokens(&texts[place])
                .into_iter()
                .find(|word| !word.is(JOINERS));
            let start = first.map_or(0, |word| word.span.start);
            texts[place] = capitalised(&texts[place][start..]);
        }
        let is_followed = texts.get(place + 1).is_some_and(|next| goes_on(next));
        let all = tokens(&texts[place]);
        let is_open = all.last().is_some_and(|last| last.is(JOINERS));
        if let Some(last) = all
            .iter()
            .rfind(|word| !word.is(JOINERS))
            .filter(|_| is_open && !is_followed)
        {
            texts[place].replace_range(last.span.end.., ".");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_left_of_a_sentence_is_one() {
        let mut texts = ["Mix well.", "and stir,", "Bake it,", "then serve;"].map(str::to_owned);
        close(&mut texts);
        assert_eq!(texts, ["Mix well.", "Stir.", "Bake it,", "then serve."]);
    }
}
