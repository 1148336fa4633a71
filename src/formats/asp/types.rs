//! From the names in `child` and `type_of` facts to types.
//!
//! Facts have one name for *toast* the action and *toast* the food, so a type is a name and a kind.

use oxigraph::model::NamedNodeRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Facts;
use crate::model::names::{slug, unused};
use crate::model::{Hierarchy, Kind, Type, TypeDef};
use crate::vocab::{self, obo, rdfs};

const KINDS: [Kind; 2] = [Kind::Comestible, Kind::Action];

/// The name of a kind's root.
pub(super) fn root_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Comestible => "comestible",
        Kind::Action => "action",
    }
}

type Links<'a> = FxHashMap<&'a str, Vec<&'a str>>;
type Names<'a> = FxHashSet<&'a str>;

pub(super) struct Types<'a> {
    facts: &'a Facts,
    stored: &'a Hierarchy,
    parents: Links<'a>,
    /// The names that are types of each kind.
    of_kind: [Names<'a>; 2],
    chosen: FxHashMap<(&'a str, Kind), Type>,
    minted: FxHashSet<String>,
}

impl<'a> Types<'a> {
    pub(super) fn new(facts: &'a Facts, stored: &'a Hierarchy) -> Self {
        let mut parents = Links::default();
        for (child, parent) in &facts.children {
            parents.entry(child).or_default().push(parent);
        }
        let mut types = Self {
            facts,
            stored,
            parents,
            of_kind: Default::default(),
            chosen: FxHashMap::default(),
            minted: FxHashSet::default(),
        };
        types.of_kind = types.sort_into_kinds();
        types
    }

    /// A name has the kind of the roots and stored types above it. Where that gives both kinds or
    /// none, and its own parents do not differ, it has the kind of the nodes that use it.
    fn sort_into_kinds(&self) -> [Names<'a>; 2] {
        let mut children = Links::default();
        for (child, parent) in &self.facts.children {
            children.entry(parent).or_default().push(child);
        }
        let under = KINDS.map(|kind| {
            let is_placed =
                |name: &&str| *name == root_name(kind) || self.known(name, kind).is_some();
            let tops = children
                .keys()
                .copied()
                .filter(|name| !self.parents.contains_key(name));
            reach(tops.filter(is_placed).collect(), &children)
        });
        let used = KINDS.map(|kind| {
            let uses = self.facts.typings.values().flatten();
            let uses = uses.filter(|((of, _), _)| *of == kind);
            reach(uses.map(|(_, name)| name.as_str()).collect(), &self.parents)
        });
        let only =
            |name: &str, side: usize| under[side].contains(name) && !under[1 - side].contains(name);
        [0, 1].map(|side| {
            let has_kind = |name: &&str| {
                let mut parents = self.parents.get(name).into_iter().flatten();
                let is_unused_food = side == 0 && !used[1].contains(name);
                only(name, side)
                    || parents.any(|parent| only(parent, side))
                    || (!only(name, 1 - side) && (used[side].contains(name) || is_unused_food))
            };
            let names = self.parents.keys().chain(children.keys());
            names.copied().filter(has_kind).collect()
        })
    }

    /// The stored type that a name means. A name that the facts define is never the kitchen's or
    /// FoodOn's, whose hierarchies the facts must not change.
    fn known(&self, name: &str, kind: Kind) -> Option<Type> {
        if let Some((iri, _)) = self.facts.iris.get(name) {
            return Some(Type::new(iri.as_str())).filter(|ty| self.stored.is_a(ty, kind));
        }
        let is_own = |ty: &Type| {
            let shared = [vocab::KITCHEN, vocab::LOCAL, obo::NAMESPACE];
            !shared
                .iter()
                .any(|namespace| ty.iri().starts_with(namespace))
                && self.stored.label(ty).to_lowercase() == name.to_lowercase()
        };
        let mut own = self.stored.called(name);
        own.retain(|ty| is_own(ty) && self.stored.is_a(ty, kind));
        let own = own
            .into_iter()
            .min_by_key(|ty| !ty.iri().starts_with(TYPES));
        if own.is_some() || self.parents.contains_key(name) {
            return own;
        }
        let mut found = self.stored.find(name, Some(kind)).into_iter();
        found.find(|ty| self.stored.is_a(ty, kind))
    }

    /// The type of this name and kind. One that nothing defines gets an IRI all the same.
    pub(super) fn get(&mut self, name: &'a str, kind: Kind) -> Type {
        if let Some(root) = KINDS.into_iter().find(|&root| name == root_name(root)) {
            return root.root();
        }
        // A node whose type has only the other kind gets that type, and breaks the rule `typed`.
        let has = |kind: &Kind| self.of_kind[*kind as usize].contains(name);
        let kind = [kind].into_iter().chain(KINDS).find(has).unwrap_or(kind);
        if let Some(ty) = self.chosen.get(&(name, kind)) {
            return ty.clone();
        }
        let ty = self
            .known(name, kind)
            .unwrap_or_else(|| self.mint(name, kind));
        self.chosen.insert((name, kind), ty.clone());
        ty
    }

    fn mint(&mut self, name: &str, kind: Kind) -> Type {
        let given = self.facts.iris.get(name).map(|(iri, _)| iri.as_str());
        if let Some(iri) = given.filter(|iri| NamedNodeRef::new(iri).is_ok()) {
            return Type::new(iri);
        }
        let is_second = kind == Kind::Action && self.of_kind[0].contains(name);
        let iri = format!(
            "{TYPES}{}{}",
            slug(name),
            if is_second { "-action" } else { "" }
        );
        let is_taken = |iri: &str| {
            let ty = Type::new(iri);
            let is_other = self.stored.kind(&ty).is_some() || self.stored.label(&ty) != name;
            (self.stored.knows(&ty) && is_other) || !self.minted.insert(iri.to_owned())
        };
        Type::new(unused(&iri, is_taken))
    }

    /// Whether the facts leave the name to be found in the store, with no IRI.
    pub(super) fn is_bare(&self, name: &str) -> bool {
        !self.parents.contains_key(name) && !self.facts.iris.contains_key(name)
    }

    /// What the `child` facts say that the store does not.
    pub(super) fn definitions(&mut self) -> Vec<TypeDef> {
        let mut definitions = Vec::new();
        for (child, parent) in &self.facts.children {
            for kind in KINDS {
                let has = |name: &str| self.of_kind[kind as usize].contains(name);
                if !has(child) || !has(parent) {
                    continue;
                }
                let (ty, above) = (self.get(child, kind), self.get(parent, kind));
                let given = self.facts.iris.get(child);
                let is_stored = self.stored.kind(&ty).is_some();
                if ty.is_root()
                    || (is_stored && (given.is_some() || self.stored.is_subtype(&ty, &above)))
                {
                    continue;
                }
                let mut definition = TypeDef::new(ty, given.map_or(child, |(_, label)| label));
                definition.texts.retain(|_| !is_stored);
                definitions.push(definition.link(rdfs::SUB_CLASS_OF, &above));
            }
        }
        definitions
    }
}

/// `names`, and all that `links` lead to from them.
fn reach<'a>(mut pending: Vec<&'a str>, links: &Links<'a>) -> Names<'a> {
    let mut found = Names::default();
    while let Some(name) = pending.pop() {
        if found.insert(name) {
            pending.extend(links.get(name).into_iter().flatten());
        }
    }
    found
}

/// The namespace of the types that `child` facts define.
pub(super) const TYPES: &str = "https://asp.cookbook.invalid/type/";
