//! Limits on input. Each sits well above real use; `docs/limits.md` lists them.

/// The most bytes in one input, after it is unpacked.
pub(crate) const INPUT_BYTES: u64 = 2 << 30;

/// How many times its own size a gzip or zip file may unpack to, once past [`ALWAYS_UNPACKED_BYTES`].
pub(crate) const GZIP_RATIO: u64 = 200;

/// The size to which any gzip file, or the entities of any XML file, may expand.
pub(crate) const ALWAYS_UNPACKED_BYTES: u64 = 64 << 20;

/// The deepest nesting of JSON values or XML elements.
pub(crate) const DOCUMENT_DEPTH: usize = 128;

/// The deepest nesting of HTML elements. A parser takes time in proportion to it for each tag.
pub(crate) const HTML_DEPTH: usize = 1024;

/// The deepest nesting of zip archives.
pub(crate) const ARCHIVE_DEPTH: usize = 4;

/// The most bytes in one row of a data set.
pub(crate) const ROW_BYTES: u64 = 64 << 20;

/// The most bytes of front matter. YAML's parser takes quadratic time on some input.
pub(crate) const FRONT_MATTER_BYTES: usize = 64 << 10;

/// The most bytes in the value of one XML entity.
pub(crate) const ENTITY_BYTES: u64 = 64 << 10;

/// The most nodes in one recipe.
pub(crate) const RECIPE_NODES: usize = 100_000;

/// The most written ingredients in a recipe whose method a substitution mends.
pub(crate) const MENDED_INGREDIENTS: usize = 500;

/// The deepest nesting of brackets in SPARQL.
pub(crate) const SPARQL_DEPTH: usize = 64;

/// The deepest nesting of the SPARQL operators that each double the time to parse.
pub(crate) const SPARQL_DOUBLINGS: usize = 18;

/// The most operators and groups in one SPARQL request, outside its blocks of data.
pub(crate) const SPARQL_OPERATORS: usize = 5_000;

/// The most bytes to which this many packed ones may unpack.
pub(crate) fn unpacked_bytes(packed: u64) -> u64 {
    packed.saturating_mul(GZIP_RATIO).max(ALWAYS_UNPACKED_BYTES)
}
