//! Making labels and text follow a swap.

mod case;
mod lexicon;
mod method;
mod omit;
mod shared;
pub(crate) mod strays;

use crate::language::lists::edit::{COUNTED, MANY, QUALIFIERS};
use rustc_hash::FxHashSet;

use crate::language::conversion::Conversion;
use crate::language::labels::bare;
use crate::model::names::fold;
use crate::model::{Amount, Hierarchy, Kind, NodeId, Type};
use crate::vocab::rg;

use crate::language::inflect::plural;
use crate::language::lists::among;
use crate::language::quantity::amount_before;
use crate::language::tokens::{stemmed, words as words_of};
use case::cased;
pub(crate) use lexicon::{Lexicon, Mention};
use lexicon::{Use, names_of};
pub(crate) use method::{with_action, with_time, with_tool};
pub(crate) use shared::{offers_other_amount, with_parts};

/// What takes an ingredient's place in the words of a recipe.
#[derive(Debug, Clone)]
pub(crate) struct Wording {
    name: String,
    /// The names that are as true of the new food as of the old: "pasta", "cheese".
    shared: FxHashSet<String>,
    synonyms: Vec<String>,
    /// The wider names of the old food. With [`QUALIFIERS`], they are true again: "vegan cheese".
    wider: FxHashSet<String>,
    /// Whether the new food is a version of the old, and so comes in the same pieces.
    pub is_version: bool,
    pub conversion: Conversion,
}

/// What becomes of an ingredient's mentions.
#[derive(Debug, Clone)]
pub(crate) enum Fate {
    Stays,
    Goes,
    Becomes(Wording),
}

impl Wording {
    pub fn new(old: &Type, new: &Type, conversion: Conversion, types: &Hierarchy) -> Self {
        let food = types.food_of(new);
        let name = types.label(if food == types.food_of(old) {
            new
        } else {
            &food
        });
        let name = bare(&name);
        let mut wider = types.ancestors(&food);
        wider.push(food);
        let mut shared: FxHashSet<String> = wider.iter().flat_map(|t| names_of(t, types)).collect();
        let head = name.rsplit(' ').next().unwrap_or_default();
        if types.find(head, Some(Kind::Comestible)).is_empty() {
            shared.insert(stemmed(&words_of(head)));
        }
        let old = types.food_of(old);
        let kinds = types
            .ancestors(&old)
            .into_iter()
            .filter(|ty| ty.is_built_in() && !types.is_marked(ty, rg::GROUP));
        let mut wider: FxHashSet<String> = kinds.flat_map(|ty| names_of(&ty, types)).collect();
        let own = names_of(&old, types);
        wider.retain(|name| !own.contains(name));
        let stem = stemmed(&words_of(head));
        Self {
            name: name.to_owned(),
            is_version: own
                .iter()
                .chain(&wider)
                .any(|own| own.rsplit(' ').next() == Some(&stem)),
            wider,
            synonyms: names_of(&types.food_of(new), types),
            shared,
            conversion,
        }
    }

    /// "vegan cheese" for "cheese", where the new food is vegan cheddar.
    fn qualified(&self, mention: &Mention, old: &str) -> Option<String> {
        let qualifier = self
            .name
            .split(' ')
            .next()
            .filter(|word| among(word, QUALIFIERS))?;
        let is_wider = mention.usage == Use::Noun && self.wider.contains(&mention.key);
        let qualified = format!("{qualifier} {}", old.to_lowercase());
        // Where that is only another name of the new food, the list's own name is clearer.
        (is_wider && !self.synonyms.contains(&stemmed(&words_of(&qualified)))).then_some(qualified)
    }

    fn head(&self) -> String {
        let name = fold(&self.name);
        name.rsplit(' ').next().unwrap_or_default().to_owned()
    }

    /// The amount of the new food for an amount of the old, if it is known.
    pub fn convert(&self, amount: &Amount) -> Option<Amount> {
        self.conversion.apply(amount, self.is_counted())
    }

    /// Whether one can ask for two of it.
    pub fn is_counted(&self) -> bool {
        among(&self.head(), COUNTED) && !self.name.contains("liquid")
    }

    /// The name for several pieces, or else for one piece or some quantity.
    pub fn name(&self, is_several: bool) -> String {
        let head = self.head();
        if among(&head, MANY) || head.ends_with("berry") || (is_several && self.is_counted()) {
            plural(&self.name)
        } else {
            self.name.clone()
        }
    }
}

impl Fate {
    /// Whether a mention would be untrue if it were left.
    pub fn touches(&self, mention: &Mention) -> bool {
        match self {
            Self::Stays => false,
            Self::Goes => true,
            Self::Becomes(wording) => !wording.shared.contains(&mention.key),
        }
    }
}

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
    let mut done = 0;
    for mention in mentions.iter().filter(|m| fate(m.node).touches(m)) {
        result += &text[done..mention.span.start];
        done = mention.span.end;
        let rest = &text[done..];
        let Fate::Becomes(wording) = fate(mention.node) else {
            gone.push(result.len()..result.len() + mention.span.len());
            result += &text[mention.span.clone()];
            continue;
        };
        let qualified = wording.qualified(mention, &text[mention.span.clone()]);
        let new = match mention.usage {
            _ if qualified.is_some() && wording.conversion.is_one_for_one() => {
                qualified.unwrap_or_default()
            }
            Use::Noun if is_prose => in_prose(&mut result, mention, wording, rest),
            Use::Noun if mention.is_plural => wording.name(true),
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
        let new = cased(&new, text, &mention.span, mention.starts_sentence);
        // The author may have written "vegan" or "gluten-free" already.
        let first = new.split(' ').next().unwrap_or_default().to_lowercase();
        let said = result.trim_end().rsplit(' ').next().unwrap_or_default();
        if among(&first, QUALIFIERS) && said.eq_ignore_ascii_case(&first) {
            result += new.split_once(' ').map_or("", |(_, rest)| rest);
            continue;
        }
        agree_article(&mut result, &new);
        result += &new;
    }
    result = result + &text[done..] + &suffix;
    if !suffix.is_empty() && text.starts_with(char::is_uppercase) {
        result = case::capitalised(&result);
    }
    omit::without(result, &gone, is_prose)
}

/// The new name in running text. An amount that stands just before it is converted.
fn in_prose(before: &mut String, mention: &Mention, wording: &Wording, rest: &str) -> String {
    let next = words_of(rest.get(..rest.len().min(24)).unwrap_or_default());
    let is_attribute = rest.starts_with([' ', '-'])
        && next
            .first()
            .is_some_and(|w| w.is("mixture mix pieces slices strips cubes sauce filling"));
    if is_attribute {
        return wording.name.clone();
    }
    let mut is_several = mention.is_plural;
    if let Some((amount, span)) = amount_before(&format!("{before}{}", wording.name), before.len())
        && let Some(new) = wording.convert(&amount)
        && new != amount
        && (amount.unit.is_some() || amount.max_quantity.is_none())
    {
        is_several = new.unit.is_some() || new.quantity > 1.0;
        before.replace_range(span, &new.to_string());
    }
    // "an egg" is "the aquafaba".
    if let Some(article) = [" a ", " an "]
        .into_iter()
        .find(|article| before.ends_with(article))
        && !wording.is_counted()
        && (rest.is_empty() || rest.starts_with(['.', ',']) || rest.starts_with(" in"))
    {
        before.replace_range(before.len() - article.len().., " the ");
    }
    wording.name(is_several)
}

fn as_verb(old: &str, mention: &Mention, wording: &Wording, rest: &str) -> String {
    let is_done = mention.usage == Use::Participle;
    let object = words_of(rest.split(['.', ',']).next().unwrap_or_default());
    let is_spread = object
        .iter()
        .take(6)
        .any(|w| among(&w.stem, "bread toast slice bun roll muffin"));
    match (mention.key.as_str(), is_done) {
        ("butter", false) if is_spread => format!("spread {} on", wording.name),
        ("butter" | "oil", false) => "grease".to_owned(),
        ("butter", true) => "greased".to_owned(),
        ("flour", false) => "dust".to_owned(),
        ("flour", true) => "dusted".to_owned(),
        (_, true) => "sweetened".to_owned(),
        (_, false) => old.to_lowercase(),
    }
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

/// The label of the form of `food` that is in the state of `form`, unless that is as bought:
/// *fried onion* and *shallot* give "fried shallot".
pub(crate) fn restated(form: &Type, food: &Type, types: &Hierarchy) -> Option<String> {
    let label = types.label(form);
    let label = bare(&label);
    let (words, name) = (
        words_of(label),
        words_of(&types.label(&types.food_of(form))),
    );
    let start = words
        .windows(name.len().max(1))
        .position(|run| stemmed(run) == stemmed(&name))?;
    let mut others = words[..start].iter().chain(&words[start + name.len()..]);
    others.find(|word| !word.is("raw uncooked whole fresh dried plain"))?;
    let span = words[start].span.start..words[start + name.len() - 1].span.end;
    Some(format!(
        "{}{}{}",
        &label[..span.start],
        types.label(food),
        &label[span.end..]
    ))
}

/// Whether a text has the head noun of a food's name, or its whole name.
pub(crate) fn names_food(text: &str, food: &Type, types: &Hierarchy) -> bool {
    let text = format!(" {} ", stemmed(&words_of(text)));
    let mut names = names_of(food, types);
    names.extend(
        names
            .first()
            .and_then(|name| name.rsplit(' ').next())
            .map(str::to_owned),
    );
    names.iter().any(|name| text.contains(&format!(" {name} ")))
}
