"""Uses a served cookbook through rdflib. The argument is the server's address."""

import sys

from rdflib import RDF, RDFS, Graph, Literal, Namespace, URIRef
from rdflib.compare import isomorphic
from rdflib.plugins.stores.sparqlstore import SPARQLStore

RG = Namespace("https://w3id.org/mirepoix/ns#")


def dereference(recipe: URIRef) -> Graph:
    graph = Graph().parse(recipe)
    assert (recipe, RDF.type, RG.Recipe) in graph
    assert graph.value(recipe, RDFS.label) == Literal("Onion soup")
    for syntax in ("turtle", "xml", "nt", "json-ld"):
        assert isomorphic(graph, Graph().parse(recipe, format=syntax)), syntax
    return graph


def query_remotely(endpoint: str, recipe: URIRef, fetched: Graph) -> None:
    stores = [
        SPARQLStore(endpoint),
        SPARQLStore(endpoint, method="POST", returnFormat="json"),
        SPARQLStore(endpoint, method="POST_FORM"),
    ]
    for store in stores:
        union = Graph(store, identifier=URIRef("urn:x-rdflib:default"))
        assert len(set(union.subjects(RDF.type, RG.Recipe))) == 2
        assert set(union.objects(recipe, RG.step)) == set(fetched.objects(recipe, RG.step))
        assert union.query("ASK { ?step rg:input ?food }", initNs={"rg": RG}).askAnswer
        own = Graph(store, identifier=recipe)
        assert list(own.subjects(RDF.type, RG.Recipe)) == [recipe]
    # rdflib accepts a graph only when it asks for XML.
    own = Graph(stores[0], identifier=recipe)
    assert len(own.query("CONSTRUCT WHERE { ?s ?p ?o }")) == len(own) > 0


def main(base: str) -> None:
    recipe = URIRef(f"{base}recipe/onion-soup")
    query_remotely(f"{base}sparql", recipe, dereference(recipe))


if __name__ == "__main__":
    main(sys.argv[1])
