//! The solver against trying every typing of small random recipes.

use std::collections::HashMap;

use fastrand::Rng;
use mirepoix::model::{
    Draft, Hierarchy, Kind, Recipe, Tuple, TupleIndex, TupleOrigin, TupleSet, Type, TypeTable,
};
use mirepoix::reason::accept::{Evidence, Support, check};
use mirepoix::reason::distance::{Distance, Setting};
use mirepoix::reason::substitute::{Aggregate, Choice, Primary, Question, Way, substitute};

/// Steps as (inputs, outputs): a chain, a join, a by-product, a food used twice, and a loop of arcs.
const SHAPES: [&[(&[usize], &[usize])]; 5] = [
    &[(&[0], &[1]), (&[1], &[2])],
    &[(&[0, 1], &[2]), (&[2], &[3])],
    &[(&[0, 1], &[2, 3])],
    &[(&[0], &[1]), (&[0, 1], &[2])],
    &[(&[0], &[1, 2]), (&[1, 2], &[3])],
];

/// Distances in hundredths, so that ties are common.
struct Table(HashMap<(Type, Type), u64>);

impl Distance for Table {
    fn between(&self, from: &Type, to: &Type, _: &Setting) -> f64 {
        self.0[&(from.clone(), to.clone())] as f64 / 100.0
    }
}

struct Case {
    types: Hierarchy,
    /// The foods, then the actions.
    universe: [Vec<Type>; 2],
    recipe: Recipe,
    tuples: TupleSet,
    table: Table,
    question: Question,
}

fn family(types: &Hierarchy, kind: Kind, count: usize, rng: &mut Rng) -> Vec<Type> {
    let mut family: Vec<Type> = Vec::new();
    for number in 0..count {
        let is_child = number + 2 >= count && rng.bool();
        let parent = if is_child {
            family[rng.usize(..number)].clone()
        } else {
            kind.root()
        };
        family.push(types.create(&format!("{kind:?}{number}"), &[parent], |ty| ty));
    }
    family
}

fn random_recipe(
    shape: usize,
    universe: &[Vec<Type>; 2],
    types: &Hierarchy,
    rng: &mut Rng,
) -> Recipe {
    let count = SHAPES[shape].iter().flat_map(|step| step.1).max().unwrap() + 1;
    loop {
        let mut draft = Draft::new("https://example.org/recipe/case");
        for number in 0..count {
            draft.comestible(
                format!("c{number}"),
                rng.choice(&universe[0]).unwrap().clone(),
            );
        }
        for (number, (inputs, outputs)) in SHAPES[shape].iter().enumerate() {
            draft.step(
                format!("a{number}"),
                rng.choice(&universe[1]).unwrap().clone(),
                inputs,
                outputs,
            );
        }
        if let Ok(recipe) = draft.build(types) {
            return recipe;
        }
    }
}

fn random_case(seed: u64) -> Case {
    let rng = &mut Rng::with_seed(seed);
    let types = Hierarchy::new(TypeTable::default());
    let universe = [
        family(&types, Kind::Comestible, 7, rng),
        family(&types, Kind::Action, 3, rng),
    ];
    let shape = rng.usize(..SHAPES.len());
    let recipe = random_recipe(shape, &universe, &types, rng);
    let mut tuples = TupleSet::default();
    let declared = || TupleOrigin::Declared(None);
    let others: Vec<Recipe> = (0..rng.usize(2..12))
        .map(|_| random_recipe(shape, &universe, &types, rng))
        .collect();
    for known in others.iter().chain([&recipe]) {
        known
            .triples()
            .for_each(|triple| tuples.insert(known.tuple(triple), declared()));
    }
    if rng.u8(..4) == 0 {
        let [input, action, output] =
            [0, 1, 0].map(|kind| rng.choice(&universe[kind]).unwrap().clone());
        tuples.forbid(Tuple::new(input, action, output), declared());
    }
    let mut table = HashMap::new();
    for from in universe.iter().flatten() {
        for to in universe.iter().flatten() {
            table.insert(
                (from.clone(), to.clone()),
                if from == to { 0 } else { rng.u64(1..8) * 5 },
            );
        }
    }
    let mut nodes: Vec<usize> = (0..recipe.nodes().len()).collect();
    rng.shuffle(&mut nodes);
    let mut question = Question::default();
    for &node in &nodes[..rng.usize(1..=2)] {
        let mut choices = universe[recipe[node].kind as usize].clone();
        choices.retain(|ty| *ty != recipe[node].ty);
        rng.shuffle(&mut choices);
        choices.truncate(rng.usize(1..4));
        let choices = choices.into_iter().map(|ty| Choice::new(ty, Way::Exactly));
        question.primary.push(Primary::new(node, choices.collect()));
    }
    question
        .pinned
        .extend((rng.u8(..4) == 0).then_some(nodes[2]));
    question.evidence = [Evidence::Exact, Evidence::Inferred][(seed % 2) as usize];
    question.aggregate = [Aggregate::Sum, Aggregate::Max][(seed / 2 % 2) as usize];
    (question.top, question.budget) = ([1, 4][(seed / 4 % 2) as usize], None);
    Case {
        types,
        universe,
        recipe,
        tuples,
        table: Table(table),
        question,
    }
}

/// The cost of a triple in hundredths, if it has evidence.
fn evidence_cost(tuple: Tuple, case: &Case, tuples: &dyn TupleIndex) -> Option<u64> {
    let mut draft = Draft::new("https://example.org/recipe/step");
    let [input, output] =
        [("i", tuple.input), ("o", tuple.output)].map(|(n, ty)| draft.comestible(n, ty));
    draft.step("a", tuple.action, &[input], &[output]);
    let step = draft.build(&case.types).ok()?;
    match check(&step, &case.types, tuples, case.question.evidence).verdicts[0].support {
        Support::Seen(_) => Some(0),
        Support::Inferred(_) => Some(4),
        _ => None,
    }
}

/// Every acceptable typing that the question allows, with its cost in hundredths.
fn every_solution(case: &Case) -> Vec<(u64, Vec<Type>)> {
    let Case {
        recipe,
        question,
        types,
        ..
    } = case;
    let mut typings: Vec<Vec<Type>> = vec![Vec::new()];
    for (id, node) in recipe.nodes().iter().enumerate() {
        let options = match question.primary.iter().find(|primary| primary.node == id) {
            Some(primary) => primary
                .choices
                .iter()
                .map(|choice| choice.ty.clone())
                .collect(),
            None if question.pinned.contains(&id) => vec![node.ty.clone()],
            None => case.universe[node.kind as usize].clone(),
        };
        let longer = |typing: &Vec<Type>| {
            let is_distinct = |ty: &&Type| {
                node.kind == Kind::Action || !typing.iter().any(|t| types.same_branch(t, ty))
            };
            let fitting = options.iter().filter(is_distinct);
            fitting
                .map(|ty| [typing.clone(), vec![ty.clone()]].concat())
                .collect::<Vec<_>>()
        };
        typings = typings.iter().flat_map(longer).collect();
    }
    let mut judged: HashMap<Tuple, Option<u64>> = HashMap::new();
    let with_cost = |typing: Vec<Type>| {
        let mut costs = Vec::new();
        for triple in recipe.triples() {
            let [input, action, output] = triple.map(|id| typing[id].clone());
            let entry = judged.entry(Tuple::new(input, action, output));
            costs.push(
                (*entry
                    .or_insert_with_key(|tuple| evidence_cost(tuple.clone(), case, &case.tuples)))?,
            );
        }
        let changes = recipe.nodes().iter().zip(&typing);
        costs.extend(changes.map(|(node, ty)| case.table.0[&(node.ty.clone(), ty.clone())]));
        let cost = match question.aggregate {
            Aggregate::Sum => costs.iter().sum(),
            Aggregate::Max => costs.into_iter().max()?,
        };
        Some((cost, typing))
    };
    typings.into_iter().filter_map(with_cost).collect()
}

#[test]
fn the_solver_agrees_with_brute_force() {
    let (mut solved, mut with_secondary) = (0, 0);
    for seed in 0..320 {
        let case = random_case(seed);
        let Case {
            recipe, question, ..
        } = &case;
        let all = every_solution(&case);
        let is_needless = |(cost, typing): &&(u64, Vec<Type>)| {
            all.iter().any(|(less, fewer)| {
                let is_within = |id: usize| fewer[id] == typing[id] || fewer[id] == recipe[id].ty;
                less <= cost && fewer != typing && (0..typing.len()).all(is_within)
            })
        };
        let minimal: Vec<&(u64, Vec<Type>)> = all.iter().filter(|s| !is_needless(s)).collect();
        let mut expected: Vec<u64> = minimal.iter().map(|solution| solution.0).collect();
        expected.sort_unstable();
        expected.truncate(question.top);

        let outcome = substitute(recipe, question, &case.types, &case.tuples, &case.table);
        let mut costs = Vec::new();
        for solution in &outcome.solutions {
            let typing = solution
                .recipe
                .nodes()
                .iter()
                .map(|node| node.ty.clone())
                .collect();
            let found = ((solution.cost * 100.0).round() as u64, typing);
            assert!(
                solution.optimal && minimal.contains(&&found),
                "seed {seed}: {found:?}"
            );
            costs.push(found.0);
        }
        assert_eq!(costs, expected, "seed {seed}");
        assert_eq!(
            outcome.obstacles.is_empty(),
            !costs.is_empty(),
            "seed {seed}"
        );
        solved += usize::from(!costs.is_empty());
        with_secondary += usize::from(outcome.solutions.iter().any(|s| s.secondary.len() > 1));
    }
    assert!(
        solved > 120 && solved < 320 && with_secondary > 80,
        "{solved}, {with_secondary}"
    );
}

#[test]
fn a_change_runs_down_a_very_long_recipe() {
    let types = Hierarchy::new(TypeTable::default());
    let food = |label: &str| types.create(label, &[Kind::Comestible.root()], |ty| ty);
    let stir = types.create("stir", &[Kind::Action.root()], |ty| ty);
    let chain = |name: &str| {
        let mut draft = Draft::new(format!("https://example.org/recipe/{name}"));
        let mut last = draft.comestible("c0", food(name));
        for number in 1..=3000 {
            let next = draft.comestible(format!("c{number}"), food(&format!("{name} {number}")));
            draft.step(format!("a{number}"), stir.clone(), &[last], &[next]);
            last = next;
        }
        draft.build(&types).unwrap()
    };
    let (recipe, mut tuples) = (chain("carrot"), TupleSet::default());
    tuples.learn(&chain("onion"));
    let mut question = Question::default();
    question.primary.push(Primary::new(
        0,
        vec![Choice::new(food("onion"), Way::Exactly)],
    ));
    question.budget = None;
    for evidence in [Evidence::Exact, Evidence::Analogy] {
        question.evidence = evidence;
        let outcome = substitute(
            &recipe,
            &question,
            &types,
            &tuples,
            &mirepoix::reason::distance::Unit,
        );
        assert_eq!(outcome.solutions[0].cost, 3001.0);
    }
}
