//! oxigraph alone, as commands of the benchmark's own program. So each runs in a
//! process of its own, as the product does.

use std::fs::File;
use std::io::{BufWriter, Write, stdout};

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::sparql::results::{QueryResultsFormat, QueryResultsSerializer};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use oxigraph::store::Store;

use crate::Outcome;

/// Runs the command that `arguments` give, if they give one.
pub fn run(arguments: &[&str]) -> Option<Outcome> {
    Some(match arguments {
        ["oxigraph-dump", store, file] => dump(store, file),
        ["oxigraph-parse", file] => parse(file),
        ["oxigraph-load", file, store] => load(file, store),
        ["oxigraph-query", store, text] => query(store, text),
        _ => return None,
    })
}

fn dump(store: &str, file: &str) -> Outcome {
    let out = BufWriter::new(File::create(file)?);
    let mut out = Store::open_read_only(store)?.dump_to_writer(RdfFormat::NQuads, out)?;
    Ok(out.flush()?)
}

fn parse(file: &str) -> Outcome {
    let text = std::fs::read(file)?;
    let mut quads = RdfParser::from_format(RdfFormat::Turtle).for_slice(&text);
    Ok(quads.try_for_each(|quad| quad.map(|quad| drop(std::hint::black_box(quad))))?)
}

fn load(file: &str, store: &str) -> Outcome {
    let store = Store::open(store)?;
    let mut loader = store.bulk_loader();
    loader.load_from_reader(RdfFormat::NQuads, File::open(file)?)?;
    Ok(loader.commit()?)
}

fn query(store: &str, text: &str) -> Outcome {
    let store = Store::open_read_only(store)?;
    let mut query = SparqlEvaluator::new().parse_query(text)?;
    query.dataset_mut().set_default_graph_as_union();
    let QueryResults::Solutions(rows) = query.on_store(&store).execute()? else {
        return Err("the query is no SELECT".into());
    };
    let serializer = QueryResultsSerializer::from_format(QueryResultsFormat::Tsv);
    let mut writer = serializer
        .serialize_solutions_to_writer(BufWriter::new(stdout()), rows.variables().to_vec())?;
    for row in rows {
        writer.serialize(&row?)?;
    }
    Ok(writer.finish()?.flush()?)
}
