//! Finding the verbs that tell the cook to do something.

use crate::language::lists::method::{
    AMBIGUOUS, CONNECTIVES, DETERMINERS, FILLERS, NOT_VERBS, SUBORDINATORS,
};
use std::ops::Range;

use crate::language::read::modifiers::is_adverb;
use crate::language::tokens::Token;
use crate::language::vocabulary::{ACTIONS, Term, verb};

/// Verbs that the kitchen's file leaves out, because they are also foods.
const FOOD_VERBS: [(&str, &str); 11] = [
    ("cream", "cream together"),
    ("butter", "grease"),
    ("oil", "grease"),
    ("flour", "dust"),
    ("salt", "season"),
    ("ice", "frost"),
    ("get", "prepare"),
    ("work", "mix"),
    ("pop", "place"),
    ("punch", "knock back"),
    ("bring", "heat"),
];

/// A verb of a sentence.
pub(super) struct Verb {
    pub words: Range<usize>,
    pub action: Term,
}

/// The verbs of a sentence. `nouns[i]` is the length of the food's name that starts at token `i`,
/// and `usize::MAX` inside one.
pub(super) fn verbs(words: &[Token], nouns: &[usize]) -> Vec<Verb> {
    let mut verbs: Vec<Verb> = Vec::new();
    let mut describes = false;
    let mut place = 0;
    while place < words.len() {
        let word = &words[place];
        let found = (word.depth == 0 && word.is_word())
            .then(|| at(words, place, nouns, describes, verbs.is_empty()))
            .flatten();
        if let Some(verb) = found {
            (place, describes) = (verb.words.end, false);
            verbs.push(verb);
            continue;
        }
        describes = word.is(SUBORDINATORS)
            || word.is("not dont never")
            || (describes && !word.is(", ; : then"));
        place += 1;
    }
    verbs
}

fn at(
    words: &[Token],
    place: usize,
    nouns: &[usize],
    describes: bool,
    is_first: bool,
) -> Option<Verb> {
    let word = &words[place];
    let mut before = words[..place]
        .iter()
        .rev()
        .skip_while(|word| is_adverb(word) || word.is(FILLERS) || word.is_number());
    let (previous, earlier) = (before.next(), before.next());
    let follows = |these: &str| previous.is_some_and(|word| word.is(these));
    let is_gerund_due = (follows("before") && !is_first)
        || follows("continue keep")
        || (follows("by") && (!describes || earlier.is_some_and(|w| w.is("start begin finish"))));
    if let Some(action) = ACTIONS.doing(&word.key).filter(|_| is_gerund_due) {
        return Some(Verb {
            words: place..place + 1,
            action: action.clone(),
        });
    }
    let has_helper = || {
        words[place.saturating_sub(9)..place]
            .iter()
            .any(|w| w.is("use using continue begin start proceed"))
    };
    let is_due = previous.is_none()
        || previous.is_some_and(|word| word.is(CONNECTIVES))
        || follows(".")
        || (follows("we i well youll") && !describes && is_first)
        || (follows("to")
            && has_helper()
            && (is_first || earlier.is_some_and(|w| w.is("continue"))))
        || (is_first
            && !describes
            && place > 2
            && words[0].is("in into to on with using for over")
            && !follows("a an the to of")
            && nouns[place] == 0
            && !AMBIGUOUS.has(&word.key)
            && words.get(place + 1).is_some_and(Token::is_word)
            && !follows("high medium low"))
        || (is_first
            && place > 2
            && word.is("add mix combine whisk stir pour heat melt place")
            && !follows("a an the to you of not and medium high low")
            && words.get(place + 1).is_some_and(Token::is_word));
    if !is_due || nouns[place] == usize::MAX {
        return None;
    }
    let Some((action, length)) = named(&words[place..]) else {
        let action =
            unusual(&words[place..]).filter(|_| previous.is_none() && nouns[place] == 0)?;
        return Some(Verb {
            words: place..place + 1,
            action,
        });
    };
    let next = words.get(place + length);
    let has_object = next.is_some_and(|next| next.is(DETERMINERS));
    let is_doubtful = length == 1 && AMBIGUOUS.has(&word.key);
    let goes_on =
        next.is_some_and(|next| next.is_word() && !next.is("of and or is are") || next.is_number());
    let is_verb = match (previous.is_none() || follows("then"), nouns[place]) {
        (_, 2..) if nouns[place] > length => false,
        (true, _) => next.is_none_or(|next| !next.is(": is are will should")),
        _ if has_object
            && !(nouns[place] == 1 && next.is_some_and(|n| n.is("with together")) && !is_first) =>
        {
            true
        }
        (false, 1) => is_first && goes_on && follows(", :"),
        _ if describes => !is_doubtful && !action.is_under("cook wait cool"),
        _ if is_doubtful && !goes_on => {
            action.is_under("cut cool mix cook peel core")
                && !word.is("brown crisp zest juice")
                && next.is_none_or(|n| !n.is("of"))
        }
        _ => {
            !word.is("smooth light thin wet clean level")
                || nouns.get(place + 1).is_some_and(|noun| *noun > 0)
        }
    };
    is_verb.then_some(Verb {
        words: place..place + length,
        action,
    })
}

/// A verb that the kitchen lacks, or one in the past tense, known by the object that follows it.
fn unusual(words: &[Token]) -> Option<Term> {
    let [word, next, ..] = words else { return None };
    let is_verb = next.is("the your")
        && !NOT_VERBS.has(&word.key)
        && !word.key.ends_with("ing")
        && !is_adverb(word)
        && !words
            .iter()
            .take(8)
            .any(|word| word.is("is are will can should has have"));
    is_verb.then(|| {
        ACTIONS
            .done(&word.key)
            .cloned()
            .unwrap_or_else(|| Term::other(&word.key))
    })
}

/// The action whose name `words` start with, read with the words that complete it.
fn named(words: &[Token]) -> Option<(Term, usize)> {
    let first = &words[0];
    let borrowed = FOOD_VERBS.iter().find(|(word, _)| first.key == *word);
    let known = ACTIONS
        .starting(words)
        .map(|(action, length)| (action.clone(), length));
    let (action, length) = known
        .or_else(|| Some((verb(borrowed?.1), 1)))
        .or_else(|| first.is("allow").then(|| (verb("wait"), 1)))?;
    let rest = words[length..]
        .iter()
        .take(10)
        .take_while(|word| !word.is(", ; and then until before"));
    let rest: Vec<&Token> = rest.collect();
    let says = |these: &str| rest.iter().any(|word| word.is(these));
    let is_about_heat = says("heat temperature flame");
    let name = match first.key.as_str() {
        "make" if says("sure certain") => return None,
        "scoop" if says("onto into") => "scoop",
        _ if length > 1 && !first.is("turn") => return Some((action, length)),
        "bring" | "return" if says("boil boiling") => "bring to the boil",
        "bring" | "return" if says("simmer") => "bring to a simmer",
        "bring" if says("together") => "combine",
        "bring" if says("room") => "bring to room temperature",
        "set" | "put" if says("aside side") => "set aside",
        "set" | "heat" | "turn"
            if rest.iter().take(3).any(|word| word.is("oven broiler")) && !says("in into") =>
        {
            "preheat"
        }
        "remove" | "take" | "turn"
            if is_about_heat && (says("from off") || action.is("turn-off")) =>
        {
            "remove from the heat"
        }
        "reduce" | "lower" | "turn" | "adjust" | "set" if is_about_heat => "reduce the heat",
        "set" if !rest.is_empty() && !says("for fridge") => "place",
        "keep" if says("warm hot") => "keep warm",
        "cut" if rest.first().is_some_and(|word| word.is("in")) => "rub in",
        "let" | "leave" | "allow" => {
            let awaited = rest
                .iter()
                .enumerate()
                .filter(|(place, _)| *place == 0 || !rest[place - 1].is("the a"));
            let mut awaited = awaited.filter_map(|(_, word)| ACTIONS.called(&word.key));
            let awaited = awaited.find(|action| {
                action.is_under("cook cool wait drain dry dissolve thicken") && !action.is("warm")
            });
            return Some((awaited.cloned().unwrap_or_else(|| verb("stand")), 1));
        }
        _ => return Some((action, length)),
    };
    Some((verb(name), length))
}
