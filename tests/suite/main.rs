//! The integration tests. They are one program, since each program takes seconds to link.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used, dead_code)]

mod support;

mod formats;
mod kitchen;
mod substitution;
mod theory;
mod web;
mod written;
