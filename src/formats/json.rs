//! The JSON forms of types and recipes, as `--json` prints them.

use serde_json::{Value, json};

use crate::model::{Binding, Hierarchy, Mention, Node, Recipe, Referent, Type};

/// `{"iri", "label"}`
pub fn of_type(ty: &Type, hierarchy: &Hierarchy) -> Value {
    json!({"iri": ty.iri(), "label": hierarchy.label(ty)})
}

/// `{"node", "from", "to", "reason"}`
pub fn of_binding(binding: &Binding, hierarchy: &Hierarchy) -> Value {
    json!({
        "node": binding.node,
        "from": of_type(&binding.from, hierarchy),
        "to": of_type(&binding.to, hierarchy),
        "reason": binding.reason,
    })
}

/// `{"iri", "name", "title", "nodes", "arcs"}`, with `"derivation"` and whatever words and amounts
/// the recipe has.
pub fn of_recipe(recipe: &Recipe, hierarchy: &Hierarchy) -> Value {
    let nodes: Vec<Value> = recipe
        .nodes()
        .iter()
        .map(|node| of_node(node, hierarchy))
        .collect();
    let arcs: Vec<_> = recipe
        .arcs()
        .map(|(a, b)| [&recipe[a].name, &recipe[b].name])
        .collect();
    let bindings = |bindings: &[Binding]| -> Vec<Value> {
        bindings
            .iter()
            .map(|binding| of_binding(binding, hierarchy))
            .collect()
    };
    let derivation = recipe.derivation().map(|derivation| {
        json!({
            "operation": derivation.operation,
            "sources": derivation.sources,
            "cost": derivation.cost,
            "factor": derivation.factor,
            "primary": bindings(&derivation.primary),
            "secondary": bindings(&derivation.secondary),
            "mends": derivation.mends,
        })
    });
    let details = recipe.details();
    let remarks = details.remarks.iter().map(|remark| {
        with_present(
            json!({"text": remark.text, "position": remark.position}),
            json!({"mentions": of_mentions(&remark.mentions, &remark.text, hierarchy)}),
        )
    });
    with_present(
        json!({
            "iri": recipe.iri(),
            "name": recipe.name(),
            "title": recipe.title(),
            "nodes": nodes,
            "arcs": arcs,
        }),
        json!({
            "derivation": derivation,
            "mentions": of_mentions(&details.mentions, recipe.title(), hierarchy),
            "description": details.description,
            "author": details.author,
            "authors": Vec::from_iter(details.credited().into_iter().map(|it| it.name)),
            "source": details.source,
            "yield": details.makes,
            "prep_time": details.prep_time,
            "cook_time": details.cook_time,
            "total_time": details.total_time,
            "categories": details.categories,
            "cuisines": details.cuisines,
            "tags": details.tags,
            "claimed_diets": details.diets,
            "nutrition": Some(&details.nutrition).filter(|it| !it.is_empty()),
            "image": details.image,
            "published": details.published,
            "language": details.language,
            "license": details.licence,
            "equipment": details.equipment,
            "note": details.note,
            "remarks": remarks.collect::<Vec<_>>(),
        }),
    )
}

fn of_node(node: &Node, hierarchy: &Hierarchy) -> Value {
    let details = &node.details;
    let amount = details.amount.as_ref();
    with_present(
        json!({
            "name": node.name,
            "iri": node.iri,
            "kind": node.kind,
            "role": node.role(),
            "type": of_type(&node.ty, hierarchy),
        }),
        json!({
            "text": details.text,
            "mentions": of_mentions(&details.mentions, details.text.as_deref().unwrap_or_default(), hierarchy),
            "position": details.position,
            "section": details.section,
            "quantity": amount.map(|amount| amount.quantity),
            "max_quantity": amount.and_then(|amount| amount.max_quantity),
            "unit": amount.and_then(|amount| amount.unit.as_ref()),
            "size": amount.and_then(|amount| amount.size.as_ref()).map(|size| with_present(
                json!({"quantity": size.quantity, "unit": size.unit}),
                json!({"max_quantity": size.max_quantity}),
            )),
            "note": details.note,
            "optional": details.optional.then_some(true),
            "unlisted": details.unlisted.then_some(true),
            "alternatives": Vec::from_iter(details.alternatives.iter().map(|food| of_type(food, hierarchy))),
            "equipment": details.equipment,
        }),
    )
}

/// `{"start", "words", "kind"}` for each mention in `text`, with what it names.
fn of_mentions(mentions: &[Mention], text: &str, hierarchy: &Hierarchy) -> Vec<Value> {
    let one = |mention: &Mention| {
        let named = match &mention.referent {
            Referent::Node(name) => json!({"kind": "node", "node": name}),
            Referent::Food(food) => json!({"kind": "food", "type": of_type(food, hierarchy)}),
            Referent::Amount(amount) => json!({
                "kind": "amount",
                "quantity": amount.quantity,
                "max_quantity": amount.max_quantity,
                "unit": amount.unit,
            }),
            Referent::Time(least, most) => json!({"kind": "time", "seconds": [least, most]}),
            Referent::Temperature(heat) => {
                json!({"kind": "temperature", "celsius": heat.celsius()})
            }
            Referent::Doneness => json!({"kind": "doneness"}),
        };
        with_present(
            json!({"start": mention.offset(text), "words": mention.words}),
            named,
        )
    };
    mentions.iter().map(one).collect()
}

/// The object `always`, with those members of `optional` that are neither null nor empty.
pub(crate) fn with_present(mut always: Value, optional: Value) -> Value {
    if let (Some(object), Value::Object(optional)) = (always.as_object_mut(), optional) {
        let is_present = |value: &Value| !value.is_null() && value != &json!([]);
        object.extend(optional.into_iter().filter(|(_, value)| is_present(value)));
    }
    always
}
