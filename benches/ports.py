"""Times the portable path and WebAssembly beside UDPipe, each as a whole process on one thread.

Needs a release build, `npm run build` in web/, and `pip install ufal.udpipe`.
"""

import argparse
import filecmp
import statistics
import sys
import tempfile
from pathlib import Path

from measure import LEXACT, Cost, print_table, run, running_text

HERE = Path(__file__).parent


def compare(arguments: argparse.Namespace, folder: Path) -> None:
    text, words = running_text(arguments.treebanks, distinct=True)
    source = folder / "source.txt"
    source.write_text(text, encoding="utf-8")
    commands: dict[str, list[str | Path]] = {
        "Portable": [LEXACT, "parse", "--output", "conllu", "--threads", "1"],
        "WebAssembly": ["node", HERE.parent / "web/examples/parse.js"],
        "UDPipe": [sys.executable, HERE / "run_peer.py", "udpipe", arguments.udpipe],
    }
    costs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(arguments.runs):
        for name, command in commands.items():
            costs[name].append(run(command, source, folder / name, LEXACT_SIMD="portable"))
    if not filecmp.cmp(folder / "Portable", folder / "WebAssembly", shallow=False):
        sys.exit("the command and WebAssembly printed different bytes: is one build stale?")
    seconds = {name: statistics.median(cost.seconds for cost in costs[name]) for name in costs}
    print(f"{words:,} words, no sentence repeated\n")
    print_table(
        ["Parser", "Words a second", "× UDPipe", "Peak MB"],
        [
            [
                name,
                f"{words / seconds[name]:,.0f}",
                f"{seconds['UDPipe'] / seconds[name]:.1f}",
                f"{max(cost.megabytes for cost in costs[name]):.0f}",
            ]
            for name in commands
        ],
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", type=Path, nargs="+", help="whose text to parse")
    parser.add_argument("--udpipe", type=Path, required=True, help="a UDPipe 1 model")
    parser.add_argument("--runs", type=int, default=5, help="how many to take the median of")
    with tempfile.TemporaryDirectory() as scratch:
        compare(parser.parse_args(), Path(scratch))
