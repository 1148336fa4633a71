//! Finding where a text names the ingredients that change.

use crate::language::lists::edit::{FROM_IT, NOT_FOOD, PARTS, VAGUE, VARIETIES};
use std::cell::RefCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::inflect::is_plural;
use crate::language::lists::among;
use crate::language::tokens::{Token, stemmed, words as words_of};
use crate::model::{Hierarchy, Kind, NodeId, Recipe, Type};
use crate::vocab::rg;

/// The most words in a name.
const LONGEST: usize = 5;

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

/// The names by which a recipe's text may call its ingredients.
pub(crate) struct Lexicon<'a> {
    recipe: &'a Recipe,
    pub(super) types: &'a Hierarchy,
    changing: FxHashSet<NodeId>,
    /// The ingredients that each name may mean, and whether it is only a wider or shorter name.
    names: FxHashMap<String, Vec<(bool, NodeId)>>,
    downstream: RefCell<FxHashMap<NodeId, FxHashSet<NodeId>>>,
}

/// The keys of a type's label and synonyms.
pub(super) fn names_of(ty: &Type, types: &Hierarchy) -> Vec<String> {
    let names = [types.label(ty)].into_iter().chain(types.synonyms(ty));
    let plain = |name: String| {
        let name = name.split(" (").next().unwrap_or_default();
        stemmed(&words_of(
            name.strip_suffix(" food product").unwrap_or(name),
        ))
    };
    names.map(plain).filter(|name| !name.is_empty()).collect()
}

impl<'a> Lexicon<'a> {
    pub fn new(recipe: &'a Recipe, types: &'a Hierarchy, changing: FxHashSet<NodeId>) -> Self {
        let mut lexicon = Self {
            recipe,
            types,
            changing,
            names: FxHashMap::default(),
            downstream: RefCell::default(),
        };
        if !lexicon.changing.is_empty() {
            recipe.inputs().for_each(|node| lexicon.learn(node));
        }
        lexicon
    }

    fn learn(&mut self, node: NodeId) {
        let (types, own) = (self.types, &self.recipe[node]);
        let food = types.food_of(&own.ty);
        let mut exact = names_of(&food, types);
        exact.extend(
            types
                .kitchen_twin(&food)
                .iter()
                .flat_map(|twin| names_of(twin, types)),
        );
        let head = exact.first().and_then(|name| name.rsplit(' ').next());
        let mut loose = Vec::from_iter(head.map(str::to_owned));
        if super::restated(&own.ty, &food, types).is_none() {
            exact.extend(names_of(&own.ty, types));
        }
        let is_telling = |wider: &Type| {
            let is_class = types.is_marked(wider, rg::GROUP) && wider.name() != "nut";
            !wider.is_root() && !is_class && wider.is_built_in() == food.is_built_in()
        };
        for wider in types
            .ancestors(&food)
            .iter()
            .filter(|wider| is_telling(wider))
        {
            loose.extend(names_of(wider, types));
        }
        let line = words_of(own.details.text.as_deref().unwrap_or_default());
        let parts = line.into_iter().filter(|token| among(&token.stem, PARTS));
        loose.extend(parts.map(|token| token.stem));
        if types.is_subtype(&food, &Type::kitchen("pasta")) {
            loose.push("noodle".to_owned());
        }
        loose.retain(|name| !among(name, VAGUE) && !exact.contains(name));
        for (is_loose, names) in [(false, exact), (true, loose)] {
            for name in names {
                let meanings = self.names.entry(name).or_default();
                meanings.extend(
                    (meanings.last() != Some(&(is_loose, node))).then_some((is_loose, node)),
                );
            }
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

    /// The ingredient that a name most likely means in the label or text of the node `at`.
    fn meaning(&self, name: &str, at: Option<NodeId>) -> Option<NodeId> {
        let meanings = self.names.get(name)?;
        if !meanings
            .iter()
            .any(|(_, node)| self.changing.contains(node))
            || meanings.len() == 1
        {
            return meanings.first().map(|(_, node)| *node);
        }
        let rank = |&&(is_loose, node): &&(bool, NodeId)| {
            let is_upstream = at.is_none_or(|at| self.is_upstream(node, at));
            let is_direct = at.is_some_and(|at| self.recipe[node].after.contains(&at));
            (
                !is_upstream,
                !is_direct,
                is_loose,
                self.changing.contains(&node),
            )
        };
        // A head noun, as in "peanut butter", yields to a food that has just that name.
        let has_exact = meanings.iter().any(|(is_loose, _)| !is_loose);
        let is_true_of = |node: NodeId| {
            let wider = self.types.ancestors(&self.recipe[node].ty);
            wider
                .iter()
                .any(|ty| names_of(ty, self.types).iter().any(|n| n == name))
        };
        let fitting = meanings
            .iter()
            .filter(|m| !m.0 || !has_exact || is_true_of(m.1));
        // "Cream" is double cream sooner than Irish cream.
        let is_mere_head = |&(is_loose, node): &(bool, NodeId)| is_loose && !is_true_of(node);
        let best = fitting.min_by_key(|meaning| (is_mere_head(meaning), rank(meaning)));
        best.map(|(_, node)| *node)
    }

    /// The mentions of changing ingredients in the label or text of the node `at`, in order.
    /// Only prose has verbs.
    pub fn mentions(&self, text: &str, at: Option<NodeId>, is_prose: bool) -> Vec<Mention> {
        if self.changing.is_empty() {
            return Vec::new();
        }
        let words = words_of(text);
        let mut mentions: Vec<Mention> = Vec::new();
        let (mut start, mut free) = (0, 0);
        while start < words.len() {
            let joined = words[start + 1..]
                .iter()
                .take(LONGEST - 1)
                .take_while(|w| w.is_joined);
            let mut runs = (1..=joined.count() + 1)
                .rev()
                .map(|length| start..start + length);
            let named =
                runs.find_map(|run| Some((self.meaning(&stemmed(&words[run.clone()]), at)?, run)));
            let Some((node, run)) = named else {
                mentions.extend(self.participle(&words[start], at));
                start += 1;
                continue;
            };
            start = run.end;
            let usage = if is_prose && self.is_verb(&words, &run) {
                Use::Verb
            } else {
                Use::Noun
            };
            let run = match usage {
                _ if !self.changing.contains(&node) => None,
                // Both halves of a separated egg come from whatever replaces it.
                Use::Noun
                    if !is_prose
                        && words[run.end - 1].stem == "egg"
                        && words
                            .get(run.end)
                            .is_some_and(|w| among(&w.stem, "yolk white")) =>
                {
                    Some(run.start..run.end + 1)
                }
                Use::Noun => self.widened(&words, run, free, node),
                _ => Some(run),
            };
            if let Some(run) = run {
                start = run.end;
                mentions.push(Mention {
                    node,
                    span: words[run.start].span.start..words[run.end - 1].span.end,
                    usage,
                    is_plural: is_plural(&words[run.end - 1].key),
                    starts_sentence: words[run.start].starts_sentence,
                    key: stemmed(&words[run]),
                });
            }
            free = start;
        }
        mentions
    }

    fn participle(&self, word: &Token, at: Option<NodeId>) -> Option<Mention> {
        let name = word
            .key
            .strip_suffix("ed")
            .filter(|name| among(name, "butter flour honey"))?;
        let name = stemmed(&words_of(name));
        Some(Mention {
            node: self
                .meaning(&name, at)
                .filter(|node| self.changing.contains(node))?,
            span: word.span.clone(),
            key: name,
            usage: Use::Participle,
            is_plural: false,
            starts_sentence: word.starts_sentence,
        })
    }

    pub(super) fn is_verb(&self, words: &[Token], run: &Range<usize>) -> bool {
        let [word] = &words[run.clone()] else {
            return false;
        };
        let before = words[..run.start].last().filter(|_| !word.starts_sentence);
        let after = words.get(run.end).filter(|next| next.is_joined);
        let has_object =
            after.is_some_and(|w| w.is("the a an your each both together it them two"));
        let is_led =
            before.is_none_or(|w| w.is("then lightly generously finely roughly liberally"));
        let is_linked = !word.is_joined || before.is_some_and(|w| w.is("and to or"));
        let can_be = || {
            word.is("butter flour oil cream")
                || (!is_plural(&word.key)
                    && self.types.kitchen_called(&word.key, Kind::Action).is_some())
        };
        let is_subject = after.is_none_or(|w| w.is("is will should can may has must"));
        ((is_led && !is_subject) || (is_linked && has_object)) && can_be()
    }

    /// The whole phrase around a name, or none if that is another food, such as "peanut butter".
    fn widened(
        &self,
        words: &[Token],
        run: Range<usize>,
        free: usize,
        node: NodeId,
    ) -> Option<Range<usize>> {
        let follows = |at: usize| words.get(at).filter(|word| word.is_joined);
        if follows(run.end).is_some_and(|word| word.is(NOT_FOOD)) {
            return None;
        }
        let mut run = self.in_longer_name(words, run, free, node)?;
        let means_it = |word: &Token| {
            let mut meanings = self.names.get(&word.stem).into_iter().flatten();
            meanings.any(|meaning| meaning.1 == node)
        };
        while follows(run.end).is_some_and(|word| means_it(word) || among(&word.stem, PARTS)) {
            run.end += 1;
        }
        while run.start > free && words[run.start].is_joined && words[run.start - 1].is(VARIETIES) {
            let is_quantifier = words[run.start - 1].is("all") && !words[run.start].is("purpose");
            if is_quantifier {
                break;
            }
            run.start -= 1;
        }
        Some(run)
    }

    fn in_longer_name(
        &self,
        words: &[Token],
        run: Range<usize>,
        free: usize,
        node: NodeId,
    ) -> Option<Range<usize>> {
        let types = self.types;
        let food = types.food_of(&self.recipe[node].ty);
        let food = types.kitchen_twin(&food).unwrap_or(food);
        let starts = run.start.saturating_sub(2).max(free)..=run.start;
        let ends = || (run.end..=(run.end + 2).min(words.len())).rev();
        for wider in starts.flat_map(|start| ends().map(move |end| start..end)) {
            if wider == run
                || !words[wider.start + 1..wider.end]
                    .iter()
                    .all(|word| word.is_joined)
            {
                continue;
            }
            let name: Vec<&str> = words[wider.clone()]
                .iter()
                .map(|w| w.key.as_str())
                .collect();
            let Some(other) = types.kitchen_called(&name.join(" "), Kind::Comestible) else {
                continue;
            };
            if types.food_of(&other) != other {
                continue;
            }
            let rest = &words[run.end..wider.end];
            let leads = wider.start == run.start;
            let is_cooked = words[wider.start..run.start]
                .iter()
                .all(|w| w.key.ends_with("ed") || w.is("roast"));
            let is_made_here = is_cooked && types.is_subtype(&other, &Type::kitchen("dish"));
            let is_akin = || {
                let parents = types.parents(&food);
                let mut named = parents
                    .iter()
                    .filter(|p| names_of(p, types).contains(&stemmed(&words[run.clone()])));
                named.any(|parent| types.is_subtype(&other, parent))
            };
            return if types.same_branch(&other, &food) || is_akin() {
                Some(wider)
            } else {
                let is_from_it = leads
                    && rest
                        .iter()
                        .all(|w| among(&w.stem, FROM_IT) || among(&w.stem, PARTS));
                (is_made_here || is_from_it).then_some(run)
            };
        }
        Some(run)
    }
}
