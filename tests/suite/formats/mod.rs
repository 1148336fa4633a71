//! The formats of recipes that are not RDF.
