//! The page of the vocabulary and its rules.

use maud::{Markup, html};
use oxigraph::model::NamedNodeRef;
use serde_json::json;

use super::page::{Content, Page, commas, link_or_text};
use crate::Result;
use crate::formats::rdf::{Lookup, Quads};
use crate::model::Type;
use crate::store::RECIPE_SHAPES;
use crate::vocab::{self, owl, rdf, rdfs, rg};
use crate::web::dataset::{self, SHAPES};

pub(super) fn page(page: &Page<'_>) -> Result<String> {
    let (ontology, shapes) = (dataset::vocabulary()?, dataset::parsed(RECIPE_SHAPES)?);
    let iri = rg::NAMESPACE.trim_end_matches('#');
    let is_class = |term: &Type| {
        let kinds = ontology.types(term.as_node().into(), rdf::TYPE);
        kinds.contains(&owl::CLASS.into())
    };
    let (classes, properties): (Vec<Type>, Vec<Type>) =
        explained(&ontology, rg::NAMESPACE).partition(is_class);
    let body = html! {
        h1 { "Vocabulary" }
        p.lead { (comment(&ontology, &Type::new(iri))) }
        p.quiet { "The prefix " code { "rg:" } " stands for " code { (rg::NAMESPACE) } ", which is not registered yet." }
        @for (heading, terms) in [("Classes", classes), ("Properties", properties)] {
            h2 { (heading) }
            dl.terms { @for term in &terms { (definition(&ontology, term)) } }
        }
        h2 { "Rules" }
        p { "Every recipe keeps these rules, which are also " a href=(page.link(SHAPES)) { "SHACL shapes" } "." }
        dl.terms {
            @for rule in explained(&shapes, vocab::SHAPES) {
                dt { code { (rule.name()) } }
                dd { (comment(&shapes, &rule)) }
            }
        }
        (page.data(iri))
    };
    let schema = json!({
        "@context": "https://schema.org",
        "@type": "DefinedTermSet",
        "@id": iri,
        "name": "Mirepoix recipe graph vocabulary",
        "url": page.canonical(),
    });
    Ok(page.finish(Content {
        title: "Vocabulary",
        schema: Some(schema),
        body,
    }))
}

/// The terms of a namespace that have a comment, in the order of their file.
fn explained(quads: &Quads, namespace: &str) -> impl Iterator<Item = Type> {
    let comments = quads.matching(None, Some(rdfs::COMMENT), None).into_iter();
    comments.filter_map(move |quad| match quad.subject {
        oxigraph::model::NamedOrBlankNode::NamedNode(term) => {
            (term.as_str().starts_with(namespace)).then(|| term.as_ref().into())
        }
        _ => None,
    })
}

fn comment(quads: &Quads, term: &Type) -> String {
    quads.texts(term.as_node().into(), rdfs::COMMENT).join(" ")
}

fn definition(ontology: &Quads, term: &Type) -> Markup {
    let links: [(&str, NamedNodeRef<'_>); 4] = [
        ("Subclass of", rdfs::SUB_CLASS_OF),
        ("Subproperty of", rdfs::SUB_PROPERTY_OF),
        ("Domain", rdfs::DOMAIN),
        ("Range", rdfs::RANGE),
    ];
    let mention = |other: &Type| {
        let name = ontology.prefixes.shorten(other.iri());
        let is_ours = other.iri().starts_with(rg::NAMESPACE);
        link_or_text(is_ours.then(|| format!("#{}", other.name())), &name)
    };
    html! {
        dt id=(term.name()) { code { "rg:" (term.name()) } }
        dd {
            (comment(ontology, term))
            p.quiet {
                @for (name, property) in links {
                    @let others = ontology.types(term.as_node().into(), property);
                    @if !others.is_empty() { (name) " " (commas(others.iter().map(mention))) ". " }
                }
            }
        }
    }
}
