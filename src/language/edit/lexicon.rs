//! The places where a text names the ingredients that change, as its mentions give them.

use std::cell::RefCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::inflect::is_plural;
use crate::language::labels;
use crate::language::lists::edit::{NOT_FOOD, PARTS, VAGUE, VARIETIES};
use crate::language::lists::lines::FRUIT_PARTS;
use crate::language::read::Roll;
use crate::language::tokens::{Token, joined, stemmed, words as words_of};
use crate::model::{self, Hierarchy, Kind, NodeId, Recipe, Referent, Type};

/// How a text uses a food's name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    Noun,
    /// "Butter the tin."
    Verb,
    /// "a buttered tin"
    Participle,
}

/// A place where a text names an ingredient that changes.
#[derive(Debug, Clone)]
pub(crate) struct Mention {
    pub node: NodeId,
    pub span: Range<usize>,
    pub key: String,
    pub usage: Use,
    pub is_plural: bool,
    pub starts_sentence: bool,
}

impl Mention {
    pub fn is_noun(&self) -> bool {
        self.usage == Use::Noun
    }
}

/// A text, and the node that it stands at.
type Placed = (String, Option<NodeId>);

/// The mentions of the changing ingredients of a recipe.
pub(crate) struct Lexicon<'a> {
    recipe: &'a Recipe,
    pub(super) types: &'a Hierarchy,
    changing: FxHashSet<NodeId>,
    /// Reads the texts that have no mentions of their own, such as the labels of types.
    roll: Option<Roll<'a>>,
    read: RefCell<FxHashMap<Placed, Vec<model::Mention>>>,
    downstream: RefCell<FxHashMap<NodeId, FxHashSet<NodeId>>>,
}

/// The keys of a type's label and synonyms.
pub(super) fn names_of(ty: &Type, types: &Hierarchy) -> Vec<String> {
    let names = [types.label(ty)].into_iter().chain(types.synonyms(ty));
    let plain = |name: String| stemmed(&words_of(labels::bare(&name)));
    names.map(plain).filter(|name| !name.is_empty()).collect()
}

impl<'a> Lexicon<'a> {
    pub fn new(recipe: &'a Recipe, types: &'a Hierarchy, changing: FxHashSet<NodeId>) -> Self {
        Self {
            recipe,
            types,
            roll: (!changing.is_empty()).then(|| Roll::new(recipe, types)),
            changing,
            read: RefCell::default(),
            downstream: RefCell::default(),
        }
    }

    pub fn is_upstream(&self, ingredient: NodeId, node: NodeId) -> bool {
        let mut downstream = self.downstream.borrow_mut();
        let reach = || self.recipe.downstream(ingredient).into_iter().collect();
        downstream
            .entry(ingredient)
            .or_insert_with(reach)
            .contains(&node)
    }

    /// All the mentions in a text at the node `at`: the stored ones if it has any, and else new ones.
    fn all(&self, text: &str, at: Option<NodeId>) -> Vec<model::Mention> {
        let (recipe, details) = (self.recipe, self.recipe.details());
        let of_step = at.map(|at| {
            (
                recipe[at].details.text.as_deref(),
                &recipe[at].details.mentions,
            )
        });
        let of_remarks = details
            .remarks
            .iter()
            .map(|remark| (Some(remark.text.as_str()), &remark.mentions));
        let mut stored = of_step
            .into_iter()
            .chain([(Some(recipe.title()), &details.mentions)])
            .chain(of_remarks);
        if let Some((_, mentions)) =
            stored.find(|(own, mentions)| *own == Some(text) && !mentions.is_empty())
        {
            return mentions.clone();
        }
        let read = || {
            self.roll
                .iter()
                .flat_map(|roll| roll.read(text, at))
                .collect()
        };
        self.read
            .borrow_mut()
            .entry((text.to_owned(), at))
            .or_insert_with(read)
            .clone()
    }

    /// The mentions of changing ingredients in the label or text of the node `at`, in order.
    /// Only prose has verbs.
    pub fn mentions(&self, text: &str, at: Option<NodeId>, is_prose: bool) -> Vec<Mention> {
        if self.changing.is_empty() {
            return Vec::new();
        }
        let mut named: Vec<(Range<usize>, NodeId)> = Vec::new();
        for mention in self.all(text, at) {
            if let Referent::Node(name) = &mention.referent {
                let ingredient = self
                    .recipe
                    .node_named(name)
                    .filter(|&id| self.recipe[id].before.is_empty());
                named.extend(ingredient.map(|node| (mention.span(), node)));
            }
        }
        named.sort_by_key(|(span, node)| (span.start, span.end, *node));
        let words = words_of(text);
        let mut mentions: Vec<Mention> = Vec::new();
        // Words for several foods, such as "the meats", change only if all of those do.
        for same in named.chunk_by(|a, b| a.0 == b.0) {
            let (span, node) = &same[0];
            let free = mentions.last().map_or(0, |last| last.span.end);
            if span.start >= free && same.iter().all(|(_, node)| self.changing.contains(node)) {
                let place = |byte: usize| words.partition_point(|word| word.span.start < byte);
                mentions.extend(self.mention(
                    &words,
                    place(span.start)..place(span.end),
                    place(free),
                    *node,
                    is_prose,
                ));
            }
        }
        mentions
    }

    /// What is to be replaced where the words `run` name `node`. Those before `free` are taken.
    fn mention(
        &self,
        words: &[Token],
        run: Range<usize>,
        free: usize,
        node: NodeId,
        is_prose: bool,
    ) -> Option<Mention> {
        let first = words[run.clone()].first()?;
        let done = first
            .key
            .strip_suffix("ed")
            .filter(|_| run.len() == 1 && first.is("buttered floured honeyed oiled"));
        let (usage, run) = match done {
            Some(_) => (Use::Participle, run),
            None if is_prose && self.is_verb(words, &run) => (Use::Verb, run),
            None if self.is_dish_of(&words[run.clone()], node) => return None,
            None if !is_prose && !self.is_name_of(&words[run.clone()], node) => return None,
            None => (Use::Noun, self.name_around(words, run, free, node)?),
        };
        let (first, last) = (&words[run.start], &words[run.end - 1]);
        Some(Mention {
            node,
            span: first.span.start..last.span.end,
            usage,
            is_plural: is_plural(&last.key),
            starts_sentence: first.starts_sentence,
            key: done.map_or_else(|| stemmed(&words[run]), |food| stemmed(&words_of(food))),
        })
    }

    pub(super) fn is_verb(&self, words: &[Token], run: &Range<usize>) -> bool {
        let [word] = &words[run.clone()] else {
            return false;
        };
        let before = words[..run.start].last().filter(|_| !word.starts_sentence);
        let after = words.get(run.end).filter(|next| next.is_joined);
        let has_object = after.is_some_and(|w| {
            w.is("the a an your each both it them two") || (w.is("together") && word.is("cream"))
        });
        let is_led =
            before.is_none_or(|w| w.is("then lightly generously finely roughly liberally"));
        // "Butter and flour 2 tins"
        let is_paired = matches!(&words[..run.start], [.., other, and] if and.is("and") && other.is("butter grease oil") && word.is("flour"))
            && after.is_some_and(|w| {
                w.is_number() || !w.is("in to with until and into together mixture over")
            });
        let has_object = has_object || is_paired;
        let is_linked = !word.is_joined || before.is_some_and(|w| w.is("and to or"));
        let can_be = || {
            word.is("butter flour oil cream")
                || (!is_plural(&word.key)
                    && self.types.kitchen_called(&word.key, Kind::Action).is_some())
        };
        let is_subject = after.is_none_or(|w| w.is("is will should can may has must"));
        ((is_led && !is_subject) || (is_linked && has_object)) && can_be()
    }

    /// Whether some words are more than an attribute of the food, as "chocolate" is of a cake mix.
    fn is_name_of(&self, words: &[Token], node: NodeId) -> bool {
        let (types, ty) = (self.types, &self.recipe[node].ty);
        let twin = types.kitchen_twin(&types.food_of(ty));
        let wider = [ty]
            .into_iter()
            .chain(&twin)
            .flat_map(|ty| types.above(ty).keys().cloned().collect::<Vec<_>>());
        let mut names = wider.flat_map(|ty| names_of(&ty, types));
        let is_head = |name: String| {
            words
                .iter()
                .any(|word| name.rsplit(' ').next() == Some(&word.stem))
        };
        words
            .iter()
            .any(|word| PARTS.has(&word.stem) || word.is("cheese"))
            || names.any(is_head)
    }

    /// Whether some words name a dish that is made of the food: "ice cream", "the pizza".
    fn is_dish_of(&self, words: &[Token], node: NodeId) -> bool {
        let (types, food) = (self.types, self.types.food_of(&self.recipe[node].ty));
        let other = types.kitchen_called(&joined(words), Kind::Comestible);
        let is_own = || names_of(&food, types).contains(&stemmed(words));
        other.is_some_and(|other| {
            types.is_subtype(&other, &Type::kitchen("dish"))
                && !types.same_branch(&other, &food)
                && !is_own()
                && !types.is_subtype(&food, &Type::kitchen("dish"))
        })
    }

    /// The words that go with the food's name: "boneless chicken thighs", but of "lemon zest" only
    /// "lemon". None if they would be as true of another food, as "the sauce" is.
    fn name_around(
        &self,
        words: &[Token],
        mut run: Range<usize>,
        free: usize,
        node: NodeId,
    ) -> Option<Range<usize>> {
        let own = names_of(&self.types.food_of(&self.recipe[node].ty), self.types);
        let last = &words[run.end - 1];
        let is_own = own
            .iter()
            .any(|name| name.rsplit(' ').next() == Some(&last.stem));
        if last.is(FRUIT_PARTS) && !is_own && !last.is("yolk yolks white whites meat leaves") {
            run.end -= 1;
        }
        let key = stemmed(&words[run.clone()]);
        let follows = |at: usize| words.get(at).filter(|word| word.is_joined);
        let is_egg = self
            .types
            .is_subtype(&self.recipe[node].ty, &Type::kitchen("egg-or-egg-product"));
        let is_vague = VAGUE.has(&key) && !own.contains(&key) && !(last.is("whites") && is_egg);
        if run.is_empty() || is_vague || follows(run.end).is_some_and(|word| word.is(NOT_FOOD)) {
            return None;
        }
        let is_cheese = self
            .types
            .is_subtype(&self.recipe[node].ty, &Type::kitchen("cheese"));
        let is_part = |word: &Token| PARTS.has(&word.stem) || (is_cheese && word.is("cheese"));
        while follows(run.end).is_some_and(is_part) {
            run.end += 1;
        }
        let is_variety = |place: usize| {
            let is_quantifier = words[place].is("all") && !words[place + 1].is("purpose");
            let ends_compound = words[place].is_hyphenated && !words[place - 1].is(VARIETIES);
            words[place].is(VARIETIES)
                && words[place + 1].is_joined
                && !is_quantifier
                && !ends_compound
        };
        while run.start > free && is_variety(run.start - 1) {
            run.start -= 1;
        }
        Some(run)
    }
}
