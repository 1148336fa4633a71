//! Mentions to and from RDF. A place in a text is counted in characters there, as SPARQL counts.

use oxigraph::model::{BlankNode, Literal, NamedNode, NamedNodeRef, Term, TermRef};
use siphasher::sip::SipHasher13;

use super::{Id, Quads};
use crate::model::{Amount, Mention, Referent, Temperature, Type};
use crate::vocab::{rdf, rg, xsd};

const SECONDS: &str = "s";
const CELSIUS: &str = "°C";
const FAHRENHEIT: &str = "°F";

/// A number as `xsd:integer`, or as `xsd:decimal` to six places.
pub(super) fn number(value: f64) -> Literal {
    let text = format!("{value:.6}");
    let text = text.trim_end_matches('0').trim_end_matches('.');
    let datatype = if text.contains('.') {
        xsd::DECIMAL
    } else {
        xsd::INTEGER
    };
    Literal::new_typed_literal(text, datatype)
}

fn digest(text: &str) -> String {
    format!("{:016x}", SipHasher13::new().hash(text.as_bytes()))
}

/// Adds the mentions in the `text` of `owner`. `node` gives the IRI of the node with a name.
pub(super) fn add(
    quads: &mut Quads,
    [graph, owner]: [Id; 2],
    text: &str,
    mentions: &[Mention],
    node: impl Fn(&str) -> Option<NamedNode>,
) {
    if !mentions.is_empty() {
        quads.add(graph, owner, rg::READ_FROM, Literal::from(digest(text)));
    }
    for mention in mentions {
        let blank = BlankNode::default();
        quads.add(graph, owner, rg::MENTION, blank.clone());
        let id = quads.intern(blank);
        let mut add = |property, object: Term| quads.add(graph, id, property, object);
        add(rg::START, number(mention.offset(text) as f64).into());
        add(rg::WORDS, Literal::from(mention.words.as_str()).into());
        let (class, measure) = match &mention.referent {
            Referent::Node(name) => {
                node(name)
                    .into_iter()
                    .for_each(|node| add(rg::NAMES, node.into()));
                continue;
            }
            Referent::Food(food) => {
                add(rg::NAMES_FOOD, food.as_node().into());
                continue;
            }
            Referent::Doneness => (rg::DONENESS_MENTION, None),
            Referent::Amount(amount) => (rg::AMOUNT_MENTION, Some(amount.clone())),
            Referent::Time(least, most) => {
                let mut time = Amount::new(f64::from(*least), Some(SECONDS));
                time.max_quantity = (most != least).then_some(f64::from(*most));
                (rg::TIME_MENTION, Some(time))
            }
            Referent::Temperature(temperature) => {
                let (degrees, unit) = match *temperature {
                    Temperature::Celsius(degrees) => (degrees, CELSIUS),
                    Temperature::Fahrenheit(degrees) => (degrees, FAHRENHEIT),
                };
                (
                    rg::TEMPERATURE_MENTION,
                    Some(Amount::new(f64::from(degrees), Some(unit))),
                )
            }
        };
        add(rdf::TYPE, class.into());
        if let Some(measure) = measure.filter(|measure| measure.quantity.is_finite()) {
            add(rg::VALUE, number(measure.quantity).into());
            let most = measure.max_quantity.filter(|most| most.is_finite());
            most.into_iter()
                .for_each(|most| add(rg::MAX_VALUE, number(most).into()));
            (measure.unit.into_iter())
                .for_each(|unit| add(rg::VALUE_UNIT, Literal::from(unit).into()));
        }
    }
}

/// The mentions in the `text` of `owner`. There are none if the text has changed since they were
/// read, or if one is incomplete. `node` gives the name of the node with a term.
pub(super) fn read(
    quads: &Quads,
    owner: Id,
    text: Option<&str>,
    node: impl Fn(Id) -> Option<String>,
) -> Vec<Mention> {
    let objects = |subject: Id, property: NamedNodeRef<'static>| {
        let rows = quads
            .about(subject)
            .filter(move |row| quads.iri(row.predicate) == Some(property.as_str()));
        rows.map(|row| row.object)
    };
    let value = |subject: Id, property| match quads.term(objects(subject, property).next()?) {
        TermRef::Literal(literal) => Some(literal.value()),
        _ => None,
    };
    let number = |subject: Id, property| {
        value(subject, property)?
            .parse::<f64>()
            .ok()
            .filter(|n| n.is_finite())
    };
    let is_current =
        |text: &&str| value(owner, rg::READ_FROM).is_none_or(|read| read == digest(text));
    let Some(text) = text.filter(is_current) else {
        return Vec::new();
    };
    let referent = |id: Id| {
        if let Some(named) = objects(id, rg::NAMES).next() {
            return node(named).map(Referent::Node);
        } else if let Some(food) = objects(id, rg::NAMES_FOOD).next() {
            return Some(Referent::Food(Type::new(quads.iri(food)?)));
        }
        let is = |class: NamedNodeRef<'_>| {
            objects(id, rdf::TYPE).any(|own| quads.iri(own) == Some(class.as_str()))
        };
        if is(rg::DONENESS_MENTION) {
            return Some(Referent::Doneness);
        }
        let mut measure = Amount::new(number(id, rg::VALUE)?, value(id, rg::VALUE_UNIT));
        measure.max_quantity = number(id, rg::MAX_VALUE);
        let least = measure.quantity;
        Some(match measure.unit.as_deref() {
            _ if is(rg::AMOUNT_MENTION) => Referent::Amount(measure),
            Some(SECONDS) => {
                Referent::Time(least as u32, measure.max_quantity.unwrap_or(least) as u32)
            }
            Some(CELSIUS) => Referent::Temperature(Temperature::Celsius(least as i32)),
            Some(FAHRENHEIT) => Referent::Temperature(Temperature::Fahrenheit(least as i32)),
            _ => return None,
        })
    };
    let mention = |id: Id| {
        let offset: usize = value(id, rg::START)?.parse().ok()?;
        Some(Mention {
            start: text.char_indices().nth(offset)?.0,
            words: value(id, rg::WORDS)?.to_owned(),
            referent: referent(id)?,
        })
    };
    let mut ids: Vec<Id> = objects(owner, rg::MENTION).collect();
    ids.sort_unstable();
    ids.dedup();
    ids.into_iter()
        .map(mention)
        .collect::<Option<_>>()
        .unwrap_or_default()
}
