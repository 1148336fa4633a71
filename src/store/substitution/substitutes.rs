//! Reading declared substitutes from RDF, when they are needed.

use oxigraph::model::{NamedNodeRef, NamedOrBlankNodeRef, Quad, Term};

use crate::formats::rdf::{Lookup, ranked_text};
use crate::model::{Amount, Type};
use crate::reason::distance::{Part, Preparation, Substitute, SubstituteIndex};
use crate::store::Cookbook;
use crate::vocab::rg;

impl SubstituteIndex for Cookbook {
    fn replacing(&self, ty: &Type) -> Vec<Substitute> {
        self.substitutes_with(rg::REPLACES, ty)
    }

    fn offering(&self, ty: &Type) -> Vec<Substitute> {
        self.substitutes_with(rg::WITH, ty)
    }
}

impl Cookbook {
    /// Several values of `rg:replaces` or `rg:with` stand for each combination.
    fn substitutes_with(&self, property: NamedNodeRef<'_>, ty: &Type) -> Vec<Substitute> {
        let mut entries = Vec::new();
        for subject in self.data.subjects(property, ty.as_node().into()) {
            let rule = About::new(&*self.data, subject.as_ref());
            let [olds, news] = [rg::REPLACES, rg::WITH].map(|side| match side == property {
                true => vec![ty.clone()],
                false => rule.types(side),
            });
            let shared = rule.substitute(Substitute::new(ty.clone(), ty.clone()));
            for old in &olds {
                // A rule may list one set of foods on both sides.
                let news = news.iter().filter(|new| *new != old);
                entries.extend(news.map(|new| Substitute {
                    replaces: old.clone(),
                    with: new.clone(),
                    ..shared.clone()
                }));
            }
        }
        entries.sort_by(|a, b| {
            let by_types =
                (&a.replaces, &a.with, &a.context).cmp(&(&b.replaces, &b.with, &b.context));
            by_types.then(a.distance.total_cmp(&b.distance))
        });
        entries
    }
}

/// All that is said of one subject.
struct About<'a> {
    data: &'a dyn Lookup,
    quads: Vec<Quad>,
}

impl<'a> About<'a> {
    fn new(data: &'a dyn Lookup, subject: NamedOrBlankNodeRef<'_>) -> Self {
        let quads = data.matching(Some(subject), None, None);
        Self { data, quads }
    }

    fn values(&self, property: NamedNodeRef<'static>) -> impl Iterator<Item = &Term> {
        let quads = self.quads.iter();
        let quads = quads.filter(move |quad| quad.predicate == property);
        quads.map(|quad| &quad.object)
    }

    fn types(&self, property: NamedNodeRef<'static>) -> Vec<Type> {
        let named = self.values(property).filter_map(|term| match term {
            Term::NamedNode(node) => Some(Type::from(node.as_ref())),
            _ => None,
        });
        let mut types: Vec<Type> = named.collect();
        types.sort();
        types.dedup();
        types
    }

    fn nested(&self, property: NamedNodeRef<'static>) -> Vec<Self> {
        let nodes = self.values(property).filter_map(|term| match term {
            Term::NamedNode(node) => Some(node.as_ref().into()),
            Term::BlankNode(node) => Some(node.as_ref().into()),
            _ => None,
        });
        nodes.map(|node| Self::new(self.data, node)).collect()
    }

    fn text(&self, property: NamedNodeRef<'static>) -> Option<String> {
        let texts = self.values(property).filter_map(ranked_text);
        texts.min().map(|(_, text)| text.to_owned())
    }

    fn number(&self, property: NamedNodeRef<'static>) -> Option<f64> {
        let number = self.text(property)?.parse().ok();
        number.filter(|x: &f64| x.is_finite() && *x >= 0.0)
    }

    fn positive(&self, property: NamedNodeRef<'static>) -> Option<f64> {
        self.number(property).filter(|x| *x > 0.0)
    }

    fn substitute(&self, plain: Substitute) -> Substitute {
        let mut also: Vec<Part> = self.nested(rg::ALSO).iter().flat_map(Self::part).collect();
        also.sort_by(|a, b| b.ratio.total_cmp(&a.ratio).then(a.food.cmp(&b.food)));
        let mut steps = self.nested(rg::PREPARATION);
        let place = |step: &Self| step.number(rg::POSITION).unwrap_or(0.0);
        steps.sort_by(|a, b| place(a).total_cmp(&place(b)));
        Substitute {
            context: self.types(rg::CONTEXT),
            not_in: self.types(rg::NOT_IN),
            ratio: self.positive(rg::RATIO),
            weight_ratio: self.positive(rg::WEIGHT_RATIO),
            unit: self.text(rg::UNIT),
            distance: self.number(rg::DISTANCE).unwrap_or(plain.distance),
            note: self.text(rg::NOTE),
            roles: self.types(rg::FILLS),
            up_to: self.positive(rg::UP_TO).map(|quantity| Amount {
                quantity,
                unit: self.text(rg::UP_TO_UNIT),
                ..Amount::default()
            }),
            also,
            steps: steps.iter().flat_map(Self::preparation).collect(),
            makes: self.types(rg::MAKES).pop(),
            ..plain
        }
    }

    fn part(&self) -> Option<Part> {
        Some(Part {
            food: self.types(rg::INGREDIENT).pop()?,
            ratio: self.positive(rg::RATIO)?,
            unit: self.text(rg::UNIT),
        })
    }

    fn preparation(&self) -> Option<Preparation> {
        Some(Preparation {
            action: self.types(rg::BY).pop()?,
            seconds: self.positive(rg::SECONDS).map(|seconds| seconds as u32),
            text: self.text(rg::TEXT)?,
        })
    }
}
