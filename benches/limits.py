"""Checks that time is linear and memory flat on long and on hostile input. Needs a release build.

Each input runs at a tenth of its size and at full size, with 256 MB of address space.
"""

import argparse
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import LEXACT, Cost, print_table, run, running_text

CAP_KIBIBYTES = 256_000_000 // 1024
MOST_TIMES_AS_LONG = 12


def inputs(prose: str) -> Iterator[tuple[str, str, int]]:
    """Each input's name, the text that it repeats, and its size in megabytes."""
    yield "Prose", prose, 100
    yield "No full stop", " ".join(filter(str.isalpha, prose.lower().split())) + " ", 10
    yield "All brackets", "(([[{{" * 1000 + "}}]]))" * 1000, 10
    yield "Words that wait for a head", 'very " ( - not ' * 1000, 10
    yield "One endless token", "abcdefghij" * 1000, 10
    yield "`1.2.3.` repeated", "1.2.3." * 1000, 10


def cost(unit: str, size: int, threads: int, folder: Path) -> Cost:
    source, piece = folder / "input.txt", unit.encode()
    with source.open("wb") as file:
        for start in range(0, size, len(piece)):
            file.write(piece[: size - start].decode(errors="ignore").encode())
    capped = ["sh", "-c", f'ulimit -v {CAP_KIBIBYTES} && exec "$@"', "sh", str(LEXACT)]
    return run(
        [*capped, "parse", "--output", "conllu", f"--threads={threads}"], source, Path(os.devnull)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path, help="where the prose comes from")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    prose = running_text([arguments.treebank], distinct=False)[0] + "\n"
    rows, worst = [], 0.0
    with tempfile.TemporaryDirectory() as folder:
        for name, unit, megabytes in inputs(prose):
            tenth, whole = (
                cost(unit, megabytes * scale, arguments.threads, Path(folder))
                for scale in [10**5, 10**6]
            )
            ratio = whole.seconds / tenth.seconds
            worst = max(worst, ratio)
            figures = [
                f"{whole.seconds:.1f}",
                f"{ratio:.1f}",
                f"{tenth.megabytes:.0f}",
                f"{whole.megabytes:.0f}",
            ]
            rows.append([name, str(megabytes), *figures])
    print_table(["Input", "MB", "Seconds", "× a tenth of it", "Peak MB, a tenth", "Peak MB"], rows)
    if worst > MOST_TIMES_AS_LONG:
        sys.exit(f"ten times the text took over {MOST_TIMES_AS_LONG} times as long")


if __name__ == "__main__":
    main()
