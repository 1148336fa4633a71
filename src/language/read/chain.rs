//! The fallback for a method that cannot be read: one step after another.

use super::plan::{Listed, Piece, Plan, Step};
use super::recipe::Written;
use crate::language::tokens::tokens;
use crate::language::vocabulary::verb;

/// A step for each paragraph. An ingredient goes into the first that has a word of its name, or
/// else into the first of all.
pub(super) fn chain(written: &Written, listed: &[Listed]) -> Plan {
    let mut plan = Plan::new(listed);
    let mut waiting: Vec<usize> = (0..listed.len()).collect();
    let mut made = None;
    for (paragraph, instruction) in written.instructions.iter().enumerate() {
        if instruction.text.trim().is_empty() {
            continue;
        }
        let words = tokens(&instruction.text);
        let is_named = |food: &mut usize| {
            let Listed { line, named, .. } = &listed[*food];
            let is_written = |stem: &String| {
                (stem.len() > 3 || named.stems.len() == 1)
                    && words.iter().any(|word| word.stem.starts_with(stem))
            };
            instruction
                .mentions
                .iter()
                .any(|(_, marked)| marked == line)
                || named.stems.iter().any(is_written)
        };
        let inputs = made
            .into_iter()
            .chain(waiting.extract_if(.., is_named))
            .collect();
        let equipment = instruction.equipment.clone();
        made = Some(plan.add(Step {
            action: verb("prepare"),
            inputs,
            equipment,
            ..Step::default()
        }));
        let step = Some(plan.steps.len() - 1);
        plan.pieces.push(Piece {
            paragraph,
            span: 0..instruction.text.len(),
            step,
        });
    }
    if let Some(first) = plan.steps.first_mut() {
        first.inputs.extend(waiting);
    }
    // Paragraphs before the first that takes a food are remarks.
    let idle = plan
        .steps
        .iter()
        .take_while(|step| step.inputs.iter().all(|&item| item >= listed.len()))
        .count();
    if idle > 0 {
        let mut kept = Plan::new(listed);
        let mut made = None;
        for mut step in plan.steps.drain(idle..) {
            step.inputs.retain(|&item| item < listed.len());
            step.inputs.extend(made);
            step.outputs.clear();
            made = Some(kept.add(step));
        }
        let renumbered = |piece: Piece| Piece {
            step: piece.step.and_then(|step| step.checked_sub(idle)),
            ..piece
        };
        kept.pieces = plan.pieces.into_iter().map(renumbered).collect();
        plan = kept;
    }
    plan.product = plan.items.len() - 1;
    plan.warnings.push("the method could not be read as English instructions, so its paragraphs form one chain of steps".to_owned());
    plan
}
