//! The check made before JSON reaches the JSON-LD parser, which slows down sharply on deep nesting.

use crate::formats::{Input, ReadError};
use crate::limits;

pub(super) fn too_deep() -> String {
    let most = limits::DOCUMENT_DEPTH;
    format!("it is nested more than the limit of {most} levels deep")
}

/// Refuses JSON that is too deep.
pub(super) fn check_json(input: &Input) -> Result<(), ReadError> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for (offset, byte) in input.text().bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::DOCUMENT_DEPTH {
            return Err(input.error(too_deep()).at_offset(input.text(), offset));
        }
    }
    Ok(())
}
