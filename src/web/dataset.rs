//! The files about a site as a whole: VoID, the dump, the sitemap, the search index and the assets.

use std::fmt::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use oxigraph::io::{RdfFormat, RdfSerializer};
use oxigraph::model::Literal;
use percent_encoding::{CONTROLS, utf8_percent_encode};
use rustc_hash::FxHashMap;
use serde_json::json;

use super::folders::encode;
use super::view::View;
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::{self, Quads};
use crate::formats::site_record::DUMP;
use crate::model::names::counted;
use crate::store::RECIPE_SHAPES;
use crate::vocab::rg;

pub(super) const SHAPES: &str = "shapes.ttl";
const SEARCH_INDEX: &str = "assets/recipes.js";
const SITEMAP: &str = "sitemap.xml";

/// Under the protocol's limits of 50,000 addresses and 50 MB.
const ADDRESSES_PER_SITEMAP: usize = 20_000;

const FIXED: [(&str, &str); 4] = [
    ("assets/icon.svg", include_str!("assets/icon.svg")),
    ("assets/site.css", include_str!("assets/site.css")),
    ("assets/site.js", include_str!("assets/site.js")),
    (SHAPES, RECIPE_SHAPES),
];

/// The paths of the files that belong to no topic.
pub(super) fn paths(view: &View<'_>) -> Vec<String> {
    let named = FIXED.iter().map(|(path, _)| *path);
    let mut paths: Vec<String> = named
        .chain([DUMP, SEARCH_INDEX, SITEMAP])
        .map(str::to_owned)
        .collect();
    paths.extend(sitemap_parts(view));
    paths
}

/// The file at one of the [`paths`].
pub(super) fn file(view: &View<'_>, path: &str) -> Result<Option<Vec<u8>>> {
    let text = match path {
        DUMP => return dump(view).map(Some),
        SEARCH_INDEX => Some(search_index(view)),
        SITEMAP if sitemap_parts(view).is_empty() => Some(sitemap(view, 0)),
        SITEMAP => Some(sitemap_of(
            "sitemapindex",
            "sitemap",
            view,
            sitemap_parts(view),
        )),
        _ => match FIXED.iter().find(|(known, _)| *known == path) {
            Some((_, text)) => Some((*text).to_owned()),
            None => (sitemap_parts(view).iter().position(|part| part == path))
                .map(|part| sitemap(view, part)),
        },
    };
    Ok(text.map(String::into_bytes))
}

/// Turtle that this crate wrote.
pub(super) fn parsed(turtle: impl Into<String>) -> Result<Quads> {
    Ok(rdf::parse(&Input::new("built-in.ttl", turtle), false, &|_| {})?.quads)
}

pub(super) fn vocabulary() -> Result<Quads> {
    parsed(include_str!("../../ontology/mirepoix.ttl"))
}

/// The [VoID](https://www.w3.org/TR/void/) description, from which every recipe can be reached.
pub(super) fn void(view: &View<'_>) -> Result<Quads> {
    let (base, recipes) = (view.base, view.site.recipes.len());
    let mut turtle = format!(
        "@prefix void: <http://rdfs.org/ns/void#> .
        @prefix foaf: <http://xmlns.com/foaf/0.1/> .
        @prefix dcterms: <http://purl.org/dc/terms/> .
        <{base}#dataset> a void:Dataset ;
            dcterms:title {title} ;
            dcterms:description \"{counted}, as typed graphs of foods and actions.\" ;
            dcterms:conformsTo <{base}{SHAPES}> ;
            foaf:homepage <{base}> ;
            void:uriSpace \"{base}\" ;
            void:vocabulary <{namespace}> ;
            void:dataDump <{base}{DUMP}> ;
            void:feature <http://www.w3.org/ns/formats/Turtle>,
                <http://www.w3.org/ns/formats/JSON-LD>, <http://www.w3.org/ns/formats/N-Quads> ;
            void:triples {triples} ;
            void:classPartition <{base}#recipes> .
        <{base}#recipes> void:class {class} ; void:entities {recipes} .\n",
        title = Literal::from(view.title),
        counted = counted(recipes, "recipe"),
        namespace = rg::NAMESPACE.trim_end_matches('#'),
        triples = view.cookbook.quad_count()?,
        class = rg::RECIPE,
    );
    if view.served_depth.is_some() {
        let _ = writeln!(
            turtle,
            "<{base}#dataset> void:sparqlEndpoint <{base}sparql> ."
        );
    }
    for (iri, entry) in &view.site.recipes {
        let (iri, folder) = (base.iri(iri), encode(&entry.folder));
        let _ = writeln!(
            turtle,
            "<{base}#dataset> void:rootResource <{iri}> . \
             <{iri}> foaf:isPrimaryTopicOf <{base}{folder}/index.ttl> ."
        );
    }
    parsed(turtle)
}

/// The whole store as packed N-Quads. Only the packed bytes are held in memory.
fn dump(view: &View<'_>) -> Result<Vec<u8>> {
    let packed = GzEncoder::new(Vec::new(), Compression::default());
    let mut writer =
        RdfSerializer::from_format(RdfFormat::NQuads).for_writer(std::io::BufWriter::new(packed));
    for quad in view.cookbook.source().find(Default::default()) {
        writer.serialize_quad(&view.base.quad(quad?))?;
    }
    let packed = writer.finish()?.into_inner();
    Ok(packed.map_err(std::io::Error::from)?.finish()?)
}

/// A script, not JSON, so that search works on a site that is opened from the disk.
fn search_index(view: &View<'_>) -> String {
    let (mut foods, mut numbers) = (Vec::new(), FxHashMap::default());
    let mut script = "window.mirepoixIndex = {\"recipes\": [\n".to_owned();
    for &place in &view.site.recipes_by_title {
        let recipe = &view.site.recipes[place];
        let number = |&ty: &usize| {
            *numbers.entry(ty).or_insert_with(|| {
                foods.push(&view.site.types[ty].label);
                foods.len() - 1
            })
        };
        let ingredients: Vec<usize> = recipe.ingredients.iter().map(number).collect();
        let row = json!([
            recipe.title,
            encode(&recipe.folder),
            recipe.steps,
            ingredients,
            recipe.diets
        ]);
        let _ = writeln!(script, "{row},");
    }
    let _ = writeln!(
        script,
        "], \"foods\": {}, \"diets\": {}}};",
        json!(foods),
        json!(view.site.diets)
    );
    script
}

fn folders<'a>(view: &View<'a>) -> impl Iterator<Item = &'a str> {
    let recipes = view.site.recipes.values().map(|entry| &*entry.folder);
    let types = view.site.types.values().map(|entry| &*entry.folder);
    ["", "types", "vocabulary"]
        .into_iter()
        .chain(recipes)
        .chain(types)
}

/// The files that a sitemap is split into, if one is not enough.
fn sitemap_parts(view: &View<'_>) -> Vec<String> {
    let parts = folders(view).size_hint().0.div_ceil(ADDRESSES_PER_SITEMAP);
    let numbers = (1..=parts).filter(|_| parts > 1);
    numbers.map(|part| format!("sitemap-{part}.xml")).collect()
}

fn sitemap(view: &View<'_>, part: usize) -> String {
    let folders = folders(view).skip(part * ADDRESSES_PER_SITEMAP);
    let paths = folders.map(|folder| view.canonical_path(folder));
    sitemap_of("urlset", "url", view, paths.take(ADDRESSES_PER_SITEMAP))
}

fn sitemap_of(
    root: &str,
    item: &str,
    view: &View<'_>,
    paths: impl IntoIterator<Item = String>,
) -> String {
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <{root} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n"
    );
    for path in paths {
        let address = format!("{}{path}", view.base);
        let address = utf8_percent_encode(&address, CONTROLS).to_string();
        let address = quick_xml::escape::escape(&address);
        let _ = writeln!(xml, "<{item}><loc>{address}</loc></{item}>");
    }
    xml + &format!("</{root}>\n")
}
