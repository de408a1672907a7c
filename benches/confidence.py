"""Prints how well `--confidence` foretells errors, from each treebank's own words."""

import argparse
import json
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

from measure import LEXACT, print_table

BINS = 10


def outcomes(lexact: str | Path, model: str, treebank: Path) -> list[tuple[float, bool]]:
    """Each word's confidence and whether it is right as LAS counts, least confident first."""
    command: list[str | Path] = [lexact, "parse", "--input", "conllu", "--confidence", treebank]
    command += ["--model", model]
    printed = subprocess.run([*command, "--output", "json"], capture_output=True, check=True).stdout
    words = [word for line in printed.splitlines() for word in json.loads(line)["words"]]
    rows = [line.split("\t") for line in treebank.read_text(encoding="utf-8").split("\n")]
    gold = [(int(row[6]), row[7].partition(":")[0]) for row in rows if row[0].isdigit()]
    found = [
        (word["confidence"], (word["head"], word["deprel"].partition(":")[0]) == right)
        for word, right in zip(words, gold, strict=True)
    ]
    return sorted(found, key=lambda outcome: outcome[0])


def figures(words: list[tuple[float, bool]]) -> tuple[float, float]:
    """The percentage of errors in the least confident fifth, and the mean calibration error."""
    errors = [not is_right for _, is_right in words]
    caught = 100 * sum(errors[: len(words) // 5]) / sum(errors)
    edges = [len(words) * index // BINS for index in range(BINS + 1)]
    bins = [words[start:end] for start, end in pairwise(edges)]
    gaps = [abs(sum(chance - is_right for chance, is_right in each)) / len(each) for each in bins]
    return caught, sum(gaps) / BINS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", type=Path, nargs="+")
    parser.add_argument("--lexact", default=LEXACT)
    parser.add_argument("--model", default="en")
    parser.add_argument("--least-caught", type=float, default=0, help="fail below this percentage")
    parser.add_argument("--most-gap", type=float, default=1, help="fail above this error")
    arguments = parser.parse_args()
    rows = [
        (path, *figures(outcomes(arguments.lexact, arguments.model, path)))
        for path in arguments.treebanks
    ]
    header = ["Set", "Errors in the least confident fifth", "Mean calibration error"]
    print_table(header, [[path.stem, f"{caught:.1f}%", f"{gap:.3f}"] for path, caught, gap in rows])
    for path, caught, gap in rows:
        if caught < arguments.least_caught or gap > arguments.most_gap:
            sys.exit(f"{path}: the confidence is worse than it may be")


if __name__ == "__main__":
    main()
