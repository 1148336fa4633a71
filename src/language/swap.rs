//! An ingredient's line after its food is swapped: the new amount, and the words that outlast it.

use super::conversion::is_measured;
use super::edit::Wording;
use super::edit::version::can_qualify;
use super::inflect::singular;
use super::lists::edit::{
    COLDNESS, LASTING, OF_CUTS, OF_FLESH, OF_ITS_SORT, OF_OTHER_FOODS, OF_SOLIDS, OF_VERSIONS,
    PREPARED, TRIMMINGS,
};
use super::quantity::units::{Dimension, Unit};
use super::quantity::{Measured, Phrase, Role, phrases};
use super::tokens::{Token, tokens, words as words_of};
use crate::model::{Amount, NodeDetails};

/// The weight or volume of all the pieces that a line counts, if it says: "4 (6 oz) fillets",
/// "½ stick (4 tbsp)", "2 breasts, about 1 lb".
fn total(line: &str, count: &Amount, phrase: Option<&Phrase>, wording: &Wording) -> Option<Amount> {
    let (is_counted, is_needed) = (wording.is_counted(), wording.convert(count).is_none());
    let phrase = phrase.filter(|_| !is_measured(count))?;
    let whole = Some(phrase.amount().total()).filter(is_measured);
    let in_note = || {
        let rest = &line[phrase.span.end..];
        let mut tokens = tokens(rest);
        let other = tokens
            .iter()
            .position(|word| word.is("or") && word.depth == 0);
        tokens.truncate(other.unwrap_or(tokens.len()));
        let weight = phrases(rest, &tokens).first()?.amount();
        let is_of_each = tokens.iter().any(|word| word.is("each"));
        let weight = weight.times(if is_of_each { count.quantity } else { 1.0 });
        let is_wanted =
            (weight.has(Dimension::Mass) && !is_counted) || (is_measured(&weight) && is_needed);
        (is_wanted && count.unit.is_none()).then_some(weight)
    };
    whole.or(phrase.measure(Role::Equivalent)).or_else(in_note)
}

/// Whether the amount has no known size: a can that gives none, or a whole fillet or side.
fn is_unsized(amount: &Amount, line: &str, food: &str) -> bool {
    let line = line.to_lowercase();
    let is_whole = (line.contains("whole") || line.contains("side of")) && !food.contains("whole");
    match amount.unit.as_deref() {
        Some(unit) => ["can", "tin", "jar"].contains(&unit),
        None => is_whole && line.contains("fillet"),
    }
}

/// The word for the pieces that a bare count is of: "12 prosciutto slices".
fn pieces(name: &str) -> Option<String> {
    let words = tokens(name)
        .into_iter()
        .take_while(|token| !token.is_mark());
    let is_piece = |word: &Token| {
        Unit::called(&word.key).is_some_and(|unit| unit.dimension == Dimension::Piece)
    };
    let words = Vec::from_iter(words);
    let strips = words.first().filter(|word| word.is("strip strips"));
    let last = words.last().filter(|word| is_piece(word));
    strips.or(last).map(|word| word.key.clone())
}

/// Whether the author's words for the amount are as true of the new food.
fn keeps_words(phrase: &Phrase, given: &Amount, wording: &Wording) -> bool {
    let (read, conversion) = (phrase.amount(), &wording.conversion);
    // A store rounds thirds.
    let is_given =
        read.known_unit() == given.known_unit() && (read.quantity - given.quantity).abs() < 0.01;
    let is_portion = conversion.old.piece.is_some()
        && conversion.old.piece_unit.is_none()
        && !conversion.old.is_indivisible();
    if is_given && wording.same_food.is_some() && !wording.was_cut && conversion.is_one_for_one() {
        return true;
    }
    let has_same_pieces = wording.is_counted() || (wording.is_version && !is_portion);
    // "1 (3 lb) chicken" says nothing of a food that does not come in such pieces.
    let is_bare_size = read.unit.is_none() && read.size.is_some() && !wording.is_counted();
    let is_as_measured = is_measured(&read.total()) && !is_bare_size;
    let is_weighed =
        read.total().has(Dimension::Mass) || wording.convert(given).as_ref() == Some(given);
    let ratio = conversion
        .ratio
        .or(conversion.weight_ratio.filter(|_| is_weighed));
    let is_one_for_one = ratio == Some(1.0) && conversion.unit.is_none();
    is_given && is_one_for_one && (is_as_measured || (has_same_pieces && !is_bare_size))
}

/// Rewrites an ingredient's line, amount and note. Gives a warning if the amount is not known.
pub(crate) fn convert(details: &mut NodeDetails, old: &str, wording: &Wording) -> Option<String> {
    let line = details.text.clone().unwrap_or_default();
    let given = details.amount.take();
    let phrase = Phrase::of_line(&line, &tokens(&line));
    let span = phrase.as_ref().map_or(0..0, |phrase| phrase.span.clone());
    let is_opening = Phrase::opening(&line, &tokens(&line)).is_some();
    let (words, rest) = line.split_at(if is_opening { span.end } else { 0 });
    let is_poured = wording.conversion.new.measured == Some(Measured::Poured);
    let is_in_sticks = words_of(words).iter().any(|word| word.is("stick sticks"));
    let is_kept = (phrase.as_ref().zip(given.as_ref()))
        .filter(|_| !(is_poured && is_in_sticks))
        .is_some_and(|(phrase, given)| keeps_words(phrase, given, wording));
    let converted =
        given.as_ref().and_then(
            |given| match total(&line, given, phrase.as_ref(), wording) {
                Some(total) if !(is_kept && wording.is_version) => wording
                    .convert(&total)
                    .map(|total| wording.conversion.rounded(&total)),
                _ if is_kept => Some(given.clone()),
                _ if is_unsized(given, &line, old) => None,
                _ => wording.convert(given),
            },
        );
    let is_several = |amount: &Amount| amount.unit.is_some() || amount.is_several();
    let name = wording.name(converted.as_ref().or(given.as_ref()).is_none_or(is_several));
    let is_as_written = is_kept && is_opening && converted == given;
    let is_bare = given.as_ref().is_some_and(|given| given.unit.is_none()) && !wording.is_counted();
    let pieces = pieces(rest).filter(|_| is_bare).map(|word| word + " ");
    let (given_none, given_several) = (given.is_none(), given.as_ref().is_some_and(is_several));
    // "Grated rind and juice of 1 lemon".
    let is_of_whole = line[..span.start].ends_with(" of ")
        && wording.is_akin
        && wording.is_counted()
        && converted == given;
    let unknown = given.filter(|_| converted.is_none());
    details.note = lasting_note(details.note.as_deref(), wording);
    let own = wording
        .same_food
        .as_ref()
        .filter(|_| is_as_written || given_none);
    let (name, pieces) = match own.and_then(|version| version.name_in(rest)) {
        Some(name) if !wording.was_cut => (name, None),
        _ => (
            lasting_attributes(rest, wording) + &with_trimming(name, rest, wording),
            pieces,
        ),
    };
    if details.text.is_some() {
        let mut line = match (&converted, &unknown) {
            (Some(_), _) if is_as_written => {
                format!("{words} {}{name}", pieces.unwrap_or_default())
            }
            (Some(_), _) if is_of_whole => {
                format!("{} {}", &line[..span.end], wording.name(given_several))
            }
            (Some(amount), _) => format!("{} {name}", wording.conversion.dialect.amount(amount)),
            (None, Some(_)) => format!("{name} (amount not known)"),
            (None, None) => name.clone(),
        };
        line.extend(details.note.iter().map(|note| format!(", {note}")));
        line.extend(details.optional.then_some(" (optional)"));
        details.text = Some(line);
    }
    details.amount = converted;
    unknown.map(|amount| {
        format!(
            "No ratio is known for {name} in place of {amount} {old}: judge the amount yourself."
        )
    })
}

/// The new name, with the word for its pieces if the old one has one: "lemon wedges".
fn with_trimming(name: String, rest: &str, wording: &Wording) -> String {
    let all = tokens(rest);
    let clause = all.split(|word| word.is(", (")).next().unwrap_or_default();
    match clause {
        [.., food, last]
            if last.is(TRIMMINGS) && food.is_word() && wording.is_akin && !wording.is_powder =>
        {
            format!("{} {}", singular(&name), last.key)
        }
        _ => name,
    }
}

/// Whether a word of the old line is true of the new food.
fn lasts(word: &Token, wording: &Wording) -> bool {
    let is_poured = wording.conversion.new.measured == Some(Measured::Poured);
    let is_general = (word.is(PREPARED) || word.is(LASTING) || word.is_number())
        && !(is_poured && word.is(OF_SOLIDS))
        && !(wording.is_small && !wording.is_akin && word.is(OF_CUTS))
        && !(wording.conversion.unit.is_some() && word.is(COLDNESS))
        && !(word.is("cooked") && wording.was_flesh && !wording.is_flesh);
    let is_wet = wording.is_small
        || wording.is_version
        || words_of(&wording.name(false))
            .iter()
            .any(|word| word.is("tinned canned"));
    let is_untrue = (word.is("drained") && !is_wet)
        || (wording.is_powder && word.is(OF_SOLIDS) && !word.is("crushed crumbled"))
        || (is_poured && word.is("toasted"))
        || (word.is("hulled") && !wording.is_version)
        || (word.is("packed firmly sifted") && wording.name(false).ends_with("white sugar"));
    if is_untrue {
        return false;
    }
    let is_same_sort = wording.is_akin && word.is(OF_ITS_SORT);
    is_general
        || is_same_sort
        || (wording.is_flesh && word.is(OF_FLESH))
        || (wording.is_version && word.is(OF_VERSIONS))
}

/// The words before the old name that are true of the new food, each with a space after it: "finely
/// chopped ", "mini ". `rest` is the line after its amount.
fn lasting_attributes(rest: &str, wording: &Wording) -> String {
    let is_size = |word: &Token| {
        word.is("small medium large")
            && wording.is_counted()
            && wording.is_akin
            && wording.conversion.unit.is_none()
    };
    let is_attribute = |word: &Token| {
        word.is(PREPARED)
            || word.is(OF_ITS_SORT)
            || word.is(OF_FLESH)
            || word.is(OF_VERSIONS)
            || word.is("freshly small medium large uncooked")
    };
    // Of meat, "minced" names the food.
    let is_poured = wording.conversion.new.measured == Some(Measured::Poured);
    let can_be_minced = !(wording.was_flesh || wording.is_powder || wording.is_small || is_poured);
    let name = words_of(&wording.name(false));
    let leading = words_of(rest).into_iter().take_while(is_attribute);
    let is_kept = |word: &Token| {
        let is_true = if word.is("small medium large") {
            is_size(word)
        } else {
            lasts(word, wording)
        };
        is_true
            && name.iter().all(|own| own.key != word.key)
            && (wording.is_akin || can_be_minced || !word.is("minced"))
    };
    let mut kept: Vec<Token> = leading.filter(is_kept).collect();
    while kept
        .pop_if(|last| last.key.ends_with("ly") || last.is("very"))
        .is_some()
    {}
    kept.into_iter().map(|word| word.key + " ").collect()
}

/// The clauses of a note that are true of the new food: "finely chopped", "to serve".
fn lasting_note(note: Option<&str>, wording: &Wording) -> Option<String> {
    let is_lasting = |clause: &&str| {
        let words = words_of(clause);
        let says_something = words
            .iter()
            .any(|word| !word.is_number() && !word.is("small a optional inch cm thick thin about"));
        let is_of_food = |word: &Token| !word.is_capital && !word.is(OF_OTHER_FOODS);
        let is_same_food = !wording.was_cut
            && wording
                .same_food
                .as_ref()
                .is_some_and(|it| can_qualify(&it.claim, clause));
        let is_done = words
            .first()
            .is_some_and(|word| lasts(word, wording) && !word.is_number());
        says_something
            && (words.iter().all(|word| lasts(word, wording))
                || (is_same_food && is_done && words.iter().all(is_of_food)))
    };
    // Of "trimmed and cut into strips", the cutting lasts.
    let lasting = |clause: &str| match is_lasting(&clause) {
        true => clause.to_lowercase(),
        false => {
            let is_order = |part: &&str| {
                words_of(part)
                    .iter()
                    .any(|word| word.is(PREPARED) || word.is("cut"))
            };
            let parts = clause.split(" and ").filter(is_order).filter(is_lasting);
            Vec::from_iter(parts).join(" and ").to_lowercase()
        }
    };
    let clauses = note?.split([',', ';', '(', ')', '*']).map(str::trim);
    let mut clauses: Vec<String> = clauses.map(lasting).filter(|it| !it.is_empty()).collect();
    clauses.dedup();
    Some(clauses.join(", ")).filter(|note| !note.is_empty())
}
