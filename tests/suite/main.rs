//! The integration tests. They are one program, since each program takes seconds to link.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod support;

mod bad_input;
mod conformance;
mod diets;
mod faults;
mod file_index;
mod formats;
mod hierarchy;
mod kitchen;
mod large_imports;
mod layout;
mod manual;
mod ontology;
mod rdf;
mod rdf_cases;
#[cfg(feature = "remote")]
mod remote;
mod scaling;
mod shacl;
mod shacl_features;
mod sparql;
mod store;
mod substitution;
mod theory;
mod upgrade;
mod validity;
mod web;
mod written;
