//! From the foods that a text names to the places that they fill, each with its options.

use std::ops::Range;

use super::scan::{Compound, Named, Scanner, clause, has_phrase, is_stop};
use crate::language::claims::{diet_claimed, phrase_at};
use crate::language::lists::lines::PIECES;
use crate::language::lists::named::{
    CHOICES, EVERYDAY, EXAMPLES, HEDGES, JOINERS, OPTIONAL, OPTIONAL_FILLERS,
};
use crate::language::read::modifiers::plain;
use crate::language::tokens::{Token, joined, stemmed, tokens};
use crate::model::Type;

/// What a text means by naming a food.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It goes in.
    Ingredient,
    /// It is one kind of a food that goes in: "oil, such as peanut".
    Example,
    /// The cook may leave it out.
    Optional,
    /// It is to go beside the dish.
    Served,
    /// It is either bought, or what the recipe calls something that it makes.
    Doubtful,
}

/// A place for one food.
#[derive(Debug, Clone)]
pub(crate) struct Slot {
    /// What may fill it, the author's first choice first. Each option is all the foods of one
    /// name, with its head last: honey and mustard, for "honey mustard".
    pub options: Vec<Vec<Named>>,
    pub role: Role,
    pub(super) words: Range<usize>,
}

/// The foods after which another's name only gives a flavour: "walnut or raisin bread".
const FLAVOURS: &str = "produce nut-or-seed flavouring meat seafood grain chocolate-of-any-kind";

impl Scanner<'_> {
    /// The foods that an ingredient's line, or a food's label, names.
    pub fn in_line(&self, text: &str) -> Vec<Slot> {
        let tokens = tokens(text);
        let mut compounds = self.compounds(&tokens);
        let mut place = 0;
        compounds.retain(|it| {
            place += 1;
            let is_note = it.words.len() == 1 && EVERYDAY.has(&it.foods[0].name);
            !is_purpose(it.words.start, &tokens) && (place == 1 || it.foods[0].is_extra || !is_note)
        });
        let mut slots = self.slots(compounds, &tokens);
        for slot in &mut slots {
            if is_optional(&slot.words, &tokens) {
                slot.role = Role::Optional;
            }
        }
        slots
    }

    /// Whether each word of a text is in the name of a food, is a claim, or leaves a food what it is.
    pub fn explains(&self, text: &str, slots: &[Slot]) -> bool {
        let tokens = tokens(text);
        let mut is_explained = plain(&tokens);
        for named in slots.iter().flat_map(|slot| slot.options.iter().flatten()) {
            is_explained[named.words.clone()].fill(true);
        }
        for at in 0..tokens.len() {
            let claimed = diet_claimed(&tokens[at..]).map_or(0, |(length, _)| length);
            is_explained[at..at + claimed].fill(true);
            if at > 0 && tokens[at].is("style") {
                is_explained[at - 1] = true;
            }
        }
        !slots.is_empty() && !is_explained.contains(&false)
    }

    /// The diets that the whole of a name claims to fit: "vegan", of "vegan zorblax".
    pub fn claims_of(name: &str) -> Vec<Type> {
        let tokens = tokens(name);
        let is_one_food = !(tokens.iter()).any(|it| it.is(JOINERS) || it.is("or not non / ,"));
        let claims = (0..tokens.len()).filter_map(|at| diet_claimed(&tokens[at..]));
        claims
            .filter(|_| is_one_food)
            .map(|(_, diet)| diet)
            .collect()
    }

    /// Whether a line has a word such as "optional", whatever that is said of.
    pub fn speaks_of_options(text: &str) -> bool {
        let tokens = tokens(text);
        has_phrase(OPTIONAL, 0..tokens.len(), &tokens)
    }

    /// Gathers the foods that are offered for one another.
    pub(super) fn slots(&self, compounds: Vec<Compound>, tokens: &[Token]) -> Vec<Slot> {
        let mut slots: Vec<Slot> = Vec::new();
        // The slot that a note in brackets narrows: "milk (almond or soy)".
        let mut narrowed: Option<Slot> = None;
        for mut compound in compounds {
            let start = compound.words.start;
            let gap = slots.last().map_or(0, |last| last.words.end)..start;
            let is_choice = !slots.is_empty() && is_choice(&gap, &compound.words, tokens);
            let is_example = is_example(&gap, tokens);
            if !is_choice {
                let is_aside = matches!(&tokens[gap.clone()], [open] if open.is("("));
                narrowed = slots.last().filter(|_| is_aside || is_example).cloned();
            }
            let whole = narrowed.as_ref().and_then(|slot| slot.options[0].last());
            if whole.is_some_and(|head| self.complete(&mut compound.foods, head, tokens))
                && !is_choice
                && !is_example
            {
                slots.pop();
            }
            let (words, options) = (compound.words.clone(), self.options(compound));
            if !is_choice {
                let role = if is_example {
                    Role::Example
                } else {
                    Role::Ingredient
                };
                slots.push(Slot {
                    options,
                    role,
                    words,
                });
                continue;
            }
            if tokens[gap.start].is(",") {
                gather_list(&mut slots, tokens);
            }
            if let Some(slot) = slots.last_mut() {
                if gap.len() <= 2 && !tokens[gap.start].is("(") {
                    for earlier in &mut slot.options {
                        self.share_head(earlier, &options[0], tokens);
                    }
                }
                slot.options.extend(options);
                slot.words.end = words.end;
            }
        }
        slots
    }

    /// A food as it is named, and then in each version that the text offers.
    fn options(&self, compound: Compound) -> Vec<Vec<Named>> {
        let version = |claim| {
            let claimed = |named: &Named| Named {
                food: self.foods.version(&named.food, claim),
                ..named.clone()
            };
            compound.foods.iter().map(claimed).collect()
        };
        let offered: Vec<Vec<Named>> = compound.offered.iter().map(version).collect();
        [compound.foods].into_iter().chain(offered).collect()
    }

    /// Takes a lone name for the food that it makes with the last words of `whole`, if there is
    /// one: "almond" with "soy milk".
    fn complete(&self, option: &mut [Named], whole: &Named, tokens: &[Token]) -> bool {
        let [named] = option else {
            return false;
        };
        let own = joined(&tokens[named.words.clone()]);
        let mut endings = whole.words.clone().map(|at| &tokens[at..whole.words.end]);
        let found = endings.find_map(|end| {
            let food = self.called(&format!("{own} {}", joined(end)))?;
            Some((food, format!("{} {}", named.name, stemmed(end))))
        });
        let Some((food, name)) = found.filter(|_| named.food == named.plain) else {
            return false;
        };
        (named.food, named.plain, named.name) = (food.clone(), food, name);
        true
    }

    /// Gives the first option of "walnut or raisin bread" the head of the second.
    fn share_head(&self, option: &mut Vec<Named>, later: &[Named], tokens: &[Token]) {
        let (Some(first), Some(head)) = (later.first(), later.last()) else {
            return;
        };
        let words = first.words.start..head.words.end;
        let is_flavour = |food| self.foods.is_under(food, FLAVOURS);
        let tail = Named {
            words: words.start + 1..words.end,
            ..head.clone()
        };
        if words.len() < 2 || self.complete(option, &tail, tokens) {
            return;
        }
        let [lead, last] = [words.start, words.end - 1].map(|at| self.called(&tokens[at].key));
        if let ([only], Some(lead), Some(last)) = (option.as_slice(), &lead, last)
            && is_flavour(&only.food)
            && is_flavour(lead)
        {
            let (food, plain) = (last.clone(), last);
            option.push(Named {
                food,
                plain,
                ..tail
            });
        }
    }
}

/// Makes one slot of those that only commas part: "butter, ghee, or oil".
fn gather_list(slots: &mut Vec<Slot>, tokens: &[Token]) {
    while let [.., before, last] = slots.as_mut_slice()
        && matches!(&tokens[before.words.end..last.words.start], [mark] if mark.is(","))
    {
        before.options.append(&mut last.options);
        before.words.end = last.words.end;
        slots.pop();
    }
}

/// The tokens of a gap after its last mark.
fn last_clause<'a>(gap: &Range<usize>, tokens: &'a [Token]) -> &'a [Token] {
    let gap = &tokens[gap.clone()];
    &gap[gap.iter().rposition(is_stop).map_or(0, |at| at + 1)..]
}

/// Whether the words between two foods offer the second for the first.
fn is_choice(gap: &Range<usize>, second: &Range<usize>, tokens: &[Token]) -> bool {
    let lead = last_clause(gap, tokens);
    let lead = &lead[lead.iter().take_while(|word| word.is(PIECES)).count()..];
    let note = clause(second.start, tokens);
    let is_hedged = has_phrase(HEDGES, note.clone(), tokens)
        || (note.clone()).any(|at| diet_claimed(&tokens[at..]).is_some());
    let offers = |word: &Token| word.is(CHOICES) && !word.is("or /") || word.is("use") && is_hedged;
    let offered = match lead.iter().rposition(offers) {
        Some(verb) => lead[verb + 1..]
            .iter()
            .filter(|word| !word.is("with"))
            .collect(),
        None if lead.first().is_some_and(|word| word.is(CHOICES)) => Vec::from_iter(&lead[1..]),
        None => return false,
    };
    // "Peanuts (or honey roasted)" offers no other food.
    let is_manner =
        (tokens.get(second.end)).is_some_and(|it| it.is_joined && it.key.ends_with("ed"));
    let is_verb_phrase = offered.iter().any(|word| word.is(JOINERS)) || offered.len() > 6;
    let is_new_sentence = tokens[gap.clone()]
        .iter()
        .any(|it| it.starts_sentence && it.depth == 0);
    !(is_manner || is_verb_phrase || is_new_sentence)
}

fn is_example(gap: &Range<usize>, tokens: &[Token]) -> bool {
    gap.clone().any(|at| {
        phrase_at(EXAMPLES, &tokens[at..gap.end]).is_some_and(|(length, _)| {
            let rest = &tokens[at + length..gap.end];
            let is_liking = at > 0 && tokens[at - 1].is("you i we");
            !is_liking && rest.len() <= 3 && !rest.iter().any(|word| word.is(JOINERS))
        })
    })
}

/// Whether a food is only what the line's own is for: "oil, for frying the chicken".
fn is_purpose(start: usize, tokens: &[Token]) -> bool {
    let is_filler = |word: &&Token| {
        word.is("the a your inch cm one") || word.is_number() || word.key.ends_with("ing")
    };
    let before = tokens[..start].iter().enumerate().rev();
    let mut before = before.skip_while(|(_, word)| is_filler(word));
    let is_bare_gerund = start > 0 && tokens[start - 1].is("serving topping garnishing");
    (before.next()).is_some_and(|(at, word)| at > 0 && word.is("for")) && !is_bare_gerund
}

/// Whether a line leaves a food to the cook. "Almonds, toasted if you like" does not.
fn is_optional(words: &Range<usize>, tokens: &[Token]) -> bool {
    (0..tokens.len()).any(|at| {
        let Some((length, _)) = phrase_at(OPTIONAL, &tokens[at..]) else {
            return false;
        };
        let note = clause(at, tokens);
        let is_filler = |place: usize| {
            (at..at + length).contains(&place)
                || tokens[place].is(OPTIONAL_FILLERS)
                || diet_claimed(&tokens[place..]).is_some()
                || tokens[place].is("free")
        };
        if at < words.start {
            return note.contains(&words.start) || note.start == 0;
        }
        let is_of_more = (tokens[words.end.min(at)..at].iter())
            .any(|word| word.is("plus more extra additional with and add"));
        (note.start.max(words.end)..note.end).all(is_filler) && !is_of_more
    })
}
