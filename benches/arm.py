"""Counts the instructions that each ARM path runs for a word, under emulation. It times nothing.

Run `.ci/arm` first, which builds the program and installs the emulator.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from measure import print_table, running_text

TARGET = Path(os.environ.get("CARGO_TARGET_DIR", Path(__file__).parents[1] / "target"))
PROGRAM = TARGET / "aarch64-unknown-linux-gnu/release/parse"
EMULATOR = ["qemu-aarch64", "-cpu", "neoverse-n1", "-L", "/usr/aarch64-linux-gnu"]
PATHS = {"portable": "Portable", "neon": "NEON", "sdot": "NEON with `sdot`"}


def count(path: str, text: str) -> tuple[int, int]:
    """The instructions run and the words printed."""
    # The emulator lists a block's instructions once, and then traces each run of the block.
    command = [*EMULATOR, "-d", "in_asm,exec,nochain", str(PROGRAM), "conllu"]
    sizes: dict[bytes, int] = {}
    runs: Counter[bytes] = Counter()
    listed = 0
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as out:
        source.write(text.encode())
        source.seek(0)
        environment = os.environ | {"LEXACT_SIMD": path}
        with subprocess.Popen(
            command, stdin=source, stdout=out, stderr=subprocess.PIPE, env=environment
        ) as process:
            for line in process.stderr or []:
                if line.startswith(b"Trace"):
                    runs[line] += 1
                    if listed:
                        sizes[line], listed = listed, 0
                elif line.startswith(b"0x"):
                    listed += 1
        if process.returncode != 0:
            sys.exit(f"{PROGRAM} ended with status {process.returncode}")
        out.seek(0)
        words = sum(line.partition(b"\t")[0].isdigit() for line in out)
    return sum(sizes[block] * times for block, times in runs.items()), words


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path, help="whose text to parse")
    parser.add_argument("--characters", type=int, default=5000, help="how much of it")
    arguments = parser.parse_args()
    text = running_text([arguments.treebank], distinct=True)[0][: arguments.characters]
    rows = []
    for path, name in PATHS.items():
        (start, first), (total, words) = count(path, "Dogs bark."), count(path, text)
        rows.append([name, f"{(total - start) / (words - first):,.0f}", f"{start / 1e6:.0f}"])
    print(f"{words:,} words\n")
    print_table(["Path", "Instructions a word", "Millions for start-up and one sentence"], rows)


if __name__ == "__main__":
    main()
