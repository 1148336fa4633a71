//! Indexing the tuples that recipes teach, by the type at each position.
//!
//! Each tuple is kept with two of its recipes, which is enough to leave any one out. Declared tuples
//! need no index: their triples can be looked up.

use std::collections::{BTreeMap, BTreeSet};

use oxigraph::model::{NamedNodeRef, Quad};
use redb::{ReadableTable, ReadableTableMetadata, Table, TableDefinition, WriteTransaction};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::formats::rdf::{DEFAULT_GRAPH, Id, Quads};
use crate::store::data::{Data, graph_iri};
use crate::store::packed::{ingredients, teach};
use crate::vocab::rg;

/// IRIs are numbered, since each occurs in many tuples.
pub(super) const NUMBERS: TableDefinition<'_, &str, u32> = TableDefinition::new("numbers");
pub(super) const IRIS: TableDefinition<'_, u32, &str> = TableDefinition::new("iris");
/// A position and the tuple turned so that it starts there, with two recipes that teach it.
pub(super) const TUPLES: TableDefinition<'_, [u32; 4], [u32; 2]> = TableDefinition::new("tuples");
/// The types of the ingredients of each imported recipe.
pub(super) const INGREDIENTS: TableDefinition<'_, u32, Vec<u32>> =
    TableDefinition::new("ingredients");

pub(super) const NO_RECIPE: u32 = u32::MAX;

/// Recipes by IRI, each with its tuples.
pub(super) type Taught = BTreeMap<String, Vec<[String; 3]>>;

pub(super) fn key(position: usize, tuple: [u32; 3]) -> [u32; 4] {
    [
        position as u32,
        tuple[position],
        tuple[(position + 1) % 3],
        tuple[(position + 2) % 3],
    ]
}

fn taught_by(data: &Data, recipe: &str) -> Result<Vec<[String; 3]>> {
    let quads: Quads = data.graph(recipe)?.into_iter().collect();
    let mut tuples = Vec::new();
    teach(&quads, |_, types| {
        tuples.push(types.map(|ty| quads.iri(ty).unwrap_or_default().to_owned()))
    });
    Ok(tuples)
}

/// What the stored recipes that a change touches teach before it.
pub(super) fn taught_before(
    data: &Data,
    removed: &FxHashSet<Quad>,
    added: &Quads,
) -> Result<Taught> {
    let graphs: FxHashSet<Id> = added
        .rows()
        .iter()
        .map(|row| row.graph)
        .filter(|&graph| graph != DEFAULT_GRAPH)
        .collect();
    let touched = graphs
        .into_iter()
        .filter_map(|graph| added.iri(graph))
        .chain(removed.iter().filter_map(graph_iri));
    let mut taught = Taught::new();
    for graph in touched.collect::<BTreeSet<&str>>() {
        if data
            .source()
            .has_graph(NamedNodeRef::new_unchecked(graph).into())?
        {
            taught.insert(graph.to_owned(), taught_by(data, graph)?);
        }
    }
    Ok(taught)
}

struct Writer<'a> {
    numbers: Table<'a, &'static str, u32>,
    iris: Table<'a, u32, &'static str>,
    tuples: Table<'a, [u32; 4], [u32; 2]>,
}

impl<'a> Writer<'a> {
    fn new(transaction: &'a WriteTransaction) -> Redb<Self> {
        Ok(Self {
            numbers: transaction.open_table(NUMBERS)?,
            iris: transaction.open_table(IRIS)?,
            tuples: transaction.open_table(TUPLES)?,
        })
    }

    fn number(&mut self, iri: &str) -> Redb<u32> {
        if let Some(number) = self.numbers.get(iri)? {
            return Ok(number.value());
        }
        let number = self.iris.len()? as u32;
        self.numbers.insert(iri, number)?;
        self.iris.insert(number, iri)?;
        Ok(number)
    }

    fn numbered(&mut self, tuple: &[String; 3]) -> Redb<[u32; 3]> {
        Ok([
            self.number(&tuple[0])?,
            self.number(&tuple[1])?,
            self.number(&tuple[2])?,
        ])
    }

    fn recipes(&self, tuple: [u32; 3]) -> Redb<[u32; 2]> {
        Ok(self
            .tuples
            .get(key(0, tuple))?
            .map_or([NO_RECIPE; 2], |recipes| recipes.value()))
    }
}

/// The recipes of a tuple, with one more if there is room.
fn with_recipe(recipes: [u32; 2], recipe: u32) -> [u32; 2] {
    match recipes {
        [NO_RECIPE, _] => [recipe, NO_RECIPE],
        [first, NO_RECIPE] if first != recipe => [first, recipe],
        full => full,
    }
}

pub(super) fn update(
    transaction: &WriteTransaction,
    data: &Data,
    old: &Taught,
    added: &Quads,
) -> Redb<()> {
    let mut writer = Writer::new(transaction)?;
    let mut changed: FxHashMap<[u32; 3], [u32; 2]> = FxHashMap::default();
    let mut lessons: Vec<([u32; 3], u32)> = Vec::new();
    for (iri, tuples) in old {
        let recipe = writer.number(iri)?;
        for types in tuples {
            let tuple = writer.numbered(types)?;
            if writer.recipes(tuple)?.contains(&recipe)
                && changed.insert(tuple, [NO_RECIPE; 2]).is_none()
            {
                for teacher in teachers(data, types) {
                    lessons.push((tuple, writer.number(&teacher)?));
                }
            }
        }
        for types in data.noted(taught_by(data, iri)) {
            lessons.push((writer.numbered(&types)?, recipe));
        }
    }

    let mut new = Vec::new();
    teach(added, |graph, types| new.push((graph, types)));
    let mut numbers: FxHashMap<Id, u32> = FxHashMap::default();
    for (graph, [taken, action, made]) in new {
        let mut number = |id: Id| match numbers.get(&id) {
            Some(number) => Ok(*number),
            None => writer
                .number(added.iri(id).unwrap_or_default())
                .inspect(|&number| _ = numbers.insert(id, number)),
        };
        // Of a recipe that was stored before, `added` holds only a part.
        if old.is_empty() || !old.contains_key(added.iri(graph).unwrap_or_default()) {
            lessons.push((
                [number(taken)?, number(action)?, number(made)?],
                number(graph)?,
            ));
        }
    }

    for (tuple, recipe) in lessons {
        let recipes = changed
            .get(&tuple)
            .map_or_else(|| writer.recipes(tuple), |recipes| Ok(*recipes))?;
        changed.insert(tuple, with_recipe(recipes, recipe));
    }
    let keyed = changed
        .into_iter()
        .flat_map(|(tuple, recipes)| (0..3).map(move |position| (key(position, tuple), recipes)));
    let mut keyed: Vec<_> = keyed.collect();
    keyed.sort_unstable();
    for (key, recipes) in keyed {
        match recipes {
            [NO_RECIPE, _] => writer.tuples.remove(key)?,
            _ => writer.tuples.insert(key, recipes)?,
        };
    }
    Ok(())
}

pub(super) fn update_ingredients(
    transaction: &WriteTransaction,
    data: &Data,
    old: &Taught,
    added: &Quads,
) -> Redb<()> {
    let (mut writer, mut table) = (
        Writer::new(transaction)?,
        transaction.open_table(INGREDIENTS)?,
    );
    for iri in old.keys() {
        table.remove(writer.number(iri)?)?;
    }
    let mut add = |quads: &Quads, is_whole: bool| {
        for (recipe, types) in ingredients(quads) {
            let iri = |id: Id| quads.iri(id).unwrap_or_default();
            // Of a recipe that was stored before, `added` holds only a part.
            if is_whole || !old.contains_key(iri(recipe)) {
                let types = types.into_iter().map(|ty| writer.number(iri(ty)));
                let types: Vec<u32> = types.collect::<Redb<_>>()?;
                table.insert(writer.number(iri(recipe))?, types)?;
            }
        }
        Ok(())
    };
    add(added, false)?;
    (old.keys()).try_for_each(|iri| add(&data.noted(data.graph(iri)).into_iter().collect(), true))
}

/// Up to two stored recipes that teach a tuple. The search starts at its rarest type.
fn teachers(data: &Data, tuple: &[String; 3]) -> Vec<String> {
    let recipes_with = |ty: &String| {
        let nodes = data.store.quads_for_pattern(
            None,
            Some(rg::TYPE),
            Some(NamedNodeRef::new_unchecked(ty).into()),
            None,
        );
        nodes.map(|node| graph_iri(&data.noted(node.map(Some))?).map(str::to_owned))
    };
    // Walking the three lists in step stops at the end of the shortest.
    let mut lists = tuple.each_ref().map(recipes_with);
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let [Some(a), Some(b), Some(c)] = lists.each_mut().map(Iterator::next) {
        for recipe in [a, b, c]
            .into_iter()
            .flatten()
            .filter(|recipe| seen.insert(recipe.clone()))
        {
            if data.noted(taught_by(data, &recipe)).contains(tuple) {
                found.push(recipe);
            }
        }
        if found.len() >= 2 {
            break;
        }
    }
    found
}

pub(super) type Redb<T> = Result<T, redb::Error>;
