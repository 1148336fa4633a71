//! A whole line: its foods, each with its amount and its preparation.

use super::chunks::{self, Joint};
use super::entries::{Entries, Entry};
use super::head::Name;
use super::notes::{note, preparation};
use super::parts::{Part, Reader};
use super::senses::{self, Sense};
use crate::language::foods::{Foods, Scope};
use crate::language::inflect::{is_plural, singulars};
use crate::language::lists::lines::{EDIBLE_WARE, LABELS, WARE};
use crate::language::read::headings;
use crate::language::read::link::{Certainty, Link};
use crate::language::read::modifiers::opens_note;
use crate::language::tokens::{Token, joined, tokens};
use crate::language::vocabulary::EQUIPMENT;
use crate::model::names::fold;
use crate::model::{Amount, Hierarchy, Type};

/// How many tokens of a line are read. The rest is kept as text.
const MOST_TOKENS: usize = 200;

/// What a line says.
#[derive(Debug, Clone, Default)]
pub(in crate::language::read) struct Line {
    /// Its ingredients. There is at least one.
    pub entries: Vec<Entry>,
    pub note: Option<String>,
    /// Whether what it lists is no food but a tool.
    pub is_equipment: bool,
}

/// The food that a name or a whole ingredient line means, or the first if it names several.
///
/// ```
/// use mirepoix::formats::written::{Certainty, link};
///
/// let types = mirepoix::Cookbook::kitchen()?.hierarchy();
/// assert_eq!(link("2 large eggplants, diced", &types).label, "aubergine");
/// assert_eq!(link("tigernut butter", &types).certainty, Certainty::Unlinked);
/// # Ok::<(), mirepoix::Error>(())
/// ```
pub fn link(name: &str, types: &Hierarchy) -> Link {
    let mut line = Line::read(name, None, &Foods::new(types), false);
    line.entries.swap_remove(0).named.link
}

/// Each food that a line lists.
pub(crate) fn links(text: &str, amount: Option<&Amount>, foods: &Foods<'_>) -> Vec<Link> {
    let entries = Line::read(text, amount, foods, false).entries.into_iter();
    entries.map(|entry| entry.named.link).collect()
}

impl Line {
    /// Reads `text`. `amount` is given where the source marks it apart.
    pub fn read(text: &str, amount: Option<&Amount>, foods: &Foods<'_>, is_foreign: bool) -> Self {
        let mut all = tokens(text);
        all.truncate(MOST_TOKENS);
        let heading = headings::leading(text).and_then(|_| all.iter().position(|it| it.is("]")));
        all.drain(
            ..heading
                .filter(|end| end + 1 < all.len())
                .map_or(0, |end| end + 1),
        );
        let reader = Reader {
            text,
            foods,
            scopes: if is_foreign {
                &[Scope::Foreign]
            } else {
                &[Scope::Everyday, Scope::Reference]
            },
            is_measured: amount.is_some() || Amount::find(text).is_some(),
        };
        let parts = reader.parts(chunks::of(without_label(&all), foods));
        let Entries { mut entries } = Entries::read(&reader, &parts);
        let ends: Vec<usize> = entries
            .iter()
            .skip(1)
            .map(|entry| entry.part.start)
            .chain([text.len()])
            .collect();
        let is_for_each = all
            .iter()
            .any(|token| token.is("each") && token.span.end <= entries[0].named.span.start);
        let mut shared = None;
        for (entry, end) in entries.iter_mut().zip(ends) {
            entry.part = entry.part.start.min(end)..end;
            let own = entry.part.clone();
            let words = &all[all.partition_point(|t| t.span.start < own.start)
                ..all.partition_point(|t| t.span.start < own.end)];
            let given = amount.filter(|_| own.start == 0).cloned();
            entry.amount = given
                .or_else(|| Some(Amount::find(&text[own])?.0))
                .or(shared.clone());
            shared = entry.amount.clone().filter(|_| is_for_each);
            entry.optional =
                is_optional(words) || is_optional(&all[..all.len() - without_label(&all).len()]);
            if !is_foreign {
                settle_sense(entry, &all, foods);
                entry.preparation = preparation(words, &entry.named, foods);
            }
        }
        let end = entries.iter().map(|entry| entry.named.span.end).max();
        Self {
            is_equipment: !is_foreign && lists_equipment(&parts, foods),
            note: note(&text[end.unwrap_or(0)..]),
            entries,
        }
    }
}

/// The tokens after a label such as "To serve:".
fn without_label(all: &[Token]) -> &[Token] {
    let colon = all
        .iter()
        .take(8)
        .position(|token| token.is(":") && token.depth == 0);
    let is_label = |&colon: &usize| {
        let label = &all[..colon];
        label.iter().any(|token| token.is(LABELS)) && !label[0].is_number() && colon + 1 < all.len()
    };
    colon
        .filter(is_label)
        .map_or(all, |colon| &all[colon + 1..])
}

fn is_optional(words: &[Token]) -> bool {
    let is_a_wish =
        |pair: &[Token]| pair[0].is("if you") && pair[1].is("desired liked wished using like wish");
    words.iter().any(|token| token.is("optional optionally")) || words.windows(2).any(is_a_wish)
}

/// Gives a name that has two meanings the one that the line points to.
fn settle_sense(entry: &mut Entry, line: &[Token], foods: &Foods<'_>) {
    let link = &mut entry.named.link;
    let name = fold(&link.name);
    if !link.food.is_built_in() || foods.corrected(&name).is_some() {
        return;
    }
    let noun = match link.kind {
        Some(_) if name.ends_with(" peppers") || name.ends_with(" pepper") => {
            name.rsplit(' ').next().unwrap_or(&name)
        }
        _ => &name,
    };
    let is_its_usual = |food: Type| food == link.food;
    if link.kind.is_some()
        && !foods
            .called(noun, Scope::Everyday)
            .is_some_and(is_its_usual)
    {
        return;
    }
    let other = match senses::of(noun, entry.amount.as_ref(), line) {
        Sense::Usual => return,
        Sense::Other(name) => foods.called(name, Scope::Everyday),
        Sense::Unknown => None,
    };
    link.certainty = if other.is_some() {
        Certainty::Guessed
    } else {
        Certainty::Unlinked
    };
    link.food = other.unwrap_or_else(|| foods.unlinked(&link.name));
    link.label = foods.types.label(&link.food);
    link.kind = link
        .kind
        .take()
        .map(|kind| foods.kind_like(&kind, &link.food));
}

/// Whether the first thing that a line names is a tool, as in "a coffee or spice grinder".
fn lists_equipment(parts: &[Part], foods: &Foods<'_>) -> bool {
    let main = parts.iter().position(Part::has_noun).unwrap_or(0);
    let is_attribute = |part: &Part| {
        part.chunk
            .tokens
            .last()
            .is_some_and(|last| !is_plural(&last.key))
    };
    let shares_head = |next: &Part| {
        next.chunk.joint == Joint::Or && !next.chunk.joining.iter().any(Token::is_word)
    };
    match &parts[main..] {
        [first, next, ..]
            if is_attribute(first)
                && (shares_head(next)
                    || (first.known.is_none() && next.chunk.joint == Joint::Or)) =>
        {
            is_equipment(first, foods) || is_equipment(next, foods)
        }
        [first, ..] => is_equipment(first, foods),
        [] => false,
    }
}

/// Whether a phrase names a tool: "8 bamboo skewers", but not "8 chicken skewers".
fn is_equipment(part: &Part, foods: &Foods<'_>) -> bool {
    let tokens = &part.chunk.tokens;
    let Some(end) = tokens.iter().rposition(|token| !opens_note(token)) else {
        return false;
    };
    let is_tool = |start: &usize| {
        let name = &tokens[*start..=end];
        let is_ware = singulars(&joined(name)).iter().any(|name| WARE.has(name));
        is_ware
            || EQUIPMENT
                .noun_starting(name)
                .is_some_and(|(_, length)| length == name.len())
    };
    let Some(start) = (end.saturating_sub(2)..=end).find(is_tool) else {
        return false;
    };
    let is_food = |place: usize| foods.called(&tokens[place].key, Scope::Everyday).is_some();
    let may_be_eaten =
        start == end && EDIBLE_WARE.has(&tokens[end].stem) && (0..start).any(is_food);
    let is_named = |(_, name): &(_, Name)| name.words.start <= start && name.words.end > end;
    !may_be_eaten && !part.known.as_ref().is_some_and(is_named)
}
