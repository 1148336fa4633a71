//! From candidates and evidence to a constraint problem.
//!
//! Each node is a variable. So is each pair of an action and one of its outputs, which turns the
//! table of a triple into one between an input and a pair. A recipe in which each step has one
//! output and each food one use is then a tree.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Way;
use super::analogue::Analogy;
use super::solver::{Cost, Problem, Table, Value};
use super::space::{Candidate, Source, Task};
use super::spread::Scope;
use crate::model::{Kind, NodeId, Position, Tuple, TupleOrigin, Type};
use crate::reason::accept::{Citation, Outside, Suit, Support};

/// What each kind of evidence adds to the cost, for each triple. A seen one adds nothing.
pub(crate) const INFERRED: f64 = 0.04;
/// An analogy in which the food that goes in, or the action, is new.
const GUESSED: f64 = 0.1;
/// An analogy in which only a name or a time follows a swap made elsewhere.
const CARRIED: f64 = 0.002;
/// No evidence, where that is allowed so as to find the step at fault.
const LACKING: f64 = 1000.0;

/// Up to this many combinations, judging each is cheaper than looking tuples up.
const FEW: usize = 256;

pub(super) struct Tables<'a> {
    pub task: &'a Task<'a>,
    pub analogy: Option<&'a Analogy<'a>>,
    pub domains: &'a [Vec<Candidate>],
    pub scope: Scope,
    /// Whether a triple may go without evidence, at a great cost.
    pub is_lenient: bool,
}

type Row = [usize; 3];

impl Tables<'_> {
    pub fn problem(&self) -> Problem {
        let mut problem = Problem::default();
        let mut keys: FxHashMap<Type, usize> = FxHashMap::default();
        for (node, domain) in self.domains.iter().enumerate() {
            let values = domain.iter().map(|c| self.value(node, c, &mut keys));
            problem.domains.push(values.collect());
        }
        let mut by_pair: FxHashMap<[NodeId; 2], Vec<NodeId>> = FxHashMap::default();
        for &[input, action, output] in &self.task.triples {
            by_pair.entry([action, output]).or_default().push(input);
        }
        for &[_, action, output] in &self.task.triples {
            if let Some(inputs) = by_pair.remove(&[action, output]) {
                self.add_pair(&mut problem, &inputs, [action, output]);
            }
        }
        for node in 0..self.domains.len() {
            self.add_assumptions(&mut problem, node);
        }
        problem
    }

    fn value(
        &self,
        node: NodeId,
        candidate: &Candidate,
        keys: &mut FxHashMap<Type, usize>,
    ) -> Value {
        let task = self.task;
        let mut value = Value {
            cost: candidate.cost,
            // For the same dish, a cook wants each set of replacements once, at its best.
            is_change: match self.scope {
                Scope::SameDish => task.primaries.contains_key(&node),
                Scope::Anything => task.is_change(node, candidate),
            },
            keys: Vec::new(),
        };
        if task.recipe[node].kind == Kind::Comestible && !task.may_give_way(node, candidate) {
            let above = task.types.above(&candidate.ty);
            for ty in [&candidate.ty].into_iter().chain(above.keys()) {
                let next = keys.len();
                value.keys.push(*keys.entry(ty.clone()).or_insert(next));
            }
        }
        value
    }

    fn add_pair(&self, problem: &mut Problem, inputs: &[NodeId], [action, output]: [NodeId; 2]) {
        let variable = problem.domains.len();
        let mut pairs: indexmap::IndexSet<[usize; 2]> = indexmap::IndexSet::new();
        for &input in inputs {
            let triple = [input, action, output];
            let mut rows = Vec::new();
            for row in self.rows(triple) {
                if let (_, Some(cost)) = self.price(triple, row) {
                    rows.push(([row[0], pairs.insert_full([row[1], row[2]]).0], cost));
                }
            }
            problem.tables.push(Table {
                variables: [input, variable],
                rows,
            });
        }
        for (side, node) in [(1, output), (0, action)] {
            let rows = pairs.iter().enumerate();
            problem.tables.push(Table {
                variables: [variable, node],
                rows: rows
                    .map(|(i, pair)| ([i, pair[side]], Cost::default()))
                    .collect(),
            });
        }
        problem.domains.push(vec![Value::default(); pairs.len()]);
    }

    /// Ties each analogue of a node to the primary choices that it takes for granted.
    fn add_assumptions(&self, problem: &mut Problem, node: NodeId) {
        let domain = &self.domains[node];
        let assumed = domain
            .iter()
            .flat_map(|c| &c.assumes)
            .map(|(primary, _)| *primary);
        for primary in assumed
            .filter(|&primary| primary != node)
            .collect::<BTreeSet<_>>()
        {
            let mut rows = Vec::new();
            for (value, candidate) in domain.iter().enumerate() {
                let choices = self.domains[primary].iter().enumerate();
                let agreeing = choices.filter(|(_, choice)| candidate.agrees_with(choice));
                rows.extend(agreeing.map(|(choice, _)| ([value, choice], Cost::default())));
            }
            problem.tables.push(Table {
                variables: [node, primary],
                rows,
            });
        }
    }

    /// Every combination of candidates that may have evidence.
    fn rows(&self, triple: [NodeId; 3]) -> BTreeSet<Row> {
        let domains = triple.map(|node| &self.domains[node]);
        let is_small = domains
            .iter()
            .fold(1_usize, |n, d| n.saturating_mul(d.len()))
            <= FEW;
        let mut rows = BTreeSet::new();
        let mut add = |[inputs, actions, outputs]: [&[usize]; 3]| {
            for &i in inputs {
                for &a in actions
                    .iter()
                    .filter(|&&a| domains[0][i].agrees_with(&domains[1][a]))
                {
                    let agrees = |&&o: &&usize| {
                        domains[2][o].agrees_with(&domains[0][i])
                            && domains[2][o].agrees_with(&domains[1][a])
                    };
                    rows.extend(outputs.iter().filter(agrees).map(|&o| [i, a, o]));
                }
            }
        };
        let direct = [0, 1, 2].map(|at| {
            let is_direct = |&value: &usize| {
                let is_own = domains[at][value].source != Source::Known;
                let task = self.task;
                let is_kept = !task.is_change(triple[at], &domains[at][value]);
                is_small
                    || is_kept
                    || (task.by_analogy() && (is_own || at == 1))
                    || (self.is_lenient && value < 8)
            };
            (0..domains[at].len()).filter(is_direct).collect::<Vec<_>>()
        });
        add([&direct[0], &direct[1], &direct[2]]);
        if !is_small {
            let covered = domains.map(|domain| self.by_covering_type(domain));
            for (position, ty) in self.leads(triple) {
                for cited in self.task.judge.covering(position, ty).iter() {
                    let types = cited.tuple.types();
                    add([0, 1, 2].map(|at| covered[at].get(types[at]).map_or(&[][..], |v| v)));
                }
            }
        }
        rows
    }

    /// Candidates whose tuples include all that support a change in the triple.
    fn leads(&self, triple: [NodeId; 3]) -> Vec<(Position, &Type)> {
        let at = |position: Position| {
            let node = triple[position as usize];
            self.domains[node]
                .iter()
                .map(move |candidate| (position, node, candidate))
        };
        let is_change = |&(_, node, candidate): &(Position, NodeId, &Candidate)| {
            self.task.is_change(node, candidate)
        };
        // An action is in a large part of all tuples. Each that matters also has a candidate on either side.
        let leads: Vec<_> = if at(Position::Action).any(|lead| is_change(&lead)) {
            let sides = [Position::Output, Position::Input].into_iter();
            sides
                .map(at)
                .min_by_key(ExactSizeIterator::len)
                .into_iter()
                .flatten()
                .collect()
        } else {
            at(Position::Input)
                .chain(at(Position::Output))
                .filter(is_change)
                .collect()
        };
        leads
            .into_iter()
            .map(|(position, _, candidate)| (position, &candidate.ty))
            .collect()
    }

    /// The candidates that a tuple may support, by the type that it has in their place.
    fn by_covering_type(&self, domain: &[Candidate]) -> FxHashMap<Type, Vec<usize>> {
        let mut covered: FxHashMap<Type, Vec<usize>> = FxHashMap::default();
        for (value, candidate) in domain.iter().enumerate() {
            for ty in self.task.judge.coverers(&candidate.ty).iter() {
                covered.entry(ty.clone()).or_default().push(value);
            }
        }
        covered
    }

    /// What supports a combination of candidates, and its cost if it may be used.
    ///
    /// The recipe's own step is a support only as far as its action suits the new food. One that
    /// does not may be used all the same, since it is mended after the search.
    pub fn weigh(&self, triple: [NodeId; 3], row: Row) -> (Support, Option<Cost>) {
        let (task, (support, cost)) = (self.task, self.price(triple, row));
        let Support::Analogy(cited, swaps) = support else {
            return (support, cost);
        };
        let [input, action] = [0, 1].map(|at| &self.domains[triple[at]][row[at]]);
        let is_left_out = |node, candidate| task.way(node, candidate) == Some(&Way::LeaveOut);
        let outside = Outside {
            types: task.types,
            suits: &task.judge.suits,
            contents: &task.contents,
            swaps: &swaps,
        };
        let ground = outside.ground(triple[0], triple[1], &action.ty);
        // A doubt about the author's own step is none about the change.
        let is_new = swaps.iter().any(|(_, new)| *new == ground.food)
            || task.primaries.contains_key(&triple[1]);
        let support = match ground.suit {
            _ if is_left_out(triple[0], input) => Support::Analogy(cited, swaps),
            Suit::Unsuited if is_new => Support::Unsuited(ground),
            Suit::Unsuited | Suit::Unknown => Support::Analogy(cited, swaps),
            _ => Support::Suited(ground, Some(cited)),
        };
        (support, cost)
    }

    /// As [`weigh`](Self::weigh), by tuples alone.
    fn price(&self, triple: [NodeId; 3], row: Row) -> (Support, Option<Cost>) {
        let task = self.task;
        let candidates = [0, 1, 2].map(|at| &self.domains[triple[at]][row[at]]);
        let [input, action, output] = candidates.map(|candidate| candidate.ty.clone());
        let support = task.judge.support(&Tuple::new(input, action, output));
        let guess = self.guess(triple, candidates);
        let is_left_out = task.way(triple[0], candidates[0]) == Some(&Way::LeaveOut);
        let (support, cost) = match (support, guess) {
            (support @ Support::Seen(_), _) if !is_left_out => (support, 0.0),
            (support @ Support::Inferred(_), guess)
                if !is_left_out && guess.is_none_or(|guess| guess > INFERRED) =>
            {
                (support, INFERRED)
            }
            (support @ Support::Forbidden(_), _) => (support, LACKING),
            (_, Some(cost)) => (self.analogy_with_own(triple, candidates), cost),
            (_, None) => (Support::Lacking, LACKING),
        };
        let cost = if !support.passes() {
            self.is_lenient.then(|| Cost::new(cost, 0))
        } else if task.distance.weighs_evidence() {
            Some(Cost::new(cost, 0))
        } else {
            Some(Cost::new(0.0, (cost * 1000.0) as u64))
        };
        (support, cost)
    }

    /// The cost of a combination as an analogy with the recipe's own step, if it is one.
    fn guess(&self, triple: [NodeId; 3], [input, action, output]: [&Candidate; 3]) -> Option<f64> {
        let task = self.task;
        self.analogy?;
        let plain = |ty: &Type| task.types.plain_action(ty).0;
        let is_retimed = action.source == Source::Known;
        if input.source == Source::Known
            || output.source == Source::Known
            || (is_retimed && plain(&action.ty) != plain(&task.recipe[triple[1]].ty))
        {
            return None;
        }
        let is_single_food =
            input.source != Source::Own || task.judge.food_of(&input.ty) != input.ty;
        let is_made = matches!(task.way(triple[0], input), Some(Way::Make(..)));
        let is_new_food = task.is_change(triple[0], input) && is_single_food && !is_made;
        // A made food that was set by name must still follow from what goes in.
        let keeps = |from: &Type, to: &Type| {
            task.types
                .same_branch(&task.judge.food_of(from), &task.judge.food_of(to))
        };
        let own = task.recipe.tuple(triple);
        if task.primaries.contains_key(&triple[2])
            && keeps(&own.input, &own.output)
            && !keeps(&input.ty, &output.ty)
        {
            return None;
        }
        let is_new_action = task.primaries.contains_key(&triple[1]);
        let changes = |at: usize, candidate| task.is_change(triple[at], candidate);
        Some(if is_new_food || is_new_action {
            GUESSED
        } else if changes(0, input) || changes(1, action) || changes(2, output) {
            CARRIED
        } else {
            0.0
        })
    }

    fn analogy_with_own(&self, triple: [NodeId; 3], candidates: [&Candidate; 3]) -> Support {
        let task = self.task;
        let mut swaps = Vec::new();
        for &(node, index) in candidates.iter().flat_map(|candidate| &candidate.assumes) {
            let new = &self.domains[node][index].ty;
            let swap = [&task.recipe[node].ty, new]
                .map(|ty| task.judge.food_of(ty))
                .into();
            if *new != task.recipe[node].ty && !swaps.contains(&swap) {
                swaps.push(swap);
            }
        }
        let cited = Citation {
            tuple: task.recipe.tuple(triple),
            origin: TupleOrigin::Recipe(task.recipe.iri().to_owned()),
        };
        Support::Analogy(cited, swaps)
    }
}
