//! What all pages share: their frame, and links.

use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::Value;

use crate::formats::Format;
use crate::formats::picture::Picture;
use crate::formats::site_record::DUMP;
use crate::model::Type;
use crate::vocab::obo;
use crate::web::dataset::SHAPES;
use crate::web::folders::{encode, join};
use crate::web::view::{Form, Topic, View, page_name};

/// Nothing inline runs, and nothing comes from another host.
pub(in crate::web) const CONTENT_SECURITY_POLICY: &str = "default-src 'none'; style-src 'self'; \
    script-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'";

/// A page in the making.
pub(super) struct Page<'a> {
    pub(super) view: &'a View<'a>,
    /// What it is about, and its number among that topic's pages.
    pub(super) topic: Option<(&'a Topic, usize)>,
    /// The way from it to the site's root.
    pub(super) root: String,
}

/// What differs between pages.
pub(super) struct Content<'a> {
    pub(super) title: &'a str,
    pub(super) schema: Option<Value>,
    pub(super) body: Markup,
}

impl<'a> Page<'a> {
    pub(super) fn new(view: &'a View<'a>, topic: Option<(&'a Topic, usize)>) -> Self {
        let folder = topic.map_or("", |(topic, _)| view.folder(topic));
        let depth = view
            .served_depth
            .unwrap_or(folder.split_terminator('/').count());
        let root = match depth {
            0 => "./".to_owned(),
            _ => "../".repeat(depth),
        };
        Self { view, topic, root }
    }

    pub(super) fn is_served(&self) -> bool {
        self.view.served_depth.is_some()
    }

    /// The link to a path of the site.
    pub(super) fn link(&self, path: &str) -> String {
        format!("{}{}", self.root, encode(path))
    }

    /// The link to a folder's page. Not every file host finds `index.html` by itself.
    pub(super) fn folder(&self, folder: &str) -> String {
        match self.is_served() {
            true => self.link(folder),
            false => self.link(&join(folder, &page_name(1))),
        }
    }

    /// The link to another form of this page's topic.
    pub(super) fn own(&self, form: Form) -> Option<String> {
        let (topic, _) = self.topic?;
        let exists = !matches!((topic, form), (Topic::Types, Form::Rdf(_)));
        exists.then(|| self.link(&join(self.view.folder(topic), &form.file_name(topic))))
    }

    /// The page's whole address.
    pub(super) fn canonical(&self) -> Option<String> {
        let (topic, number) = self.topic?;
        let folder = self.view.folder(topic);
        let path = match number {
            1 => self.view.canonical_path(folder),
            _ => encode(&join(folder, &page_name(number))),
        };
        Some(format!("{}{path}", self.view.base))
    }

    /// Where a type is described: here, or else by the OBO Foundry.
    pub(super) fn type_address(&self, ty: &Type) -> Option<String> {
        match self.view.site.types.get(ty) {
            Some(entry) => Some(self.folder(&entry.folder)),
            None if ty.is_root() => Some(format!("{}#{}", self.folder("vocabulary"), ty.name())),
            None => (ty.iri().starts_with(obo::NAMESPACE)).then(|| ty.iri().to_owned()),
        }
    }

    pub(super) fn type_link(&self, ty: &Type) -> Markup {
        link_or_text(self.type_address(ty), &self.view.hierarchy.label(ty))
    }

    pub(super) fn recipe_link(&self, iri: &str) -> Markup {
        match self.view.site.recipes.get(iri) {
            Some(entry) => link_or_text(Some(self.folder(&entry.folder)), &entry.title),
            None if iri.starts_with(crate::vocab::LOCAL) => html! { (self.view.base.iri(iri)) },
            None => outside_link(iri),
        }
    }

    pub(super) fn picture(&self, picture: &Picture) -> Markup {
        PreEscaped(picture.linked_svg(&|ty| self.type_address(ty)))
    }

    /// The IRI of the page's topic, and the links to its RDF.
    pub(super) fn data(&self, stored_iri: &str) -> Markup {
        html! {
            p.data {
                code { (self.view.base.iri(stored_iri)) }
                a href=[self.own(Form::Rdf(Format::Turtle))] { "Turtle" } " "
                a href=[self.own(Form::Rdf(Format::JsonLd))] { "JSON-LD" }
            }
        }
    }

    /// Links to the first, last and neighbouring pages of the topic's list.
    pub(super) fn pager(&self) -> Markup {
        let (number, last) = (self.topic).map_or((1, 1), |(topic, n)| (n, self.view.pages(topic)));
        let to = |number: usize| self.own(Form::Page(number));
        html! {
            @if last > 1 {
                nav.pager aria-label="Pages" {
                    @if number > 2 { a href=[to(1)] { "First" } }
                    @if number > 1 { a rel="prev" href=[to(number - 1)] { "Previous" } }
                    span { "Page " (number) " of " (last) }
                    @if number < last { a rel="next" href=[to(number + 1)] { "Next" } }
                    @if number + 1 < last { a href=[to(last)] { "Last" } }
                }
            }
        }
    }

    pub(super) fn plain(&self, title: &str, body: Markup) -> String {
        self.finish(Content {
            title,
            schema: None,
            body,
        })
    }

    pub(super) fn finish(&self, content: Content<'_>) -> String {
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head { (self.head(&content)) }
                body {
                    a.skip href="#main" { "Skip to the content" }
                    (self.header())
                    main #main { (content.body) }
                    (self.footer())
                }
            }
        };
        page.into_string() + "\n"
    }

    pub(super) fn head(&self, content: &Content<'_>) -> Markup {
        let alternates = [
            (Format::Turtle, "text/turtle"),
            (Format::JsonLd, "application/ld+json"),
        ];
        let policy = match self.view.loads_images {
            true => {
                CONTENT_SECURITY_POLICY.replace("img-src 'self'", "img-src 'self' https: http:")
            }
            false => CONTENT_SECURITY_POLICY.to_owned(),
        };
        html! {
            meta charset="utf-8";
            meta http-equiv="Content-Security-Policy" content=(policy);
            meta name="viewport" content="width=device-width, initial-scale=1";
            title {
                (content.title)
                @if content.title != self.view.title { " · " (self.view.title) }
            }
            link rel="stylesheet" href=(self.link("assets/site.css"));
            link rel="icon" type="image/svg+xml" href=(self.link("assets/icon.svg"));
            @if let Some(address) = self.canonical() { link rel="canonical" href=(address); }
            @for (format, media_type) in alternates {
                @if let Some(address) = self.own(Form::Rdf(format)) {
                    link rel="alternate" type=(media_type) href=(address);
                }
            }
            script defer src=(self.link("assets/site.js")) {}
            @if let Some(schema) = &content.schema {
                script type="application/ld+json" { (script_text(schema)) }
            }
        }
    }

    pub(super) fn header(&self) -> Markup {
        html! {
            header.site {
                a.name href=(self.folder("")) { (self.view.title) }
                nav aria-label="Site" {
                    a href=(self.folder("")) { "Recipes" }
                    a href=(self.folder("types")) { "Types" }
                    a href=(self.folder("vocabulary")) { "Vocabulary" }
                    @if self.is_served() { a href=(self.link("sparql")) { "Query" } }
                }
            }
        }
    }

    pub(super) fn footer(&self) -> Markup {
        html! {
            footer.site {
                span { "Published with Mirepoix" }
                nav aria-label="Data" {
                    a href=(self.link("void.ttl")) { "VoID" }
                    a href=(self.link(DUMP)) { "Dump" }
                    a href=(self.link(SHAPES)) { "Shapes" }
                    a href=(self.link("sitemap.xml")) { "Sitemap" }
                    @if self.is_served() { a href=(self.link("api/openapi.json")) { "API" } }
                }
            }
        }
    }
}

pub(super) fn link_or_text(address: Option<String>, text: &str) -> Markup {
    html! {
        @match address {
            Some(address) => a href=(address) { (text) },
            None => (text),
        }
    }
}

/// Whether text from the data is a web address, and not one of another scheme.
pub(super) fn is_web_address(text: &str) -> bool {
    (text.starts_with("https://") || text.starts_with("http://"))
        && oxigraph::model::NamedNodeRef::new(text).is_ok()
}

/// Text from the data: a link if it is a web address.
pub(super) fn outside_link(text: &str) -> Markup {
    link_as(Some(text), text)
}

/// `words`, as a link if `address` is a web address.
pub(super) fn link_as(address: Option<&str>, words: &str) -> Markup {
    html! {
        @if let Some(address) = address.filter(|it| is_web_address(it)) {
            a href=(address) rel="nofollow noreferrer" { (words) }
        } @else {
            (words)
        }
    }
}

/// Items with commas between them.
pub(super) fn commas(items: impl IntoIterator<Item = Markup>) -> Markup {
    html! {
        @for (place, item) in items.into_iter().enumerate() {
            @if place > 0 { ", " }
            (item)
        }
    }
}

/// JSON that cannot end, or open a comment in, the script element that holds it.
fn script_text(json: &Value) -> Markup {
    let text = json.to_string().replace('<', "\\u003c");
    PreEscaped(text.replace('>', "\\u003e").replace('&', "\\u0026"))
}

/// The items on one page of a list.
pub(super) fn page_of<T>(items: &[T], number: usize, per_page: usize) -> &[T] {
    items.chunks(per_page).nth(number - 1).unwrap_or_default()
}
