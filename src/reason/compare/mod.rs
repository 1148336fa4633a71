//! Comparing recipes (Definitions 5 to 9).
