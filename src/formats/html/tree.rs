//! Parsing a page, within the limit on nesting.

use html5ever::driver::parse_document;
use html5ever::tendril::TendrilSink;
use scraper::{Html, HtmlTreeSink};

use crate::limits;

/// How many bytes are parsed between two looks at the depth.
const PIECE_BYTES: usize = 2048;

/// The page as a browser would build it, or why it is refused.
pub(crate) fn parse(text: &str) -> Result<Html, String> {
    let mut parser = parse_document(HtmlTreeSink::new(Html::new_document()), Default::default());
    let mut rest = text;
    while !rest.is_empty() {
        let end = (PIECE_BYTES..rest.len()).find(|at| rest.is_char_boundary(*at));
        let (piece, after) = rest.split_at(end.unwrap_or(rest.len()));
        parser.process(piece.into());
        rest = after;
        let page = parser.tokenizer.sink.sink.0.borrow();
        let newest = page.tree.nodes().next_back();
        if newest.is_some_and(|node| node.ancestors().nth(limits::HTML_DEPTH).is_some()) {
            return Err(format!(
                "its elements are nested deeper than the limit of {} levels",
                limits::HTML_DEPTH
            ));
        }
    }
    Ok(parser.finish())
}
