"""Validate a file against shapes with pyshifty. Exit with 0 if it conforms."""

import sys
from pathlib import Path

import shifty

if __name__ == "__main__":
    shapes, data = map(Path, sys.argv[1:])
    conforms, _, _ = shifty.validate(data, shapes, infer=False)
    sys.exit(0 if conforms else 1)
