"""Times `lexact find` on a treebank beside `lexact parse` on it. Needs a release build."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from measure import LEXACT, print_table, run

PATTERNS = [
    "{lemma:say} >nsubj {}=who",
    "{upos:VERB;word:/.*ing/} >obj ({} >amod {})",
    "{} !>/nsubj.*/ {} >> {Number:Plur}",
]
LEAST_RATIO = 5
COPIES = 5
RUNS = 5


def seconds(arguments: list[str], treebank: Path) -> float:
    command = [str(LEXACT), *arguments, "--input=conllu", "--threads=1"]
    return run(command, treebank, Path(os.devnull)).seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    with tempfile.TemporaryDirectory() as folder:
        treebank = Path(folder, "copies.conllu")
        treebank.write_bytes(parser.parse_args().treebank.read_bytes() * COPIES)
        commands = [["parse", "--output=conllu"], *(["find", pattern] for pattern in PATTERNS)]
        # They take turns, so that a slow spell of the machine falls on all of them.
        rounds = [[seconds(command, treebank) for command in commands] for _ in range(RUNS)]
    parsing, *searches = map(min, zip(*rounds, strict=True))
    times = dict(zip(PATTERNS, searches, strict=True))
    print_table(
        ["Pattern", "Seconds", "× `parse`"],
        ([f"`{name}`", f"{time:.2f}", f"{parsing / time:.1f}"] for name, time in times.items()),
    )
    if parsing / max(times.values()) < LEAST_RATIO:
        sys.exit(f"a search is less than {LEAST_RATIO} times as fast as parsing")


if __name__ == "__main__":
    main()
