"""Writes data/portions.ttl from mapping.tsv and a table of USDA portions.

    python3 data/portions/make.py usda.csv > data/portions.ttl

The table has the columns fdc_id, description, amount, modifier and gram_weight.
"""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path

HEAD = """\
# Densities in grams per millilitre, and the grams in one piece. Made by portions/make.py: do not edit.
#
# The figures are from USDA FoodData Central, SR Legacy (https://fdc.nal.usda.gov, public domain), and
# each comment gives its FDC ID. Which row stands for which food is model-written.

@prefix k:  <https://w3id.org/mirepoix/kitchen/> .
@prefix rg: <https://w3id.org/mirepoix/ns#> .
"""

DATA = Path(__file__).parent.parent
WAYS = {"poured", "scooped", "weighed", "counted"}


def rows(path: Path) -> Iterator[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return (line.split("\t") for line in lines if not line.startswith("#"))


def millilitres(modifier: str) -> float:
    """The size of the unit that a modifier such as "cup, chopped" starts with."""
    for name, _, _, dimension, size, *_ in rows(DATA / "language/en/units.tsv"):
        if dimension == "volume" and f"{modifier} ".replace(",", " ").startswith(f"{name} "):
            return float(size)
    sys.exit(f"{modifier!r} is no volume")


def facts(use: str, modifier: str, grams: float) -> str:
    if use in WAYS:
        return f'rg:measuredAs "{use}" ; rg:density {grams / millilitres(modifier):.3f}'
    unit = "" if use == "piece" else f' ; rg:pieceUnit "{use}"'
    return f"rg:pieceWeight {grams:g}{unit}"


def main(table: str) -> None:
    with open(table, encoding="utf-8", newline="") as file:
        usda = {(row["fdc_id"], row["modifier"]): row for row in csv.DictReader(file)}
    print(HEAD)
    for foods, use, *source in rows(DATA / "portions/mapping.tsv"):
        said = f'rg:measuredAs "{use}" .'
        if source:
            fdc_id, modifier = source
            row = usda.get((fdc_id, modifier)) or sys.exit(f"{table} has no row for {foods}")
            grams = float(row["gram_weight"]) / float(row["amount"])
            said = f"{facts(use, modifier, grams)} . # {fdc_id}"
        for food in foods.split():
            print(f"k:{food} {said}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
