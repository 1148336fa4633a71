//! A recipe's authors, picture, tags, nutrition and licence, to and from RDF.

use oxigraph::model::{BlankNode, Literal, NamedNodeRef, Term};

use super::lookup::ranked_text;
use super::mentions::number;
use super::{Id, Quads};
use crate::model::{Author, RecipeDetails};
use crate::vocab::{dct, rdf, schema};

/// An IRI for a web address, and a string for other text.
pub(super) fn address_or_text(text: &str) -> Term {
    match NamedNodeRef::new(text) {
        Ok(page) if text.starts_with("http") => page.into(),
        _ => Literal::from(text).into(),
    }
}

/// Adds them to the graph of `recipe`.
pub(super) fn add(quads: &mut Quads, recipe: Id, details: &RecipeDetails) {
    let part = |quads: &mut Quads, property, class: NamedNodeRef<'_>| {
        let node = BlankNode::default();
        quads.add(recipe, recipe, property, node.clone());
        let node = quads.intern(node);
        quads.add(recipe, node, rdf::TYPE, class);
        node
    };
    let authors = details.credited();
    for (author, place) in authors.iter().zip(1..) {
        let name = Literal::from(author.name.as_str());
        quads.add(recipe, recipe, dct::CREATOR, name.clone());
        // A name says all that is known of a sole person.
        if authors.len() > 1 || *author != Author::new(&author.name) {
            let class = match author.is_organization {
                true => schema::ORGANIZATION,
                false => schema::PERSON,
            };
            let node = part(quads, schema::AUTHOR, class);
            quads.add(recipe, node, schema::NAME, name);
            quads.add(recipe, node, schema::POSITION, number(f64::from(place)));
            if let Some(address) = &author.address {
                quads.add(recipe, node, schema::URL, address_or_text(address));
            }
        }
    }
    for (property, values) in [
        (schema::IMAGE, details.image.as_slice()),
        (dct::LICENSE, details.licence.as_slice()),
        (schema::SUITABLE_FOR_DIET, &details.diets),
    ] {
        for value in values {
            quads.add(recipe, recipe, property, address_or_text(value));
        }
    }
    for (property, values) in [
        (schema::DATE_PUBLISHED, details.published.as_slice()),
        (schema::IN_LANGUAGE, details.language.as_slice()),
        (schema::KEYWORDS, &details.tags),
        (schema::RECIPE_CUISINE, &details.cuisines),
    ] {
        for value in values {
            quads.add(recipe, recipe, property, Literal::from(value.as_str()));
        }
    }
    if !details.nutrition.is_empty() {
        let node = part(quads, schema::NUTRITION, schema::NUTRITION_INFORMATION);
        for (name, value) in &details.nutrition {
            if let Ok(property) = NamedNodeRef::new(&format!("{}{name}", schema::NAMESPACE)) {
                quads.add(recipe, node, property, Literal::from(value.as_str()));
            }
        }
    }
}

/// Reads them into `details`. `texts` gives the values of a subject's property.
pub(super) fn read(
    quads: &Quads,
    recipe: Id,
    details: &mut RecipeDetails,
    texts: impl Fn(Id, NamedNodeRef<'static>) -> Vec<String>,
) {
    let text = |subject, property| texts(subject, property).into_iter().next();
    let parts = |property: NamedNodeRef<'static>| {
        let rows = quads.about(recipe);
        rows.filter(move |row| quads.iri(row.predicate) == Some(property.as_str()))
            .map(|row| row.object)
    };
    let author = |node: Id| {
        let author = Author {
            name: text(node, schema::NAME)?,
            is_organization: (texts(node, rdf::TYPE).iter())
                .any(|class| class == schema::ORGANIZATION.as_str()),
            address: text(node, schema::URL),
        };
        let place = text(node, schema::POSITION).and_then(|place| place.parse::<u32>().ok());
        Some((place, author))
    };
    let mut described: Vec<_> = parts(schema::AUTHOR).filter_map(author).collect();
    described.sort_by(|a, b| (a.0, &a.1.name).cmp(&(b.0, &b.1.name)));
    let names = texts(recipe, dct::CREATOR);
    // An update may have changed the names alone.
    described.retain(|(_, author)| names.is_empty() || names.contains(&author.name));
    let described = described.into_iter().map(|(_, author)| author);
    (described.chain(names.iter().map(Author::new))).for_each(|it| details.add_author(it));

    details.image = text(recipe, schema::IMAGE);
    details.licence = text(recipe, dct::LICENSE);
    details.published = text(recipe, schema::DATE_PUBLISHED);
    details.language = text(recipe, schema::IN_LANGUAGE);
    details.tags = texts(recipe, schema::KEYWORDS);
    details.cuisines = texts(recipe, schema::RECIPE_CUISINE);
    details.diets = texts(recipe, schema::SUITABLE_FOR_DIET);
    for row in parts(schema::NUTRITION).flat_map(|node| quads.about(node)) {
        let name = (quads.iri(row.predicate)).and_then(|iri| iri.strip_prefix(schema::NAMESPACE));
        if let Some((name, (_, value))) = name.zip(ranked_text(quads.term(row.object))) {
            details.nutrition.insert(name.to_owned(), value.to_owned());
        }
    }
}
