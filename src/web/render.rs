//! A topic as a page, as RDF or as a picture.

use oxigraph::model::NamedNode;

use super::view::{Form, Topic, View, serialised};
use super::{dataset, pages};
use crate::formats::picture::{Picture, PictureFormat};
use crate::formats::rdf::Quads;
use crate::model::Type;
use crate::store::{Answer, Query};
use crate::{Error, Result};

impl View<'_> {
    /// Hands `take` the topic in each of these forms.
    pub(super) fn render(
        &self,
        topic: &Topic,
        forms: &[Form],
        mut take: impl FnMut(Form, Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let graph = match forms.iter().any(|form| matches!(form, Form::Rdf(_))) {
            true => self.graph(topic)?,
            false => Quads::default(),
        };
        for &form in forms {
            let bytes = match form {
                Form::Page(number) => pages::of_topic(self, topic, number)?.into_bytes(),
                Form::Rdf(format) => serialised(&graph, format)?,
                Form::Picture => self.picture(topic).into_bytes(),
            };
            take(form, self.cookbook.checked(bytes)?)?;
        }
        Ok(())
    }

    fn picture(&self, topic: &Topic) -> String {
        match topic {
            Topic::Recipe(recipe) => {
                Picture::of_recipe(recipe, &self.hierarchy).render(PictureFormat::Svg)
            }
            _ => String::new(),
        }
    }

    fn graph(&self, topic: &Topic) -> Result<Quads> {
        let stored = match topic {
            Topic::Cookbook | Topic::Types => return dataset::void(self),
            Topic::Vocabulary => return dataset::vocabulary(),
            Topic::Recipe(recipe) => self.cookbook.recipe_quads(&[recipe.iri()])?,
            Topic::Type(ty) => self.description(ty)?,
        };
        Ok(self.base.graph(&stored))
    }

    fn description(&self, ty: &Type) -> Result<Quads> {
        let iri = NamedNode::new(ty.iri()).map_err(|error| Error::Request(error.to_string()))?;
        match self
            .cookbook
            .query(&Query::new(format!("DESCRIBE {iri}")))?
        {
            Answer::Graph(quads) => Ok(*quads),
            _ => Ok(Quads::default()),
        }
    }
}
