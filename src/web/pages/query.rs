//! The query page.

use maud::{Markup, html};
use oxigraph::model::{Term, Variable};
use oxigraph::sparql::QuerySolution;

use super::page::{Page, link_or_text};
use crate::formats::rdf::Prefixes;
use crate::model::names::counted;
use crate::model::{Kind, Type};
use crate::store::NamedQuery;
use crate::vocab::LOCAL;
use crate::web::view::View;

/// The most rows that the page shows.
pub(in crate::web) const MOST_ROWS: usize = 1000;

const FIRST_QUERY: &str = "SELECT ?recipe (COUNT(?step) AS ?steps)
WHERE { ?recipe a rg:Recipe ; rg:step ?step }
GROUP BY ?recipe
ORDER BY DESC(?steps) ?recipe
LIMIT 20";

/// What stands under the form.
pub(in crate::web) enum Shown {
    Nothing,
    Problem(String),
    Boolean(bool),
    Rows(Vec<Variable>, Vec<QuerySolution>),
    Turtle(String),
}

pub(in crate::web) fn page(view: &View<'_>, query: Option<&str>, shown: &Shown) -> String {
    let page = Page::new(view, None);
    let query = query.unwrap_or(FIRST_QUERY);
    let body = html! {
        h1 { "Query" }
        p.quiet {
            "SPARQL 1.1 over the union of all graphs, at " code { (view.base) "sparql" } ". "
            "Common prefixes are declared already."
        }
        .workbench {
            div {
                form action=(page.link("sparql")) {
                    label for="query" { "SPARQL" }
                    // A browser drops a line break that directly follows the tag.
                    textarea #query name="query" rows=(query.lines().count().clamp(8, 24) + 1)
                        spellcheck="false" autocapitalize="off" { "\n" (query) }
                    button { "Run" }
                }
                #answer { (answer(&page, query, shown)) }
            }
            aside {
                h3 { "Examples" }
                ul.examples {
                    @for named in NamedQuery::all() {
                        @if let Some(text) = example(view, named) {
                            li { a href=(address(&page, &text)) { (named.name()) } small { (named.description()) } }
                        }
                    }
                }
            }
        }
    };
    page.plain("Query", body)
}

fn address(page: &Page<'_>, query: &str) -> String {
    let query: String = form_urlencoded::byte_serialize(query.as_bytes()).collect();
    format!("{}?query={query}", page.link("sparql"))
}

/// A named query, asked about a recipe or a food of this cookbook.
fn example(view: &View<'_>, named: &NamedQuery) -> Option<String> {
    let site = view.site;
    let sources = site
        .derived
        .keys()
        .filter(|iri| site.recipes.contains_key(*iri));
    let recipe = sources.min().or(site.recipes.keys().next());
    let ingredient = (site.recipes.values().next()).and_then(|first| first.ingredients.last());
    let food = match ingredient.and_then(|&place| site.types.get_index(place)) {
        Some((ty, _)) => view.hierarchy.food_of(ty),
        None => Kind::Comestible.root(),
    };
    let arguments = named.parameters().into_iter().map(|parameter| {
        let iri = match parameter.kind {
            "recipe" => recipe?,
            _ => food.iri(),
        };
        Some(format!("{}={iri}", parameter.name))
    });
    let arguments: Vec<String> = arguments.collect::<Option<_>>()?;
    let query = view.cookbook.named_query(named.name(), &arguments).ok()?;
    let is_needless = |line: &&str| line.starts_with("PREFIX ") || line.starts_with("# parameter");
    let lines: Vec<&str> = query.text().lines().filter(|l| !is_needless(l)).collect();
    Some(lines.join("\n").replace(LOCAL, view.base.as_str()))
}

fn answer(page: &Page<'_>, query: &str, shown: &Shown) -> Markup {
    let prefixes = page.view.base.prefixes(page.view.cookbook.prefixes());
    let downloads = |formats: &[(&str, &str)]| {
        html! {
            p.downloads.quiet {
                span { "Download:" }
                @for (name, format) in formats { a href={ (address(page, query)) "&format=" (format) } { (name) } }
            }
        }
    };
    html! {
        @match shown {
            Shown::Nothing => {},
            Shown::Problem(message) => pre.problem role="alert" { (message) },
            Shown::Boolean(answer) => h2 { @if *answer { "Yes" } @else { "No" } },
            Shown::Turtle(turtle) => {
                h2 { "Graph" }
                (downloads(&[("Turtle", "turtle"), ("JSON-LD", "jsonld")]))
                pre.scroll tabindex="0" { (turtle) }
            },
            Shown::Rows(variables, rows) => {
                h2 { @if rows.len() > MOST_ROWS { "The first " } (counted(rows.len().min(MOST_ROWS), "row")) }
                (downloads(&[("CSV", "csv"), ("TSV", "tsv"), ("JSON", "json"), ("XML", "xml")]))
                .scroll tabindex="0" {
                    table {
                        thead { tr { @for variable in variables { th scope="col" { (variable.as_str()) } } } }
                        tbody {
                            @for row in rows.iter().take(MOST_ROWS) {
                                tr { @for value in row.values() {
                                    td { @if let Some(term) = value { (cell(page, term, &prefixes)) } }
                                } }
                            }
                        }
                    }
                }
            },
        }
    }
}

/// A term, which links to its page if it has one here.
fn cell(page: &Page<'_>, term: &Term, prefixes: &Prefixes) -> Markup {
    let Term::NamedNode(node) = term else {
        return html! { (prefixes.show(term)) };
    };
    let View { site, base, .. } = page.view;
    let folder_of = |iri: &str| match site.recipes.get(iri) {
        Some(recipe) => Some(&recipe.folder),
        None => site.types.get(&Type::new(iri)).map(|ty| &ty.folder),
    };
    let minted = || folder_of(&base.minted(node.as_str())?);
    let folder = folder_of(node.as_str()).or_else(minted);
    let shown = prefixes.show(term).replacen(&format!("<{base}"), "<…/", 1);
    let link = link_or_text(folder.map(|folder| page.folder(folder)), &shown);
    html! { span title=(node.as_str()) { (link) } }
}
