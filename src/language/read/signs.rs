//! The mentions of a text that name no food: amounts, times, temperatures and signs of doneness.

use std::ops::Range;

use crate::language::quantity::{Measure, in_text};
use crate::language::tokens::Token;
use crate::language::vocabulary::ACTIONS;
use crate::model::{Amount, Mention, Referent};

/// The measures and the signs of doneness in `text`, whose tokens these are.
pub(crate) fn of(text: &str, tokens: &[Token]) -> Vec<Mention> {
    let measures = in_text(text, tokens);
    let is_time = |token: &Token| {
        let mut times = measures
            .iter()
            .filter(|(_, measure)| matches!(measure, Measure::Time(_)));
        times.any(|(span, _)| span.start == token.span.start)
    };
    let signs = doneness(tokens, is_time).map(|span| Mention::new(text, span, Referent::Doneness));
    let mut mentions: Vec<Mention> = signs.collect();
    for (span, measure) in &measures {
        let referent = match measure {
            Measure::Amount(amount) => Referent::Amount(Amount {
                max_quantity: amount.max_quantity,
                ..Amount::new(amount.quantity, amount.unit.as_deref())
            }),
            Measure::Time((least, most)) => Referent::Time(*least, *most),
            Measure::Temperature(temperature) => Referent::Temperature(*temperature),
            Measure::Size => continue,
        };
        mentions.push(Mention::new(text, span.clone(), referent));
    }
    mentions
}

/// The bytes of each phrase that starts with "until".
fn doneness(
    tokens: &[Token],
    is_time: impl Fn(&Token) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let starts = (0..tokens.len()).filter(|&place| tokens[place].is("until till til"));
    starts.filter_map(move |start| {
        let ends = |&place: &usize| is_time(&tokens[place]) || ends_sign(&tokens[place..]);
        let end = (start + 1..tokens.len()).find(ends).unwrap_or(tokens.len());
        let is_loose =
            |token: &&Token| token.is(", and or for about approximately around another a an");
        let last = tokens[start + 1..end]
            .iter()
            .rfind(|token| !is_loose(token))?;
        let is_a_wait = tokens[start + 1].is("needed required serving")
            || tokens[start + 1..end].iter().any(|t| t.is("serve use"));
        (!is_a_wait).then(|| tokens[start].span.start..last.span.end)
    })
}

/// Whether a sign of doneness is over where these tokens start.
fn ends_sign(rest: &[Token]) -> bool {
    let is_gerund = |token: &Token| ACTIONS.doing(&token.key).is_some();
    let takes_object = |words: &[Token]| matches!(words, [verb, next, ..] if ACTIONS.called(&verb.key).is_some() && next.is("the in with to into it them aside"));
    match rest {
        [first, ..] if first.is(". ! ? ; : ( ) then before until - – —") => true,
        [comma, next, ..] if comma.is(",") && is_gerund(next) => true,
        [joint, later @ ..] => joint.is(", and") && takes_object(later),
        [] => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens::tokens;

    #[test]
    fn a_sign_of_doneness_ends_before_the_time_or_the_next_instruction() {
        for (text, signs) in [
            (
                "Fry until soft, sweet and golden, about 5 minutes.",
                "until soft, sweet and golden",
            ),
            (
                "Bake until the juices run clear, turning once.",
                "until the juices run clear",
            ),
            ("Whisk till thick, then fold.", "till thick"),
            ("Boil until tender and add the peas.", "until tender"),
            ("Chill until ready to serve.", ""),
        ] {
            let mut found = of(text, &tokens(text));
            found.retain(|mention| mention.referent == Referent::Doneness);
            assert_eq!(
                String::from_iter(found.into_iter().map(|sign| sign.words)),
                signs
            );
        }
    }
}
