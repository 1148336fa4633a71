//! One swap in its recipe: where the food goes, and what it meets.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::rule::{Rule, is_among};
use crate::language::dialect::Dialect;
use crate::language::edit::script::{Script, about, name_in_method, says_dried};
use crate::model::{Hierarchy, Kind, Mend, MendKind, NodeId, Recipe, Type};
use crate::reason::distance::Substitute;

/// An ingredient, and what takes its place.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Swap<'a> {
    pub node: NodeId,
    pub new: &'a Type,
    pub substitute: Option<&'a Substitute>,
    /// Whether the cook named the node, so that it is never refused.
    pub is_insisted: bool,
}

/// The types that a food counts as, given its line.
pub(super) fn kinds(ty: &Type, line: Option<&str>, types: &Hierarchy) -> Vec<Type> {
    let food = types.food_of(ty);
    let mut kinds = Vec::from_iter(types.kitchen_twin(&food));
    kinds.extend([ty.clone(), food]);
    if is_among(&kinds, &[Type::kitchen("pulse")], types) && line.is_some_and(says_dried) {
        kinds.push(Type::kitchen("dried-pulse"));
    }
    kinds
}

pub(super) struct Case<'a> {
    pub recipe: &'a Recipe,
    pub types: &'a Hierarchy,
    pub swap: Swap<'a>,
    pub dialect: Dialect,
    /// What each ingredient of the result counts as, by its node. Empty where that is not known yet.
    pub foods: &'a [Vec<Type>],
    reached: FxHashSet<NodeId>,
}

impl<'a> Case<'a> {
    pub fn new(
        recipe: &'a Recipe,
        types: &'a Hierarchy,
        swap: Swap<'a>,
        foods: &'a [Vec<Type>],
        dialect: Dialect,
    ) -> Self {
        let reached = recipe.downstream(swap.node).into_iter().collect();
        Self {
            recipe,
            types,
            swap,
            dialect,
            foods,
            reached,
        }
    }

    /// Whether the food goes through a step.
    pub fn reaches(&self, step: NodeId) -> bool {
        self.reached.contains(&step)
    }

    /// The steps that the food goes through, in order.
    pub fn path(&self) -> Vec<NodeId> {
        let mut steps = self.recipe.steps();
        steps.retain(|&step| self.reaches(step));
        steps
    }

    /// The other ingredients that have gone in by a node.
    pub fn others(&self, node: NodeId) -> Vec<NodeId> {
        let mut others = self.recipe.upstream(node);
        others.retain(|&id| self.recipe[id].before.is_empty() && id != self.swap.node);
        others
    }

    pub fn is_under(&self, ingredient: NodeId, classes: &str) -> bool {
        let classes: Vec<Type> = classes.split(' ').map(Type::kitchen).collect();
        is_among(&self.foods[ingredient], &classes, self.types)
    }

    /// Whether a step has nothing but the food, fat and seasoning.
    pub fn is_chief(&self, step: NodeId) -> bool {
        self.others(step)
            .into_iter()
            .all(|other| self.is_minor(other))
    }

    /// Whether an ingredient is fat or seasoning.
    pub fn is_minor(&self, ingredient: NodeId) -> bool {
        self.is_under(ingredient, "fat-or-oil flavouring")
    }

    /// The nodes that any of the other ingredients which pass `test` have gone into.
    pub fn joined(&self, test: impl Fn(NodeId) -> bool) -> FxHashSet<NodeId> {
        let others = self
            .recipe
            .inputs()
            .filter(|&id| id != self.swap.node && test(id));
        others.flat_map(|id| self.recipe.downstream(id)).collect()
    }

    /// The plain action of a step, and the kitchen's for it.
    pub fn action(&self, step: NodeId) -> Vec<Type> {
        let (plain, _) = self.types.plain_action(&self.recipe[step].ty);
        self.types
            .kitchen_twin(&plain)
            .into_iter()
            .chain([plain])
            .collect()
    }

    pub fn does(&self, step: NodeId, actions: &str) -> bool {
        let actions = actions
            .split(' ')
            .map(|name| Type::kitchen(&format!("action/{name}")));
        is_among(&self.action(step), &actions.collect::<Vec<_>>(), self.types)
    }

    /// Whether the food has the company at a step that a rule asks for.
    pub fn has_company(&self, rule: &Rule, step: NodeId) -> bool {
        let others = self
            .others(step)
            .into_iter()
            .flat_map(|other| self.foods[other].clone());
        rule.beside.admit(&others.collect::<Vec<_>>(), self.types)
    }

    /// Whether an ingredient that stays is of the old food's class, so that the words may be for it.
    pub fn is_rival(&self, rule: &Rule, other: NodeId) -> bool {
        other != self.swap.node
            && !rule.old.any_of.contains(&Kind::Comestible.root())
            && rule.old.admit(&self.foods[other], self.types)
    }

    /// Whether some words of the method are about the food, and a rule may change them.
    pub fn is_subject(
        &self,
        rule: &Rule,
        script: &Script,
        span: &Range<usize>,
        is_strict: bool,
    ) -> bool {
        let (food, step) = (self.swap.node, script.step(span.start));
        let named = |span: Range<usize>| script.names(span).map(|(_, id)| id).collect::<Vec<_>>();
        let (in_clause, earlier) = (named(script.clause(span)), named(0..span.start));
        let has_rival = |foods: &[NodeId]| foods.iter().any(|&other| self.is_rival(rule, other));
        if has_rival(&in_clause) || step.is_some_and(|step| !self.has_company(rule, step)) {
            return false;
        }
        let is_reached = step.is_some_and(|step| self.reaches(step));
        let is_near = match is_strict {
            true => in_clause.is_empty() && (is_reached || earlier.last() == Some(&food)),
            false => is_reached || earlier.contains(&food),
        };
        let may_be_rivals = has_rival(&named(script.sentence(span.start)))
            || step.is_some_and(|step| has_rival(&self.others(step)));
        in_clause.contains(&food) || (is_near && !may_be_rivals)
    }

    pub fn new_name(&self) -> String {
        name_in_method(self.swap.new, self.dialect, self.types)
    }

    /// A rule's reason, with the new food's name.
    pub fn reason(&self, rule: &Rule) -> String {
        about(&rule.reason, &[self.new_name()])
    }

    /// The record of a rule's mend at a step, or with none, of the ingredient.
    pub fn mend(&self, kind: MendKind, rule: &Rule, step: Option<NodeId>) -> Mend {
        Mend::new(
            kind,
            &self.recipe[step.unwrap_or(self.swap.node)].name,
            self.reason(rule),
        )
    }
}
