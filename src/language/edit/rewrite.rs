//! A text with its mentions replaced.

use super::case::{self, cased};
use super::lexicon::{Mention, Use};
use super::omit;
use super::wording::{Fate, Wording};
use crate::language::inflect::{is_plural, plural, singular};
use crate::language::lists::among;
use crate::language::lists::edit::{
    AFTER_A_DISH, AGREEING_VERBS, COUNTING, MADE_OF_IT, PIECES, QUALIFIERS, SAME_IN_PLURAL,
};
use crate::language::quantity::amount_before;
use crate::language::tokens::{Token, tokens, words as words_of};
use crate::model::NodeId;

/// A label or a title with its mentions replaced.
pub(crate) fn relabelled<'f>(
    label: &str,
    mentions: &[Mention],
    fate: impl Fn(NodeId) -> &'f Fate,
) -> String {
    rewritten(label, mentions, fate, false)
}

/// A text with its mentions replaced. It is empty if it only spoke of what is left out.
pub(crate) fn rewritten<'f>(
    text: &str,
    mentions: &[Mention],
    fate: impl Fn(NodeId) -> &'f Fate,
    is_prose: bool,
) -> String {
    let mut result = String::new();
    let mut gone = Vec::new();
    let mut suffix = String::new();
    let (mut done, mut last) = (0, None);
    for mention in mentions.iter().filter(|m| fate(m.node).touches(m)) {
        let between = &text[done..mention.span.start];
        done = mention.span.end;
        // "The butter or margarine" is one food now.
        if last.replace(mention.node) == Some(mention.node) && between == " or " {
            continue;
        }
        result += between;
        let rest = &text[done..];
        let next = rest
            .strip_prefix(' ')
            .and_then(|rest| rest.split(|c: char| !c.is_alphabetic()).next());
        let Fate::Becomes(wording) = fate(mention.node) else {
            if is_prose && next.is_some_and(|next| MADE_OF_IT.has(next)) && result.ends_with(' ') {
                done += 1;
                continue;
            }
            gone.push(result.len()..result.len() + mention.span.len());
            result += &text[mention.span.clone()];
            continue;
        };
        // "The crumb-cheese mixture" is as true of a vegan cheese, and "buttered toast" is toast.
        let is_joined = result.ends_with('-') || rest.starts_with('-');
        if is_prose && is_joined && wording.is_version && mention.is_noun() {
            result += &text[mention.span.clone()];
            continue;
        } else if is_prose
            && mention.usage == Use::Participle
            && mention.key == "butter"
            && is_on_bread(rest)
            && rest.starts_with(' ')
            && !mention.starts_sentence
        {
            done += 1;
            continue;
        }
        let qualified = wording.qualified(mention, &text[mention.span.clone()]);
        let new = match mention.usage {
            _ if qualified.is_some() && wording.conversion.is_one_for_one() => {
                qualified.unwrap_or_default()
            }
            Use::Noun if is_prose => in_prose(&mut result, mention, wording, rest),
            Use::Noun if mention.is_plural => wording.name(true),
            Use::Noun
                if wording.was_flesh
                    && (rest.is_empty()
                        || next.is_some_and(|next| AFTER_A_DISH.has(&next.to_lowercase()))) =>
            {
                wording.name(false)
            }
            Use::Noun => wording.name.clone(),
            Use::Participle if !is_prose && mention.starts_sentence && !rest.trim().is_empty() => {
                suffix = format!(" with {}", wording.name);
                done += rest.len() - rest.trim_start().len();
                continue;
            }
            Use::Verb | Use::Participle => {
                as_verb(&text[mention.span.clone()], mention, wording, rest)
            }
        };
        let new = without_shared_head(new, mention, rest);
        let new = cased(&new, text, &mention.span, mention.starts_sentence);
        // The author may have written "vegan" or "gluten-free" already.
        let first = new.split(' ').next().unwrap_or_default().to_lowercase();
        let said = result.trim_end().rsplit(' ').next().unwrap_or_default();
        if among(&first, QUALIFIERS) && said.eq_ignore_ascii_case(&first) {
            result += new.split_once(' ').map_or("", |(_, rest)| rest);
            continue;
        }
        // "The cornflour mixture mixture"
        if let Some(next) =
            next.filter(|next| MADE_OF_IT.has(next) && new.ends_with(&format!(" {next}")))
        {
            done += next.len() + 1;
        }
        let rest = &text[done..];
        agree_article(&mut result, &new);
        let is_sole_subject = !words_of(&result)
            .iter()
            .rev()
            .take(2)
            .any(|word| word.is("and of"));
        result += &new;
        if let Some((old, new)) = agreeing_verb(rest, &new).filter(|_| is_prose && is_sole_subject)
        {
            done += old.len() + 1;
            result.extend([" ", new]);
        }
    }
    result = result + &text[done..] + &suffix;
    if !suffix.is_empty() && text.starts_with(char::is_uppercase) {
        result = case::capitalised(&result);
    }
    omit::without(result, &gone, is_prose)
}

/// "almond", for "almond extract" in "vanilla and lemon extracts".
fn without_shared_head(new: String, mention: &Mention, rest: &str) -> String {
    let Some((kind, head)) = new.rsplit_once(' ') else {
        return new;
    };
    let is_shared = matches!(&words_of(rest)[..], [and, _, last, ..]
        if and.is("and") && and.span.start == 1 && last.key == plural(head) && last.key != head && !mention.key.ends_with(&last.stem));
    if is_shared { kind.to_owned() } else { new }
}

/// The new name in running text. An amount that stands just before it is converted.
fn in_prose(before: &mut String, mention: &Mention, wording: &Wording, rest: &str) -> String {
    let next = words_of(rest.get(..rest.len().min(24)).unwrap_or_default());
    let is_before =
        |nouns| rest.starts_with(' ') && next.first().is_some_and(|w| among(&w.stem, nouns));
    if is_before(MADE_OF_IT) || is_before(PIECES) || rest.starts_with('-') {
        return singular(&wording.name);
    }
    if wording.was_flesh && is_counted(before) {
        return wording.pieces(mention.is_plural);
    }
    let mut is_several = mention.is_plural && !wording.is_single;
    if let Some((amount, span)) = amount_before(&format!("{before}{}", wording.name), before.len())
        && let Some(new) = wording.convert(&amount)
        && new != amount
        && (amount.unit.is_some() || amount.max_quantity.is_none())
    {
        is_several = new.unit.is_some() || new.quantity > 1.0;
        before.replace_range(span, &wording.conversion.dialect.amount(&new));
    }
    // "an egg" is "the aquafaba".
    if let Some(article) = [" a ", " an "]
        .into_iter()
        .find(|article| before.ends_with(article))
        && !wording.is_counted()
        && (rest.is_empty()
            || rest.starts_with(['.', ','])
            || rest.starts_with(" in")
            || rest.starts_with(" with"))
    {
        before.replace_range(before.len() - article.len().., " the ");
    }
    wording.name(is_several)
}

/// Whether the last words of `before` count what follows: "each", "2", "a stuffed".
fn is_counted(before: &str) -> bool {
    let counts = |word: &Token| word.is(COUNTING) || word.key.parse::<u8>().is_ok();
    match &tokens(before)[..] {
        [.., word, state] if state.key.ends_with("ed") => counts(word),
        [.., word] => counts(word),
        [] => false,
    }
}

/// Whether the object that `rest` starts with is bread, which is spread and not greased.
fn is_on_bread(rest: &str) -> bool {
    let object = words_of(rest.split(['.', ',']).next().unwrap_or_default());
    let has = |nouns: &str| object.iter().take(6).any(|word| among(&word.stem, nouns));
    has("bread toast slice bun roll muffin") && !has("pan tin cup dish sheet")
}

fn as_verb(old: &str, mention: &Mention, wording: &Wording, rest: &str) -> String {
    let is_done = mention.usage == Use::Participle;
    match (mention.key.as_str(), is_done) {
        ("butter", false) if is_on_bread(rest) => format!("spread {} on", wording.name),
        ("butter" | "oil", false) => "grease".to_owned(),
        ("butter", true) => "greased".to_owned(),
        ("flour", false) => "dust".to_owned(),
        ("flour", true) => "dusted".to_owned(),
        (_, true) => "sweetened".to_owned(),
        (_, false) => old.to_lowercase(),
    }
}

/// The verb that `rest` starts with, and its form for the subject `name`, if that is another.
fn agreeing_verb(rest: &str, name: &str) -> Option<(&'static str, &'static str)> {
    let verb = rest.strip_prefix(' ')?.split([' ', ',', '.', ';']).next()?;
    let is_many = is_plural(name) || SAME_IN_PLURAL.iter().any(|noun| name.ends_with(noun));
    let mut forms = AGREEING_VERBS
        .entries()
        .map(|(one, many)| if is_many { (one, many) } else { (many, one) });
    forms.find(|(old, _)| *old == verb)
}

/// Makes a closing "a" or "an" suit the word that comes next.
fn agree_article(text: &mut String, next: &str) {
    let wants_n = next.to_lowercase().starts_with(['a', 'e', 'i', 'o', 'u']);
    let Some(last) = text
        .strip_suffix(' ')
        .and_then(|text| text.rsplit(' ').next())
    else {
        return;
    };
    if last.eq_ignore_ascii_case(if wants_n { "a" } else { "an" }) {
        text.truncate(text.len() - last.len());
        text.push_str(if wants_n { "n " } else { " " });
    }
}
