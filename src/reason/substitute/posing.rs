//! From the names in a request to the nodes that must change, and their choices.

use super::choices::Chooser;
use super::{Primary, Question, Request};
use crate::model::names::listed;
use crate::model::{Hierarchy, Kind, NameError, NodeId, Recipe, TupleIndex, Type};
use crate::reason::accept::Evidence;
use crate::reason::diet::{Diet, Fit};
use crate::reason::distance::{Distance, SubstituteIndex};
use crate::vocab::rg;

/// What a request is resolved against, beside the hierarchy.
pub(crate) trait Knowledge: SubstituteIndex {
    /// The IRI that a prefixed name stands for. Any other name stays as it is.
    fn expand(&self, name: &str) -> String;

    /// The diet with this name.
    fn diet_named(&self, name: &str, types: &Hierarchy) -> Result<Diet>;

    /// Recipes other than `user` whose product is `food`, each with that product, shortest first.
    fn makers(&self, food: &Type, user: &Recipe, types: &Hierarchy) -> Vec<(Recipe, NodeId)>;
}

/// Why a request makes no question.
#[derive(Debug, thiserror::Error)]
pub(crate) enum RequestError {
    /// A name does not pick out one thing.
    #[error(transparent)]
    Name(#[from] NameError),
    /// It cannot be met as it stands; the text says why.
    #[error("{0}")]
    Unmet(String),
}

type Result<T> = std::result::Result<T, RequestError>;

struct Names<'a> {
    knowledge: &'a dyn Knowledge,
    recipe: &'a Recipe,
    types: &'a Hierarchy,
}

/// A question with all but its primary nodes.
pub(crate) fn limits(
    knowledge: &dyn Knowledge,
    recipe: &Recipe,
    request: &Request,
    types: &Hierarchy,
) -> Result<Question> {
    Names {
        knowledge,
        recipe,
        types,
    }
    .limits(request)
}

/// The question that a request asks of a recipe, and warnings about it.
pub(crate) fn pose(
    knowledge: &dyn Knowledge,
    recipe: &Recipe,
    request: &Request,
    types: &Hierarchy,
    tuples: &dyn TupleIndex,
    distance: &dyn Distance,
) -> Result<(Question, Vec<String>)> {
    let lists = [&request.without, &request.lack, &request.diets];
    let asks_nothing_else = request.replace.is_empty() && lists.iter().all(|list| list.is_empty());
    pose_with(
        knowledge,
        recipe,
        request,
        types,
        tuples,
        distance,
        asks_nothing_else,
    )
}

/// As [`pose`]. With `is_stocktaking`, each ingredient that the pantry lacks must change.
pub(crate) fn pose_with(
    knowledge: &dyn Knowledge,
    recipe: &Recipe,
    request: &Request,
    types: &Hierarchy,
    tuples: &dyn TupleIndex,
    distance: &dyn Distance,
    is_stocktaking: bool,
) -> Result<(Question, Vec<String>)> {
    let names = Names {
        knowledge,
        recipe,
        types,
    };
    let mut question = names.limits(request)?;
    let lines = recipe
        .inputs()
        .filter(|&id| recipe[id].details.text.is_some());
    let (lines, most) = (lines.count(), crate::limits::MENDED_INGREDIENTS);
    if request.evidence == Evidence::Analogy && lines > most {
        return Err(RequestError::Unmet(format!(
            "{} lists {lines} ingredients, and the limit for a substitution is {most}; split it into several recipes",
            recipe.name()
        )));
    }
    let chooser = Chooser::new(recipe, &question, types, (tuples, knowledge), distance);
    let mut warnings = Vec::new();
    let mut primary: Vec<Primary> = Vec::new();
    for (old, new) in &request.replace {
        for node in names.nodes(old)? {
            if primary.iter().any(|primary| primary.node == node) {
                let name = &recipe[node].name;
                return Err(RequestError::Unmet(format!(
                    "the node {name} is to be replaced twice"
                )));
            }
            let new = names.replacement(new, node)?;
            let asked = match recipe.node_named(old) {
                Some(_) => chooser.exactly(node, &new),
                None => chooser.under(node, &new),
            };
            if request.evidence == Evidence::Analogy && !asked.choices.is_empty() {
                warnings.extend(chooser.doubt(node, &new));
            }
            primary.push(asked);
        }
    }
    for node in recipe.inputs().chain(recipe.actions()) {
        let is_missing = || {
            is_stocktaking
                && recipe[node].kind == Kind::Comestible
                && !question.is_at_hand(&recipe[node].ty, types)
        };
        let reason = names.objection(&question, node);
        let reason = reason.or_else(|| is_missing().then(|| "not in the pantry".to_owned()));
        if let Some(reason) = reason.filter(|_| primary.iter().all(|primary| primary.node != node))
        {
            let makers = match (recipe[node].kind, request.evidence) {
                (Kind::Comestible, Evidence::Analogy) => {
                    knowledge.makers(&types.food_of(&recipe[node].ty), recipe, types)
                }
                _ => Vec::new(),
            };
            primary.push(chooser.open(node, reason, makers));
        }
    }
    for name in request.lack.iter().map(|name| name.trim()) {
        if !name.is_empty() && names.is_unused(name)? {
            warnings.push(format!(
                "{} has no ingredient that is \"{name}\"",
                recipe.name()
            ));
        }
    }
    primary.sort_by_key(|primary| primary.node);
    warnings.dedup();
    question.primary = primary;
    Ok((question, warnings))
}

impl Names<'_> {
    fn limits(&self, request: &Request) -> Result<Question> {
        let mut question = Question {
            evidence: request.evidence,
            aggregate: request.aggregate,
            top: request.top.max(1),
            budget: request.budget,
            ..Question::default()
        };
        for name in &request.diets {
            question
                .diets
                .push(self.knowledge.diet_named(name, self.types)?);
        }
        for name in &request.without {
            let (foods, others): (Vec<Type>, _) = self
                .avoided(name)?
                .into_iter()
                .partition(|ty| self.types.is_a(ty, Kind::Comestible));
            if let Some(food) = foods.first() {
                question.diets.push(Diet {
                    is_trusting: true,
                    ..Diet::new(format!("without {}", self.types.label(food)), foods)
                });
            }
            question.lacking.extend(others);
        }
        for name in request.lack.iter().filter(|name| !name.trim().is_empty()) {
            let (foods, others): (Vec<Type>, Vec<Type>) = self
                .avoided(name.trim())?
                .into_iter()
                .partition(|ty| self.types.is_a(ty, Kind::Comestible));
            question.missing.extend(foods);
            question.lacking.extend(others);
        }
        for missing in &question.missing {
            let kinds = self
                .knowledge
                .replacing(missing)
                .into_iter()
                .map(|entry| entry.with);
            let is_other = |kind: &Type| {
                self.types.is_subtype(kind, missing) && !question.missing.contains(kind)
            };
            question.spared.extend(kinds.filter(is_other));
        }
        // What the recipe itself lists is what the cook meant, unless it lists the plain food too.
        let listed: Vec<Type> = self
            .recipe
            .inputs()
            .map(|id| self.types.food_of(&self.recipe[id].ty))
            .collect();
        if !question
            .missing
            .iter()
            .all(|missing| listed.contains(missing))
        {
            question.spared.clear();
        }
        for name in &request.keep {
            question.pinned.extend(self.nodes(name)?);
        }
        if !request.have.is_empty() {
            let had = request
                .have
                .iter()
                .map(|name| self.meanings(name, Some(Kind::Comestible)));
            let had = had.collect::<Result<Vec<_>>>()?.concat();
            question.pantry = Some(had.iter().map(|ty| self.types.food_of(ty)).collect());
        }
        Ok(question)
    }

    /// Every type that a name may mean: the plainest, and those of other vocabularies.
    fn meanings(&self, name: &str, kind: Option<Kind>) -> Result<Vec<Type>> {
        let types = self.types;
        let name = self.knowledge.expand(name);
        let mut found = types.find(&name, kind);
        let Some(first) = found.first().cloned() else {
            return Err(NameError::unknown(
                kind.map_or("type", Kind::noun),
                &name,
                types.name_keys(),
            )
            .into());
        };
        if !name.contains(':') {
            let mut namesakes = types.called(&name);
            namesakes.extend(types.called(&types.label(&first)));
            namesakes.retain(|ty| !ty.is_built_in() && types.kind(ty) == types.kind(&first));
            found.extend(namesakes);
        }
        found.dedup();
        Ok(found)
    }

    /// What `--without` rules out. A word for both a food and an action means what the recipe has.
    fn avoided(&self, name: &str) -> Result<Vec<Type>> {
        let types = self.types;
        if let Some(node) = self.recipe.node_named(name) {
            let ty = &self.recipe[node].ty;
            return Ok(vec![types.food_of(&types.plain_action(ty).0)]);
        }
        let mut found = self.meanings(name, None)?;
        if let Ok(foods) = self.meanings(name, Some(Kind::Comestible)) {
            let is_step = |ty: &Type| {
                self.recipe
                    .actions()
                    .any(|id| types.is_subtype(&self.recipe[id].ty, ty))
            };
            if found.iter().any(|ty| types.is_a(ty, Kind::Comestible))
                && (!self.under(&foods).is_empty() || !found.iter().any(is_step))
            {
                found = foods;
            }
        }
        let as_food = |ty: &Type| {
            if types.is_marked(ty, rg::AS_BOUGHT_FORM) {
                types.food_of(ty)
            } else {
                ty.clone()
            }
        };
        Ok(found.iter().map(as_food).collect())
    }

    /// Whether a name means foods alone, and none that the recipe takes.
    fn is_unused(&self, name: &str) -> Result<bool> {
        let meant = self.avoided(name)?;
        let is_food = |ty: &Type| self.types.is_a(ty, Kind::Comestible);
        Ok(meant.iter().all(is_food) && self.under(&meant).is_empty())
    }

    /// The ingredients and steps that are under one of `wanted`.
    fn under(&self, wanted: &[Type]) -> Vec<NodeId> {
        let (recipe, types) = (self.recipe, self.types);
        let is_wanted = |id: &NodeId| {
            let ty = &recipe[*id].ty;
            let food = types.food_of(ty);
            let own = [Some(ty.clone()), types.kitchen_twin(&food), Some(food)];
            own.iter()
                .flatten()
                .any(|own| wanted.iter().any(|wanted| types.is_subtype(own, wanted)))
        };
        let foods: Vec<NodeId> = recipe.inputs().filter(is_wanted).collect();
        if foods.is_empty() {
            recipe.actions().filter(is_wanted).collect()
        } else {
            foods
        }
    }

    /// The node with this name, or else the ingredients or steps of this type, or else the made
    /// food that has it.
    fn nodes(&self, name: &str) -> Result<Vec<NodeId>> {
        let (recipe, types) = (self.recipe, self.types);
        if let Some(node) = recipe.node_named(name) {
            return Ok(vec![node]);
        }
        let mut wanted = self.meanings(name, None)?;
        wanted.extend(
            self.meanings(name, Some(Kind::Comestible))
                .unwrap_or_default(),
        );
        let mut nodes = self.under(&wanted);
        if nodes.is_empty() {
            nodes.extend(
                recipe
                    .comestibles()
                    .filter(|&id| wanted.contains(&recipe[id].ty)),
            );
        }
        if nodes.is_empty() {
            let held = recipe
                .inputs()
                .take(30)
                .map(|id| types.label(&recipe[id].ty));
            return Err(RequestError::Unmet(format!(
                "{} has no ingredient or step that is \"{name}\"; its ingredients are {}",
                recipe.name(),
                listed(held)
            )));
        }
        Ok(nodes)
    }

    /// The type that a name means in place of a node's own.
    fn replacement(&self, name: &str, node: NodeId) -> Result<Type> {
        let (types, own) = (self.types, &self.recipe[node]);
        let name = self.knowledge.expand(name);
        let found = match own.kind {
            Kind::Action => types.resolve_action(&name, Some(&own.ty)),
            Kind::Comestible => types.resolve_near(&name, Some(own.kind), Some(&own.ty)),
        };
        let new = found.or_else(|error| types.resolve(&name, None).map_err(|_| error))?;
        let label = types.label(&new);
        if types.is_deprecated(&new) {
            let advice = types
                .replacement(&new)
                .map(|ty| format!("; use {} <{}>", types.label(&ty), ty.iri()));
            Err(RequestError::Unmet(format!(
                "{label} is deprecated{}",
                advice.unwrap_or_default()
            )))
        } else if types.is_a(&new, own.kind) {
            Ok(new)
        } else {
            let (noun, old) = (own.kind.noun(), types.label(&own.ty));
            Err(RequestError::Unmet(format!(
                "{label} is no {noun}, so it cannot replace {old}"
            )))
        }
    }

    /// Why an ingredient or step must change, if it must.
    fn objection(&self, question: &Question, node: NodeId) -> Option<String> {
        let (types, own) = (self.types, &self.recipe[node]);
        if own.kind == Kind::Action {
            // A step such as "cook in the oven" needs equipment that its action does not.
            let cooks = types.is_subtype(&own.ty, &Type::kitchen("action/cook"));
            let mut used = own
                .details
                .equipment
                .iter()
                .filter(|_| cooks)
                .flat_map(|name| types.called(name));
            let lacks = |tool: Type| {
                question
                    .lacking
                    .iter()
                    .find(|lack| types.is_subtype(&tool, lack))
            };
            let lack = question
                .lack_for(&own.ty, types)
                .or_else(|| used.find_map(lacks))?;
            return Some(format!("without {}", types.label(lack)));
        }
        if question.is_missing(&own.ty, types) {
            return Some("you have none".to_owned());
        }
        question.diets.iter().find_map(|diet| {
            let Fit::Breaks(part) = diet.judge(&own.ty, types) else {
                return None;
            };
            let rule = if diet.is_trusting {
                diet.label.clone()
            } else {
                format!("not {}", diet.label)
            };
            Some(if part == types.food_of(&own.ty) {
                rule
            } else {
                format!("{rule}: it contains {}", types.label(&part))
            })
        })
    }
}
