"""Validate a file against shapes with pyshifty. Exit with 0 if it conforms."""

import sys
from pathlib import Path

import shifty

if __name__ == "__main__":
    shapes, data = map(Path, sys.argv[1:])
    conforms = shifty.validate(data, shapes, infer=False)[0]
    sys.exit(0 if conforms else 1)
