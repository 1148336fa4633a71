//! What the fuzz targets share.

use mirepoix::Cookbook;
use mirepoix::formats::{Format, Input};
use mirepoix::store::{Contents, ImportOptions, ReadOptions, Subject};

/// Imports bytes into an empty cookbook. Whatever is let in must be valid, must be written without
/// a panic, and must come back from its own export.
pub fn import(name: &str, format: Option<Format>, bytes: &[u8]) {
    let Ok(input) = Input::from_reader(name, bytes) else {
        return;
    };
    let input = format.into_iter().fold(input, Input::with_format);
    let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
    let mut options = ImportOptions::default();
    options.read.lenient = bytes.len() % 2 == 0;
    if cookbook.import([input], &options).is_err() {
        return;
    }
    assert_eq!(cookbook.validate(Subject::Store, &ReadOptions::default()).unwrap().violations, []);
    for recipe in cookbook.list().unwrap() {
        for format in [Format::Markdown, Format::Zip, Format::Steps, Format::Cooklang, Format::SchemaOrg, Format::Asp] {
            let _ = cookbook.export(&[&recipe.iri], format, std::io::sink());
        }
    }
    let mut export = Vec::new();
    cookbook.export(&[""; 0], Format::TriG, &mut export).unwrap();
    if !export.is_empty() {
        let export = Input::new("export.trig", String::from_utf8(export).unwrap());
        mirepoix::formats::rdf::parse(&export.with_format(Format::TriG), false, &drop).unwrap();
    }
}

/// Reads the written recipes in bytes and makes no graph, so that all the time goes to the parser.
/// Each recipe must have a title, lines and steps.
pub fn read(name: &str, format: Option<Format>, bytes: &[u8]) {
    let Ok(input) = Input::from_reader(name, bytes) else {
        return;
    };
    let input = format.into_iter().fold(input, Input::with_format);
    // Cooklang has a target of its own, and lets such a recipe through to be refused later.
    let is_checked = !matches!(input.format(), Ok(Format::Cooklang | Format::Zip));
    for written in input.written().flatten().filter(|_| is_checked) {
        assert!(!written.title.is_empty() && !written.ingredients.is_empty() && !written.instructions.is_empty());
    }
}
