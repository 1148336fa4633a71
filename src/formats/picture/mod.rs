//! Pictures of a recipe, or of a type's place in the hierarchy, as SVG, DOT or Mermaid.
//!
//! ```
//! use mirepoix::formats::picture::{Picture, PictureFormat};
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let picture = Picture::of_recipe(&cookbook.recipe("carrot soup")?, &cookbook.hierarchy());
//! assert!(picture.render(PictureFormat::Svg).contains(">chopped carrot<"));
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod diagram;
mod dot;
mod label;
mod layout;
mod mermaid;
mod style;
mod svg;

use std::str::FromStr;

use crate::model::Type;

pub use diagram::Picture;

/// A language for a [`Picture`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// A finished drawing, which needs no other program.
    Svg,
    /// Source for [Graphviz](https://graphviz.org).
    Dot,
    /// Source for a [Mermaid](https://mermaid.js.org) flowchart.
    Mermaid,
}

impl FromStr for PictureFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "svg" => Ok(Self::Svg),
            "dot" | "gv" | "graphviz" => Ok(Self::Dot),
            "mermaid" | "mmd" => Ok(Self::Mermaid),
            _ => Err("the formats for pictures are svg, dot, mermaid".to_owned()),
        }
    }
}

impl Picture {
    /// The picture's text. Laying out SVG takes O(n log n) time in the boxes and the rows that
    /// arcs pass.
    pub fn render(&self, format: PictureFormat) -> String {
        match format {
            PictureFormat::Svg => self.linked_svg(&|_| None),
            PictureFormat::Dot => dot::write(self),
            PictureFormat::Mermaid => mermaid::write(self),
        }
    }

    /// SVG in which each box links to the address that `link` gives for its type.
    pub(crate) fn linked_svg(&self, link: &dyn Fn(&Type) -> Option<String>) -> String {
        svg::write(self, link)
    }
}
