//! The documents of a site. The static site and the server both get theirs here.

use std::ops::Deref;

use super::site::{RECIPES_PER_PAGE, Site, TYPES_PER_PAGE, TypeEntry};
use super::{Base, folders};
use crate::formats::Format;
use crate::formats::rdf::{self, Quads};
use crate::model::{Hierarchy, Recipe, Type};
use crate::{Cookbook, Result};

/// What a folder of the site is about.
pub(super) enum Topic {
    Cookbook,
    Types,
    Vocabulary,
    Recipe(Box<Recipe>),
    Type(Type),
}

/// One of the files in a topic's folder.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// A page, numbered from 1.
    Page(usize),
    Rdf(Format),
    Picture,
}

/// The RDF formats on offer, each with its extension. A static site has the first two.
pub(super) const RDF_FORMATS: [(Format, &str); 4] = [
    (Format::Turtle, "ttl"),
    (Format::JsonLd, "jsonld"),
    (Format::NTriples, "nt"),
    (Format::RdfXml, "rdf"),
];

impl Form {
    pub(super) fn file_name(self, topic: &Topic) -> String {
        match self {
            Self::Page(number) => page_name(number),
            Self::Picture => "picture.svg".to_owned(),
            Self::Rdf(format) => {
                let known = RDF_FORMATS.iter().find(|(known, _)| *known == format);
                let stem = match topic {
                    Topic::Cookbook => "void",
                    _ => "index",
                };
                format!("{stem}.{}", known.map_or("", |(_, extension)| extension))
            }
        }
    }
}

pub(super) fn page_name(number: usize) -> String {
    match number {
        1 => "index.html".to_owned(),
        _ => format!("page-{number}.html"),
    }
}

/// A cookbook as it appears at one base.
pub(super) struct View<'a> {
    pub cookbook: &'a Cookbook,
    /// A server may still be making it. Then its first use waits.
    pub site: &'a dyn Deref<Target = Site>,
    pub base: &'a Base,
    pub title: &'a str,
    pub hierarchy: Hierarchy,
    /// On the server, the number of folders in the address that was asked for.
    pub served_depth: Option<usize>,
    /// Whether pages load the recipes' photographs, which other hosts hold.
    pub loads_images: bool,
}

impl View<'_> {
    /// The topic's folder. The server also shows the types under its base that are not in use.
    pub(super) fn folder<'a>(&'a self, topic: &'a Topic) -> &'a str {
        match topic {
            Topic::Cookbook => "",
            Topic::Types => "types",
            Topic::Vocabulary => "vocabulary",
            Topic::Recipe(recipe) => {
                (self.site.recipes.get(recipe.iri())).map_or("", |r| &r.folder)
            }
            Topic::Type(ty) => match self.site.types.get(ty) {
                Some(entry) => &entry.folder,
                None => folders::own_path(ty.iri(), self.base).unwrap_or_default(),
            },
        }
    }

    /// The address of a folder's page, from the base. A file host adds a `/` to that of a folder.
    pub(super) fn canonical_path(&self, folder: &str) -> String {
        match self.served_depth {
            Some(_) => folders::encode(folder),
            None => folders::encode(&folders::join(folder, "")),
        }
    }

    /// The number of pages that the topic's list takes.
    pub(super) fn pages(&self, topic: &Topic) -> usize {
        let of_type = |entry: &TypeEntry| entry.recipes.len().div_ceil(RECIPES_PER_PAGE);
        let pages = match topic {
            Topic::Cookbook => self.site.recipes.len().div_ceil(RECIPES_PER_PAGE),
            Topic::Types => self.site.types_by_label.len().div_ceil(TYPES_PER_PAGE),
            Topic::Type(ty) => self.site.types.get(ty).map_or(1, of_type),
            Topic::Vocabulary | Topic::Recipe(_) => 1,
        };
        pages.max(1)
    }

    /// The forms that the topic has here, the preferred ones first.
    pub(super) fn forms(&self, topic: &Topic) -> Vec<Form> {
        let formats = match (topic, self.served_depth) {
            (Topic::Types, _) => &[],
            (_, None) => &RDF_FORMATS[..2],
            (_, Some(_)) => &RDF_FORMATS[..],
        };
        let mut forms: Vec<Form> = (1..=self.pages(topic)).map(Form::Page).collect();
        forms.extend(formats.iter().map(|(format, _)| Form::Rdf(*format)));
        forms.extend(matches!(topic, Topic::Recipe(_)).then_some(Form::Picture));
        forms
    }
}

pub(super) fn serialised(quads: &Quads, format: Format) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    rdf::write(quads, format, &mut bytes)?;
    Ok(bytes)
}

/// The name of a site that was given none.
pub const DEFAULT_TITLE: &str = "Cookbook";
