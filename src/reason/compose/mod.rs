//! Composing and decomposing recipes (Definitions 10 and 11).
