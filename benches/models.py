"""Times models in turns, each on the text of its own treebanks, and compares them with the first."""

import argparse
import tempfile
from pathlib import Path

from measure import LEXACT, Cost, print_table, run, running_text

ROUNDS = 9
MODELS = Path(__file__).parents[1] / "models"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("entries", nargs="+", metavar="NAME=TREEBANK[,TREEBANK…]")
    parser.add_argument("--simd", default="", help="a path for LEXACT_SIMD, such as avx2")
    arguments = parser.parse_args()
    treebanks = dict(entry.split("=", 1) for entry in arguments.entries)
    files = {name: MODELS / name / f"{name}.model" for name in treebanks}
    costs: dict[str, list[Cost]] = {name: [] for name in treebanks}
    words = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, paths in treebanks.items():
            text, words[name] = running_text(map(Path, paths.split(",")), distinct=True)
            Path(folder, name).write_text(text, encoding="utf-8")
        for name in [*treebanks] * ROUNDS:
            flags = ["--model", name, "--output", "conllu", "--threads", "1"]
            settings = {"LEXACT_SIMD": arguments.simd, "LEXACT_MODELS": str(MODELS)}
            source, out = Path(folder, name), Path(folder, "out")
            costs[name].append(run([LEXACT, "parse", *flags], source, out, **settings))
    speeds = {name: words[name] / min(cost.seconds for cost in costs[name]) for name in costs}
    first = next(iter(speeds.values()))
    rows = [
        [
            f"`{name}`",
            f"{words[name]:,}",
            f"{round(speed, -3):,.0f}",
            f"{speed / first:.0%}",
            f"{max(cost.megabytes for cost in costs[name]):.0f}",
            f"{files[name].stat().st_size / 1e6:.1f}",
        ]
        for name, speed in speeds.items()
    ]
    print_table(["Model", "Words", "Words a second", "Of the first", "Peak MB", "Model MB"], rows)


if __name__ == "__main__":
    main()
