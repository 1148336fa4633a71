//! Recipes from RDF.

use std::cell::RefCell;

use oxigraph::model::{NamedNodeRef, TermRef};
use rustc_hash::FxHashMap;

use super::lookup::ranked_text;
use super::recipe_write::RECIPE_CATEGORY;
use super::{Id, Quads, catalogue, mentions};
use crate::model::names::{name_of, natural_order, recipe_iri, unused};
use crate::model::{
    Amount, Binding, Derivation, Draft, Kind, Mend, MendKind, Mention, NodeDetails, RecipeDetails,
    Remark, Type,
};
use crate::vocab::{dct, prov, rdf, rdfs, rg, schema};

/// A recipe as some triples give it.
#[derive(Debug)]
pub(crate) struct FoundRecipe {
    /// The recipe, with names for any blank nodes.
    pub draft: Draft,
    /// The term of each of the draft's nodes.
    pub nodes: Vec<Id>,
}

/// Reads the recipes of some triples, whatever graphs they are in.
pub(crate) struct RecipeReader<'a> {
    quads: &'a Quads,
    /// The numbers of `rg:step`, `rg:type`, `rg:input` and `rg:output`.
    structure: [Option<Id>; 4],
    types: RefCell<FxHashMap<Id, Type>>,
}

impl<'a> RecipeReader<'a> {
    pub(crate) fn new(quads: &'a Quads) -> Self {
        Self {
            quads,
            structure: [rg::STEP, rg::TYPE, rg::INPUT, rg::OUTPUT].map(|term| quads.id(term)),
            types: RefCell::default(),
        }
    }

    /// Whatever is an `rg:Recipe` or has an `rg:step`, in the order of the text.
    pub(crate) fn subjects(&self) -> Vec<Id> {
        let is_recipe = (self.quads.id(rdf::TYPE), self.quads.id(rg::RECIPE));
        let rows = self.quads.rows().iter().filter(|row| {
            Some(row.predicate) == self.structure[0]
                || (Some(row.predicate), Some(row.object)) == is_recipe
        });
        let mut subjects: Vec<Id> = rows.map(|row| row.subject).collect();
        subjects.sort_unstable();
        subjects.dedup();
        subjects
    }

    fn by_id(&self, subject: Id, predicate: Option<Id>) -> impl Iterator<Item = Id> + use<'a> {
        let rows = self.quads.about(subject);
        rows.filter(move |row| Some(row.predicate) == predicate)
            .map(|row| row.object)
    }

    fn objects(
        &self,
        subject: Id,
        predicate: NamedNodeRef<'static>,
    ) -> impl Iterator<Item = Id> + use<'a> {
        let quads = self.quads;
        let rows = quads
            .about(subject)
            .filter(move |row| quads.iri(row.predicate) == Some(predicate.as_str()));
        rows.map(|row| row.object)
    }

    fn texts(&self, subject: Id, predicate: NamedNodeRef<'static>) -> Vec<String> {
        let text =
            |id: Id| ranked_text(self.quads.term(id)).or_else(|| Some((3, self.quads.iri(id)?)));
        let mut texts: Vec<(u8, &str)> =
            self.objects(subject, predicate).filter_map(text).collect();
        texts.sort_unstable();
        texts.dedup();
        texts.into_iter().map(|(_, text)| text.to_owned()).collect()
    }

    fn text(&self, subject: Id, predicate: NamedNodeRef<'static>) -> Option<String> {
        self.texts(subject, predicate).into_iter().next()
    }

    fn parsed<T: std::str::FromStr>(
        &self,
        subject: Id,
        predicate: NamedNodeRef<'static>,
    ) -> Option<T> {
        self.text(subject, predicate)?.parse().ok()
    }

    fn number(&self, subject: Id, predicate: NamedNodeRef<'static>) -> Option<f64> {
        self.parsed(subject, predicate)
            .filter(|number: &f64| number.is_finite())
    }

    /// A value of `rg:type`. One that is no IRI gives a type that nothing defines.
    fn as_type(&self, id: Id) -> Type {
        let make = || {
            self.quads
                .iri(id)
                .map_or_else(|| Type::new(self.quads.term(id).to_string()), Type::new)
        };
        self.types
            .borrow_mut()
            .entry(id)
            .or_insert_with(make)
            .clone()
    }

    /// The recipe whose term is `subject`. Its nodes come in order of name.
    pub(crate) fn read(&self, subject: Id) -> FoundRecipe {
        let [step, has_type, input, output] = self.structure;
        let title = self.text(subject, rdfs::LABEL);
        let mut draft = Draft::new(match (self.quads.term(subject), &title) {
            (TermRef::NamedNode(iri), _) => iri.as_str().to_owned(),
            (_, Some(title)) => recipe_iri(title),
            (blank, None) => recipe_iri(&format!(
                "recipe-{:.9}",
                blank.to_string().replace("_:", "")
            )),
        });

        let mut nodes: Vec<(Id, Kind)> = Vec::new();
        let mut places: FxHashMap<Id, usize> = FxHashMap::default();
        let mut place = |nodes: &mut Vec<(Id, Kind)>, id: Id, kind: Kind| {
            *places.entry(id).or_insert_with(|| {
                nodes.push((id, kind));
                nodes.len() - 1
            })
        };
        self.by_id(subject, step)
            .for_each(|id| _ = place(&mut nodes, id, Kind::Action));
        let mut arcs = Vec::new();
        let mut next = 0;
        while let Some(&(id, _)) = nodes.get(next) {
            for row in self.quads.about(id) {
                let predicate = Some(row.predicate);
                if predicate == input || predicate == output {
                    // A food with inputs or outputs of its own acts as a step, which `bipartite` reports.
                    nodes[next].1 = Kind::Action;
                    let food = place(&mut nodes, row.object, Kind::Comestible);
                    arcs.push(if predicate == input {
                        (food, next)
                    } else {
                        (next, food)
                    });
                }
            }
            next += 1;
        }

        let types = |id: Id| {
            let mut types: Vec<Type> = self
                .by_id(id, has_type)
                .map(|ty| self.as_type(ty))
                .collect();
            types.sort();
            types.dedup();
            types
        };
        let names = self.names(&nodes, types);
        let name = |id: Id| places.get(&id).map(|&place| names[place].clone());
        let mentions =
            |owner: Id, text: Option<&str>| mentions::read(self.quads, owner, text, name);
        let mut order: Vec<usize> = (0..nodes.len()).collect();
        order.sort_by(|&a, &b| natural_order(&names[a], &names[b]));
        let mut new_place = vec![0; nodes.len()];
        for &old in &order {
            let (id, kind) = nodes[old];
            new_place[old] = draft.node(names[old].as_str(), kind, types(id));
            let node = &mut draft.nodes[new_place[old]];
            node.iri = self.quads.iri(id).map(str::to_owned);
            if self
                .quads
                .about(id)
                .any(|row| !self.structure.contains(&Some(row.predicate)))
            {
                node.details = self.node_details(id);
                node.details.mentions = mentions(id, node.details.text.as_deref());
            }
        }
        draft.arcs = arcs
            .into_iter()
            .map(|(from, to)| (new_place[from], new_place[to]))
            .collect();
        draft.title = title;
        draft.details = self.details(subject, mentions);
        draft.details.mentions = mentions(subject, draft.title.as_deref());
        draft.derivation = self.derivation(subject);
        let nodes = order.into_iter().map(|old| nodes[old].0).collect();
        FoundRecipe { draft, nodes }
    }

    /// A name of its own for each node. It does not depend on the order of the text.
    fn names(&self, nodes: &[(Id, Kind)], types: impl Fn(Id) -> Vec<Type>) -> Vec<String> {
        let (mut named, mut blank): (Vec<usize>, Vec<usize>) =
            (0..nodes.len()).partition(|&n| self.quads.iri(nodes[n].0).is_some());
        named.sort_by_key(|&n| self.quads.iri(nodes[n].0));
        blank.sort_by_cached_key(|&n| (types(nodes[n].0), self.quads.term(nodes[n].0).to_string()));
        let mut names = vec![String::new(); nodes.len()];
        let mut taken = rustc_hash::FxHashSet::default();
        for n in named {
            let name = name_of(self.quads.iri(nodes[n].0).unwrap_or_default());
            names[n] = unused(name, |name| !taken.insert(name.to_owned()));
        }
        let mut counts = [0_usize; 2];
        for n in blank {
            let kind = nodes[n].1;
            while names[n].is_empty() || !taken.insert(names[n].clone()) {
                counts[kind as usize] += 1;
                names[n] = format!(
                    "{}{}",
                    if kind == Kind::Action { 'a' } else { 'c' },
                    counts[kind as usize]
                );
            }
        }
        names
    }

    fn node_details(&self, id: Id) -> NodeDetails {
        NodeDetails {
            text: self.text(id, rg::TEXT),
            mentions: Vec::new(),
            position: self.parsed(id, rg::POSITION),
            section: self.text(id, rg::SECTION),
            amount: self.number(id, rg::QUANTITY).map(|quantity| Amount {
                quantity,
                max_quantity: self.number(id, rg::MAX_QUANTITY),
                unit: self.text(id, rg::UNIT),
                size: self.number(id, rg::SIZE_QUANTITY).map(|quantity| {
                    Box::new(Amount {
                        quantity,
                        max_quantity: self.number(id, rg::SIZE_MAX_QUANTITY),
                        unit: self.text(id, rg::SIZE_UNIT),
                        size: None,
                    })
                }),
            }),
            note: self.text(id, rg::NOTE),
            optional: self.parsed(id, rg::OPTIONAL).unwrap_or(false),
            unlisted: self.parsed(id, rg::UNLISTED).unwrap_or(false),
            alternatives: (self.texts(id, rg::ALTERNATIVE).into_iter().map(Type::new)).collect(),
            equipment: self.texts(id, rg::USES),
        }
    }

    fn details(
        &self,
        id: Id,
        mentions: impl Fn(Id, Option<&str>) -> Vec<Mention>,
    ) -> RecipeDetails {
        let remark = |remark: Id| {
            let text = self.text(remark, rg::TEXT)?;
            Some(Remark {
                mentions: mentions(remark, Some(&text)),
                position: self.parsed(remark, rg::POSITION),
                text,
            })
        };
        let mut remarks: Vec<Remark> = self.objects(id, rg::REMARK).filter_map(remark).collect();
        remarks.sort_by(|a, b| (a.position, &a.text).cmp(&(b.position, &b.text)));
        let mut details = RecipeDetails {
            description: self.text(id, dct::DESCRIPTION),
            source: self.text(id, dct::SOURCE),
            makes: self.text(id, schema::RECIPE_YIELD),
            prep_time: self.text(id, schema::PREP_TIME),
            cook_time: self.text(id, schema::COOK_TIME),
            total_time: self.text(id, schema::TOTAL_TIME),
            remarks,
            categories: self.texts(id, RECIPE_CATEGORY),
            equipment: self.texts(id, rg::USES),
            note: self.text(id, rg::NOTE),
            ..RecipeDetails::default()
        };
        let texts = |subject, property| self.texts(subject, property);
        catalogue::read(self.quads, id, &mut details, texts);
        details
    }

    /// Only `rg:operation` marks a recipe as made by Mirepoix: people use `prov:wasDerivedFrom` too.
    fn derivation(&self, id: Id) -> Option<Derivation> {
        let binding = |binding: Id| {
            let ty = |property| {
                self.objects(binding, property)
                    .next()
                    .map(|ty| self.as_type(ty))
            };
            Some(Binding {
                node: name_of(&self.text(binding, rg::NODE)?).to_owned(),
                from: ty(rg::FROM)?,
                to: ty(rg::TO)?,
                reason: self.text(binding, rg::REASON),
            })
        };
        let bindings = |property| {
            let mut bindings: Vec<Binding> =
                self.objects(id, property).filter_map(binding).collect();
            bindings.sort_by(|a, b| natural_order(&a.node, &b.node));
            bindings
        };
        let mend = |mend: Id| {
            Some(Mend {
                kind: MendKind::named(&self.text(mend, rg::MEND_KIND)?)?,
                node: name_of(&self.text(mend, rg::NODE)?).to_owned(),
                reason: self.text(mend, rg::REASON).unwrap_or_default(),
            })
        };
        let mut mends: Vec<Mend> = self.objects(id, rg::MEND).filter_map(mend).collect();
        Mend::settle(&mut mends);
        Some(Derivation {
            mends,
            operation: self.text(id, rg::OPERATION)?,
            sources: self.texts(id, prov::WAS_DERIVED_FROM),
            cost: self.number(id, rg::COST),
            factor: self.number(id, rg::FACTOR),
            primary: bindings(rg::PRIMARY),
            secondary: bindings(rg::SECONDARY),
        })
    }
}
