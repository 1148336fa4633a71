"""Print, as JSON, the shapes that each focus node breaks according to pySHACL."""

import json
import sys

import pyshacl
from rdflib import SH, Graph


def main(shapes: str, data: str) -> None:
    _, report, _ = pyshacl.validate(Graph().parse(data), shacl_graph=Graph().parse(shapes))
    broken = {
        (str(report.value(result, SH.focusNode)), str(report.value(result, SH.sourceShape)))
        for result in report.objects(None, SH.result)
    }
    json.dump(sorted(broken), sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
