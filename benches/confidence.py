"""Prints how well `--confidence` foretells errors, from each treebank's own words.

Usage: confidence.py TREEBANK...
"""

import json
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

from measure import LEXACT, print_table

BINS = 10


def outcomes(treebank: Path) -> list[tuple[float, bool]]:
    """Each word's confidence and whether it is right as LAS counts, least confident first."""
    command: list[str | Path] = [LEXACT, "parse", "--input", "conllu", "--confidence", treebank]
    printed = subprocess.run([*command, "--output", "json"], capture_output=True, check=True).stdout
    words = [word for line in printed.splitlines() for word in json.loads(line)["words"]]
    rows = [line.split("\t") for line in treebank.read_text(encoding="utf-8").split("\n")]
    gold = [(int(row[6]), row[7].partition(":")[0]) for row in rows if row[0].isdigit()]
    found = [
        (word["confidence"], (word["head"], word["deprel"].partition(":")[0]) == right)
        for word, right in zip(words, gold, strict=True)
    ]
    return sorted(found, key=lambda outcome: outcome[0])


def row(treebank: Path) -> list[str]:
    words = outcomes(treebank)
    errors = [not is_right for _, is_right in words]
    caught = sum(errors[: len(words) // 5]) / sum(errors)
    edges = [len(words) * index // BINS for index in range(BINS + 1)]
    bins = [words[start:end] for start, end in pairwise(edges)]
    gaps = [abs(sum(chance - is_right for chance, is_right in each)) / len(each) for each in bins]
    return [treebank.stem, f"{caught:.1%}", f"{sum(gaps) / BINS:.3f}"]


if __name__ == "__main__":
    header = ["Set", "Errors in the least confident fifth", "Mean calibration error"]
    print_table(header, [row(Path(name)) for name in sys.argv[1:]])
