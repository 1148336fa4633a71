//! The pages and files that a static site has too, and content negotiation between them.

use hyper::body::Bytes;
use hyper::header;
use oxigraph::model::NamedNodeRef;

use super::call::Call;
use super::gate::locked;
use super::message::{Fields, HTML, JSON, Refusal, Reply};
use crate::formats::site_record::DUMP;
use crate::formats::{Format, json};
use crate::model::Type;
use crate::vocab::LOCAL;
use crate::web::folders::{encode, join};
use crate::web::site::Entry;
use crate::web::view::{Form, Topic};
use crate::web::{dataset, pages};

const MEDIA_TYPES: [(&str, &str); 10] = [
    ("html", HTML),
    ("ttl", "text/turtle"),
    ("jsonld", "application/ld+json"),
    ("nt", "application/n-triples"),
    ("rdf", "application/rdf+xml"),
    ("svg", "image/svg+xml"),
    ("css", "text/css"),
    ("js", "text/javascript"),
    ("xml", "application/xml"),
    ("gz", "application/gzip"),
];

pub(super) fn media_type_of(file: &str) -> &'static str {
    let extension = file.rsplit('.').next();
    let known = MEDIA_TYPES
        .iter()
        .find(|(known, _)| Some(*known) == extension);
    known.map_or("application/octet-stream", |(_, media_type)| media_type)
}

pub(super) fn answer(call: &Call<'_>) -> Result<Reply, Refusal> {
    let path = match call.decoded_path() {
        path if path == DUMP => return dump(call),
        path if path == ".well-known/void" => "void.ttl".to_owned(),
        path => path,
    };
    let _turn = call.state.pages.enter()?;
    let fields = Fields::parse(&call.request.query)?;
    if path.is_empty() && !(fields.get("q").is_empty() && fields.get("diet").is_empty()) {
        return Ok(Reply::new(
            HTML,
            pages::search_results(&call.view, fields.get("q"), fields.get("diet")),
        ));
    } else if let Some(bytes) = dataset::file(&call.view, &path)? {
        return Ok(Reply::new(media_type_of(&path), bytes));
    }
    // An IRI may hold its characters as they are, or encoded.
    for path in [&path, &call.request.path] {
        if let Some(topic) = topic_at(call, path.trim_end_matches('/'))? {
            return negotiated(call, &topic);
        }
    }
    let (folder, file) = path.rsplit_once('/').unwrap_or(("", &path));
    let topic = topic_at(call, folder)?.ok_or_else(Refusal::not_found)?;
    let mut forms = call.view.forms(&topic).into_iter();
    let form = forms.find(|form| form.file_name(&topic) == file);
    rendered(call, &topic, form.ok_or_else(Refusal::not_found)?)
}

fn topic_at(call: &Call<'_>, path: &str) -> Result<Option<Topic>, Refusal> {
    let view = &call.view;
    Ok(match (path, view.site.at(path)) {
        ("", _) => Some(Topic::Cookbook),
        ("types", _) => Some(Topic::Types),
        ("vocabulary", _) => Some(Topic::Vocabulary),
        (_, Some(Entry::Recipe(place))) => match view.site.recipes.get_index(place) {
            Some((iri, _)) => Some(Topic::Recipe(Box::new(view.cookbook.recipe(iri)?))),
            None => None,
        },
        (_, Some(Entry::Type(place))) => {
            (view.site.types.get_index(place)).map(|(ty, _)| Topic::Type(ty.clone()))
        }
        (_, None) => [LOCAL, view.base.as_str()]
            .map(|namespace| Type::new(format!("{namespace}{path}")))
            .into_iter()
            .find(|ty| NamedNodeRef::new(ty.iri()).is_ok() && view.hierarchy.knows(ty))
            .map(Topic::Type),
    })
}

/// The topic in the form that the client likes best. A recipe also comes as the JSON of `show`.
fn negotiated(call: &Call<'_>, topic: &Topic) -> Result<Reply, Refusal> {
    let mut forms = call.view.forms(topic);
    forms.retain(|form| !matches!(form, Form::Page(2..)));
    let offer = |form: Form| (media_type_of(&form.file_name(topic)), Some(form));
    let mut offers: Vec<(&str, Option<Form>)> = forms.into_iter().map(offer).collect();
    offers.extend(matches!(topic, Topic::Recipe(_)).then_some((JSON, None)));
    for (older_name, format) in [
        ("text/plain", Format::NTriples),
        ("text/n3", Format::Turtle),
    ] {
        let form = Some(Form::Rdf(format));
        let is_offered = offers.iter().any(|(_, offered)| *offered == form);
        offers.extend(is_offered.then_some((older_name, form)));
    }
    match (call.request.accept().choose(&offers), topic) {
        (Some((media_type, Some(form))), _) => {
            let root = "../".repeat(call.view.served_depth.unwrap_or(0));
            let file = encode(&join(call.view.folder(topic), &form.file_name(topic)));
            let reply = Reply::new(media_type, rendered(call, topic, form)?.body);
            Ok(reply.with(header::CONTENT_LOCATION, root + &file))
        }
        (Some(_), Topic::Recipe(recipe)) => {
            let shown = json::of_recipe(recipe, &call.view.hierarchy);
            Ok(Reply::json(&call.view.base.json(shown)))
        }
        _ => Err(Refusal::not_acceptable(&offers)),
    }
}

fn rendered(call: &Call<'_>, topic: &Topic, form: Form) -> Result<Reply, Refusal> {
    let mut body = Vec::new();
    call.view.render(topic, &[form], |_, bytes| {
        body = bytes;
        Ok(())
    })?;
    Ok(Reply::new(media_type_of(&form.file_name(topic)), body))
}

fn dump(call: &Call<'_>) -> Result<Reply, Refusal> {
    let _turn = call.state.heavy.enter()?;
    let mut kept = locked(&call.snapshot.dump);
    let bytes = match &*kept {
        Some((base, bytes)) if base == call.view.base => bytes.clone(),
        _ => Bytes::from(dataset::file(&call.view, DUMP)?.unwrap_or_default()),
    };
    *kept = Some((call.view.base.clone(), bytes.clone()));
    Ok(Reply::new(media_type_of(DUMP), bytes))
}
