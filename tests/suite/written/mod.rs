//! Ingredient lines, their links, and methods as graphs.

mod cases;
mod corrections;
mod graphs;
mod lines;
mod mentions;
mod robustness;

use std::sync::LazyLock;

use mirepoix::Cookbook;
use mirepoix::formats::written::{Ingredient, Instruction, Interpretation, Written, interpret};
use mirepoix::model::{Hierarchy, NodeId, Recipe};

fn kitchen() -> Hierarchy {
    static KITCHEN: LazyLock<Cookbook> = LazyLock::new(|| Cookbook::kitchen().unwrap());
    KITCHEN.hierarchy()
}

/// A recipe whose lines and paragraphs are each split by " | ".
fn written(title: &str, lines: &str, method: &str) -> Written {
    let mut written = Written::default();
    written.title = title.to_owned();
    for line in lines.split(" | ") {
        let mut ingredient = Ingredient::default();
        ingredient.text = line.to_owned();
        written.ingredients.push(ingredient);
    }
    for paragraph in method.split(" | ") {
        let mut instruction = Instruction::default();
        instruction.text = paragraph.to_owned();
        written.instructions.push(instruction);
    }
    written
}

/// A written recipe as a valid graph that has kept every word of its method.
struct Read {
    recipe: Recipe,
    types: Hierarchy,
    report: Interpretation,
}

impl Read {
    fn new(lines: &str, method: &str) -> Self {
        Self::of(&written("Supper", lines, method), kitchen())
    }

    fn of(written: &Written, types: Hierarchy) -> Self {
        let report = interpret(written, "https://example.org/recipe/test", &types).unwrap();
        let built = report.draft.clone().build(&types);
        let recipe = built.unwrap_or_else(|invalid| panic!("{invalid}\n{written:?}"));
        let steps = recipe.actions().map(|id| &recipe[id].details);
        let steps = steps.filter_map(|step| Some((step.position, step.text.as_deref()?)));
        let remarks = recipe
            .details()
            .remarks
            .iter()
            .map(|remark| (remark.position, remark.text.as_str()));
        let mut pieces: Vec<_> = steps.chain(remarks).collect();
        pieces.sort_unstable();
        let kept: String = pieces
            .iter()
            .flat_map(|(_, text)| text.split_whitespace())
            .collect();
        let given: String = written
            .instructions
            .iter()
            .flat_map(|step| step.text.split_whitespace())
            .collect();
        assert_eq!(kept, given);
        Self {
            recipe,
            types,
            report,
        }
    }

    fn label(&self, id: NodeId) -> String {
        self.types.label(&self.recipe[id].ty)
    }

    /// Each step as "input + input -> action -> output".
    fn steps(&self) -> Vec<String> {
        let foods = |ids: &[NodeId]| {
            let mut labels: Vec<String> = ids.iter().map(|&id| self.label(id)).collect();
            labels.sort();
            labels.join(" + ")
        };
        let step = |id: NodeId| {
            let node = &self.recipe[id];
            format!(
                "{} -> {} -> {}",
                foods(&node.before),
                self.label(id),
                foods(&node.after)
            )
        };
        self.recipe.actions().map(step).collect()
    }

    #[track_caller]
    fn has(&self, wanted: &[&str]) {
        let steps = self.steps();
        for wanted in wanted {
            assert!(
                steps.iter().any(|step| step.contains(wanted)),
                "no {wanted:?} in {steps:#?}"
            );
        }
    }

    /// The actions that take the first food of a line.
    fn takers(&self, line: usize) -> Vec<String> {
        let takers = &self.recipe[self.report.lines[line][0]].after;
        takers.iter().map(|&id| self.label(id)).collect()
    }

    /// The first action that the foods of two lines both reach.
    fn meeting(&self, one: usize, other: usize) -> String {
        let reach = |line: usize| self.recipe.downstream(self.report.lines[line][0]);
        let (one, other) = (reach(one), reach(other));
        self.label(
            self.recipe
                .actions()
                .find(|id| one.contains(id) && other.contains(id))
                .unwrap(),
        )
    }
}
