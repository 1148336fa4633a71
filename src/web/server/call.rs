//! A request, with all that is needed to answer it.

use std::net::SocketAddr;

use percent_encoding::percent_decode_str;
use serde_json::json;

use super::gate::Gate;
use super::live::{Live, Snapshot};
use super::message::{HTML, Refusal, Reply, Request};
use super::options::ServeOptions;
use crate::Result;
use crate::model::{Recipe, Type};
use crate::vocab::LOCAL;
use crate::web::pages;
use crate::web::view::View;

/// What all requests share.
pub(super) struct State {
    pub(super) options: ServeOptions,
    pub(super) address: SocketAddr,
    pub(super) live: Live,
    pub(super) pages: Gate,
    pub(super) heavy: Gate,
}

/// A request, with all that is needed to answer it.
pub(super) struct Call<'a> {
    pub state: &'a State,
    pub snapshot: &'a Snapshot,
    pub view: View<'a>,
    /// Its path is from the base.
    pub request: Request,
}

impl Call<'_> {
    /// Whether the client prefers a page to these other media types.
    pub(super) fn prefers_page(&self, others: &[&str]) -> bool {
        let offers: Vec<(&str, ())> = others.iter().chain(&[HTML]).map(|t| (*t, ())).collect();
        self.request.accept().choose(&offers) == Some((HTML, ()))
    }

    /// A message with its minted IRIs as they are published.
    pub(super) fn published(&self, message: &str) -> String {
        message.replace(LOCAL, self.view.base.as_str())
    }

    pub(super) fn refuse(&self, mut refusal: Refusal) -> Reply {
        refusal.message = self.published(&refusal.message);
        let status = refusal.status();
        if self.request.path.starts_with("api/") {
            Reply::json(&json!({"error": refusal.message})).with_status(status)
        } else if self.prefers_page(&["text/plain"]) {
            let title = status.canonical_reason().unwrap_or("Error");
            let page = pages::problem(&self.view, title, &refusal.message);
            Reply::new(HTML, page).with_status(status)
        } else {
            refusal.as_text()
        }
    }

    /// The path from the base, decoded.
    pub(super) fn decoded_path(&self) -> String {
        percent_decode_str(&self.request.path)
            .decode_utf8_lossy()
            .into_owned()
    }

    /// A name as the store knows it: a published IRI goes back to the one that was minted.
    pub(super) fn stored_name(&self, name: &str) -> Result<String, Refusal> {
        const LONGEST: usize = 2000;
        if name.len() > LONGEST {
            return Err(Refusal::bad(format!(
                "a name is over the limit of {LONGEST} bytes"
            )));
        }
        let View {
            cookbook,
            hierarchy,
            base,
            ..
        } = &self.view;
        let is_stored = |iri: &String| {
            cookbook.has_recipe(iri).unwrap_or(false) || hierarchy.knows(&Type::new(iri.as_str()))
        };
        Ok(base
            .minted(name)
            .filter(is_stored)
            .unwrap_or_else(|| name.to_owned()))
    }

    /// The recipe with this name, title or published IRI.
    pub(super) fn recipe(&self, name: &str) -> Result<Recipe, Refusal> {
        Ok(self.view.cookbook.recipe(&self.stored_name(name)?)?)
    }
}
