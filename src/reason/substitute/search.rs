//! The search for the preferred substitutions, and the account of why there is none.

use std::time::{Duration, Instant};

use super::analogue::Analogy;
use super::mending::{Mending, Pace};
use super::solver::{Cost, Found};
use super::space::{Candidate, Source, Task};
use super::spread::{Scope, Spread};
use super::tables::Tables;
use super::{Aggregate, Obstacle, Outcome, Primary, Question, result, vetting};
use crate::model::{
    Hierarchy, KnownTuple, NodeId, Position, Recipe, Tuple, TupleIndex, TupleSet, Type,
};
use crate::reason::accept::{Contents, Judge, Support};
use crate::reason::diet::Fit;
use crate::reason::distance::{Distance, Setting};

/// The preferred substitution pairs (Definition 16) for a question, best first.
///
/// No solution has a secondary change that it could do without at no greater cost. The search is
/// exact unless its budget ends it. It takes time linear in the candidates' tuples where the recipe
/// is a tree and no types clash, and is exponential at worst.
///
/// # Panics
///
/// If the question names a node that the recipe does not have.
pub fn substitute(
    recipe: &Recipe,
    question: &Question,
    hierarchy: &Hierarchy,
    tuples: &dyn TupleIndex,
    distance: &dyn Distance,
) -> Outcome {
    let deadline = question
        .budget
        .and_then(|budget| Instant::now().checked_add(budget));
    let mut own = TupleSet::default();
    own.learn(recipe);
    let tuples = Both(tuples, &own);
    let mut question = question.clone();
    let mending = Mending::new(recipe, &mut question, hierarchy, deadline);
    if mending.as_ref().is_some_and(|it| it.pace == Pace::TooLate) {
        return Outcome {
            obstacles: vec![out_of_time()],
            ..Outcome::default()
        };
    }
    let question = &question;
    let task = Task {
        recipe,
        question,
        mending,
        types: hierarchy,
        judge: Judge::new(hierarchy, &tuples, question.evidence, None),
        contents: Contents::of(recipe, hierarchy),
        distance,
        settings: Setting::all(recipe, hierarchy),
        primaries: question.primary.iter().map(|p| (p.node, p)).collect(),
        triples: recipe.triples().collect(),
    };
    let mut outcome = Outcome {
        unknown: unknown(&task),
        obstacles: question
            .primary
            .iter()
            .filter_map(|p| dead_end(&task, p))
            .collect(),
        warnings: task
            .mending
            .iter()
            .flat_map(|it| it.mender.warnings())
            .collect(),
        ..Outcome::default()
    };
    if outcome.obstacles.is_empty() {
        search(&task, deadline, &mut outcome);
    }
    if let Some(best) = outcome.solutions.first() {
        outcome.unknown = vetting::unknown(&task, &best.recipe);
    }
    outcome
}

fn search(task: &Task<'_>, deadline: Option<Instant>, outcome: &mut Outcome) {
    let analogy = Analogy::new(task);
    let followed = task.by_analogy().then_some(&analogy);
    let first = task.first_candidates(followed);
    let scopes = [Scope::SameDish, Scope::Anything];
    for &scope in &scopes[usize::from(!task.by_analogy())..] {
        let mut spread = Spread::new(task, followed, scope, first.clone());
        let found = solve_widening(task, followed, scope, &mut spread, deadline);
        let tables = Tables {
            task,
            analogy: followed,
            domains: &spread.domains,
            scope,
            is_lenient: false,
        };
        let is_hurried = (task.mending.as_ref()).is_some_and(|it| it.pace != Pace::InTime);
        let is_optimal = !found.timed_out && !is_hurried;
        for assignment in &found.assignments {
            match result::solution(&tables, &analogy, assignment, is_optimal) {
                Ok(solution) => outcome.solutions.push(solution),
                Err(obstacle) => outcome.obstacles.push(obstacle),
            }
        }
        if !outcome.solutions.is_empty() {
            return outcome.obstacles.clear();
        } else if scope == Scope::Anything {
            // Which step is at fault is known only once every candidate has been tried.
            if is_optimal {
                outcome.obstacles.extend(explain(tables, deadline));
            }
            outcome.obstacles.extend((!is_optimal).then(out_of_time));
        }
    }
}

fn out_of_time() -> Obstacle {
    Obstacle {
        nodes: Vec::new(),
        message: "the time ran out, so a solution may yet exist".to_owned(),
    }
}

/// Solves with ever more candidates, until those that are left could not improve the answer.
fn solve_widening(
    task: &Task<'_>,
    analogy: Option<&Analogy<'_>>,
    scope: Scope,
    spread: &mut Spread<'_>,
    deadline: Option<Instant>,
) -> Found {
    let Question { aggregate, top, .. } = *task.question;
    let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let mut best = Found::default();
    let mut worth = u64::MAX;
    let first_batch = 2 * spread.domains.len() + 64;
    // Analogy nearly always has an answer by itself, whose cost rules most candidates out.
    let is_promising = analogy.is_some() && scope == Scope::SameDish;
    let mut batch = if is_promising { 0 } else { first_batch };
    let size = |spread: &Spread<'_>| spread.domains.iter().map(Vec::len).sum::<usize>();
    let mut last_round: Option<Duration> = None;
    loop {
        let before = size(spread);
        for step in 0..batch {
            if spread.bound(worth).is_none_or(|bound| bound >= worth) || (step >= 64 && is_late()) {
                break;
            }
            spread.advance();
        }
        let is_same = last_round.is_some() && size(spread) == before;
        if is_same && spread.bound(worth).is_none_or(|bound| bound >= worth) {
            return best;
        }
        // Building the tables cannot be interrupted, and each round is about three times the last.
        let start = Instant::now();
        if deadline
            .zip(last_round)
            .is_some_and(|(deadline, last)| start + 3 * last >= deadline)
        {
            best.timed_out = true;
            return best;
        }
        let tables = Tables {
            task,
            analogy,
            domains: &spread.domains,
            scope,
            is_lenient: false,
        };
        let found = tables.problem().solve(aggregate, top, deadline);
        last_round = Some(start.elapsed());
        let timed_out = found.timed_out;
        // Candidates are only ever added, so earlier assignments still hold.
        if !timed_out || found.assignments.len() >= best.assignments.len() {
            best = found;
        }
        if let Some(last) = best.assignments.get(top.saturating_sub(1)) {
            worth = last.cost;
        }
        let is_done = spread.bound(worth).is_none_or(|bound| bound >= worth);
        if is_done || timed_out || is_late() {
            best.timed_out = timed_out || !is_done;
            return best;
        }
        batch = first_batch.max(3 * batch);
    }
}

/// The ingredients that stay, and that a diet cannot judge.
fn unknown(task: &Task<'_>) -> Vec<String> {
    let is_unknown = |id: &NodeId| {
        let types: Vec<&Type> = match task.primaries.get(id) {
            Some(primary) if primary.choices.len() == 1 => vec![&primary.choices[0].ty],
            Some(_) => Vec::new(),
            None => vec![&task.recipe[*id].ty],
        };
        let mut diets = task.question.diets.iter();
        diets.any(|diet| {
            types
                .iter()
                .any(|ty| diet.judge(ty, task.types) == Fit::Unknown)
        })
    };
    let ids = task.recipe.inputs().filter(is_unknown);
    ids.map(|id| task.recipe[id].name.clone()).collect()
}

fn named(task: &Task<'_>, node: NodeId, ty: &Type) -> String {
    format!("{} ({})", task.types.label(ty), task.recipe[node].name)
}

/// Why a primary node cannot change at all, if it cannot.
fn dead_end(task: &Task<'_>, primary: &Primary) -> Option<Obstacle> {
    let node = &task.recipe[primary.node];
    let fault = if task.question.pinned.contains(&primary.node) {
        "it is to be kept"
    } else if primary.choices.is_empty() {
        let general = match task.question.pantry {
            Some(_) => "nothing in the pantry can stand in for it here",
            None => "nothing that is known can stand in for it here",
        };
        primary.advice.as_deref().unwrap_or(general)
    } else {
        return None;
    };
    let what = named(task, primary.node, &node.ty);
    Some(Obstacle {
        nodes: vec![node.name.clone()],
        message: format!("{what} must change ({}), but {fault}", primary.reason),
    })
}

/// The steps that lack evidence in the substitution that comes closest, or else the types that clash.
fn explain(tables: Tables<'_>, deadline: Option<Instant>) -> Vec<Obstacle> {
    let task = tables.task;
    let mut domains = tables.domains.to_vec();
    for (domain, own) in domains.iter_mut().zip(task.recipe.nodes()) {
        domain.extend(domain.is_empty().then(|| Candidate::stuck(own.ty.clone())));
    }
    let lenient = Tables {
        domains: &domains,
        is_lenient: true,
        ..tables
    };
    let found = lenient.problem().solve(Aggregate::Sum, 1, deadline);
    let Some(closest) = found.assignments.first() else {
        return clashes(task, &domains);
    };
    let name = |node: NodeId| task.recipe[node].name.clone();
    let show = |node: NodeId| named(task, node, &domains[node][closest.values[node]].ty);
    let mut obstacles = Vec::new();
    for &triple in &task.triples {
        let [input, action, output] = triple.map(show);
        let fault = match lenient
            .weigh(triple, triple.map(|node| closest.values[node]))
            .0
        {
            Support::Lacking => format!("lacks {} evidence", task.question.evidence)
                .replace("analogy evidence", "evidence"),
            ban @ Support::Forbidden(_) => format!("is {}", ban.describe(task.types)),
            _ => continue,
        };
        obstacles.push(Obstacle {
            nodes: triple.map(name).into(),
            message: format!("the step {action}, from {input} to {output}, {fault}"),
        });
    }
    let stuck = (0..domains.len()).filter(|&node| tables.domains[node].is_empty());
    obstacles.extend(stuck.map(|node| Obstacle {
        nodes: vec![name(node)],
        message: match task.is_free(node) {
            true => format!(
                "{} must change too, and no known step says to what",
                show(node)
            ),
            false => format!("{} is to be kept, but would have to change too", show(node)),
        },
    }));
    obstacles
}

fn clashes(task: &Task<'_>, domains: &[Vec<Candidate>]) -> Vec<Obstacle> {
    let mut draft = task.recipe.to_draft();
    for &node in task.primaries.keys() {
        draft.nodes[node].types = vec![domains[node][0].ty.clone()];
    }
    let violations = draft.violations(task.types).into_iter();
    let mut obstacles: Vec<Obstacle> = violations
        .map(|violation| Obstacle {
            nodes: violation.nodes,
            message: format!(
                "the result would break {}: {}",
                violation.rule, violation.message
            ),
        })
        .collect();
    obstacles.extend(obstacles.is_empty().then(|| Obstacle {
        nodes: Vec::new(),
        message: "no combination of changes leaves a recipe that has evidence".to_owned(),
    }));
    obstacles
}

/// The known tuples, and those of the recipe at hand, which need not be stored.
struct Both<'a>(&'a dyn TupleIndex, &'a TupleSet);

impl Both<'_> {
    fn joined(mut known: Vec<KnownTuple>, mut own: Vec<KnownTuple>) -> Vec<KnownTuple> {
        if !own.is_empty() {
            let tuples: rustc_hash::FxHashSet<&Tuple> = known.iter().map(|k| &k.tuple).collect();
            own.retain(|own| !tuples.contains(&own.tuple));
        }
        known.extend(own);
        known
    }
}

impl TupleIndex for Both<'_> {
    fn with(&self, position: Position, ty: &Type) -> Vec<KnownTuple> {
        Self::joined(self.0.with(position, ty), self.1.with(position, ty))
    }

    fn with_few(&self, position: Position, ty: &Type, most: usize) -> (Vec<KnownTuple>, bool) {
        let (known, is_all) = self.0.with_few(position, ty, most);
        (Self::joined(known, self.1.with(position, ty)), is_all)
    }

    fn making(&self, output: &Type, inputs: &[Type]) -> Vec<KnownTuple> {
        Self::joined(self.0.making(output, inputs), self.1.making(output, inputs))
    }

    fn get(&self, tuple: &Tuple) -> Option<KnownTuple> {
        self.1.get(tuple).or_else(|| self.0.get(tuple))
    }

    fn all(&self) -> Vec<KnownTuple> {
        Self::joined(self.0.all(), self.1.all())
    }

    fn forbidden(&self) -> Vec<KnownTuple> {
        self.0.forbidden()
    }
}

impl Task<'_> {
    /// The candidates that need no look-up: the primary choices, and each other node's own type.
    pub fn first_candidates(&self, analogy: Option<&Analogy<'_>>) -> Vec<Vec<Candidate>> {
        let of_node = |node: NodeId| {
            if let Some(primary) = self.primaries.get(&node) {
                return self.chosen(primary);
            }
            let old = &self.recipe[node].ty;
            let own = analogy.map_or_else(|| vec![(old.clone(), Vec::new())], |a| a.of(node));
            let own = own.into_iter().filter(|(ty, _)| {
                let is_ruled_out =
                    analogy.is_none() && self.question.rules_out(self.recipe, node, ty, self.types);
                !is_ruled_out && (ty == old || self.is_free(node))
            });
            let candidate = |(ty, assumes)| Candidate {
                cost: if ty == *old {
                    Cost::default()
                } else {
                    Self::change(self.distance.renaming())
                },
                ty,
                source: Source::Own,
                assumes,
            };
            own.map(candidate).collect()
        };
        (0..self.recipe.nodes().len()).map(of_node).collect()
    }
}
