//! Carrying out rewrites, one after another.

use indexmap::IndexSet;

use super::conditions::Site;
use super::request::{Rewrite, Target};
use super::splice::splice;
use crate::model::names::recipe_iri;
use crate::model::{Binding, Derivation, Hierarchy, Kind, NameError, NodeId, Recipe};
use crate::reason::compare::{Budget, Finding, Miss, Relation, embedding};
use crate::reason::compose::{Breach, Refusal, find_node, origin, subrecipe};

impl Rewrite {
    /// The steps of `R1`, which condition (iii) is about.
    fn find_steps(&self, recipe: &Recipe, types: &Hierarchy) -> Result<Vec<NodeId>, RewriteError> {
        let part = match &self.target {
            Target::Subrecipe(part) => part,
            Target::Steps(names) => {
                let find = |name: &String| find_node(recipe, name, Kind::Action, types);
                return Ok(names.iter().map(find).collect::<Result<_, _>>()?);
            }
        };
        let finding = Relation::UntrimmedSubrecipe.test(part, recipe, types, Budget::default());
        let reason = match (finding, embedding(part, recipe, types)) {
            (Finding::Fails(reason), _) | (_, Err(Miss::Fails(reason))) => reason,
            (_, images) => {
                let images = images.unwrap_or_default();
                return Ok(part
                    .actions()
                    .filter_map(|step| images.get(step).copied())
                    .collect());
            }
        };
        let message = format!("{} is not an untrimmed subrecipe: {reason}", part.name());
        let steps: Vec<NodeId> = part.actions().collect();
        Err(Refusal::from(Breach::new("iii", part, &steps, message)).into())
    }

    fn apply(&self, recipe: &Recipe, types: &Hierarchy) -> Result<(Recipe, Edit), RewriteError> {
        let steps = self.find_steps(recipe, types)?;
        let removed = subrecipe(recipe, &steps, types).map_err(not_a_subrecipe)?;
        let site = Site::find(recipe, &steps, self, types)?;
        Refusal::unless_empty(site.breaches(types))?;
        let result = splice(&site, types).build(types).map_err(Refusal::from)?;
        let pairs = || {
            site.joints()
                .map(|(ours, theirs)| (&recipe[ours], &self.with[theirs]))
        };
        let retyped = pairs().filter_map(|(old, _)| {
            let new = &result[result.node_named(&old.name)?];
            (!types.same(&old.ty, &new.ty))
                .then(|| Binding::new(&old.name, old.ty.clone(), new.ty.clone()))
        });
        let edit = Edit {
            removed,
            added: self.with.clone(),
            front: pairs()
                .map(|(old, new)| (old.name.clone(), new.name.clone()))
                .collect(),
            retyped: retyped.collect(),
            is_secondary: self.is_secondary,
        };
        Ok((result, edit))
    }
}

fn not_a_subrecipe(mut refusal: Refusal) -> Refusal {
    for breach in &mut refusal.breaches {
        let cause = breach
            .message
            .split_once(": ")
            .map_or("", |(_, cause)| cause);
        breach.message = format!("the steps to replace are not a subrecipe: {cause}");
        breach.condition = "iii";
    }
    refusal
}

/// Why a rewrite gives no recipe.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError {
    /// A step or food that it names is not there.
    #[error(transparent)]
    Name(#[from] NameError),
    /// The result is `⊥`.
    #[error(transparent)]
    Refused(#[from] Refusal),
}

/// What one rewrite did.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Edit {
    /// `R1`.
    pub removed: Recipe,
    /// `R2`.
    pub added: Recipe,
    /// The name of each food of the front, in `R1` and in `R2`.
    pub front: Vec<(String, String)>,
    /// The foods of the front that changed type.
    pub retyped: Vec<Binding>,
    /// Whether the rewrite was secondary.
    pub is_secondary: bool,
}

/// The result of [`rewrite`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Rewritten {
    /// The new recipe. Nodes that were not replaced keep their names, and so does the front.
    pub recipe: Recipe,
    /// What each rewrite did.
    pub edits: Vec<Edit>,
}

/// `R[R1/R2]…` (Definition 20): applies each rewrite to the result of the one before.
///
/// Each checks conditions (i) to (v), and then that its result is a recipe, in time linear in the
/// nodes and their ancestors. Whether the result is acceptable is for [`accept`](crate::reason::accept).
pub fn rewrite(
    recipe: &Recipe,
    rewrites: &[Rewrite],
    types: &Hierarchy,
) -> Result<Rewritten, RewriteError> {
    let mut current = recipe.clone();
    let mut edits = Vec::new();
    for (rewrite, number) in rewrites.iter().zip(1..) {
        let (next, edit) = rewrite.apply(&current, types).map_err(|mut error| {
            if let (RewriteError::Refused(refusal), 2..) = (&mut error, rewrites.len()) {
                for breach in &mut refusal.breaches {
                    breach.message = format!("in rewrite {number}, {}", breach.message);
                }
            }
            error
        })?;
        current = next;
        edits.push(edit);
    }
    let mut draft = current.to_draft();
    draft.iri = recipe_iri(&format!("{} rewritten", recipe.name()));
    draft.title = Some(format!(
        "{} (rewritten)",
        recipe.title().trim_end_matches(" (rewritten)")
    ));
    draft.derive(derivation(recipe, &current, &edits));
    let recipe = Recipe::from_valid(draft);
    Ok(Rewritten { recipe, edits })
}

fn derivation(source: &Recipe, result: &Recipe, edits: &[Edit]) -> Derivation {
    // A piece may never have been stored, so the recipe that it was cut from is the source.
    let added = edits.iter().map(|edit| origin(&edit.added));
    let sources: IndexSet<&str> = [source.iri()].into_iter().chain(added).collect();
    let bindings = |secondary: bool| {
        let edits = edits.iter().filter(|edit| edit.is_secondary == secondary);
        let is_left = |binding: &&Binding| result.node_named(&binding.node).is_some();
        edits
            .flat_map(|edit| &edit.retyped)
            .filter(is_left)
            .cloned()
            .collect()
    };
    Derivation {
        primary: bindings(false),
        secondary: bindings(true),
        ..Derivation::new("rewrite", sources)
    }
}
