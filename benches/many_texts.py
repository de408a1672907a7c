"""Times Python's `pipe` and `table` beside the command, and checks `pipe`'s memory and Ctrl-C.

Needs release builds of the command and of the wheel.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from measure import LEXACT, Cost, print_table, run, running_text

LEAST_SPEED = 0.85
MOST_GROWTH = 1.1
MOST_SECONDS_TO_STOP = 1
# Enough text that starting Python hardly counts, and enough runs to escape a slow spell.
COPIES = 16
RUNS = 7

START = """
import itertools, signal, sys, time, lexact
parser, threads = lexact.Parser(), int(sys.argv[1])
texts = (line for line in open(0, encoding="utf-8") if line != "\\n")
"""
CALLS = {
    "`pipe`": "for sentences in parser.pipe(texts, threads=threads): pass",
    "`table`": "parser.table(texts, threads=threads)",
}
MANY = """
numbered = (f"Order {n} came late." for n in range(%d))
for sentences in parser.pipe(numbered, threads=threads): pass
"""
INTERRUPTED = """
texts, started = itertools.cycle(list(texts)), time.monotonic()
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 2)
try:
    %s
except KeyboardInterrupt:
    print(time.monotonic() - started - 2)
"""


def python(program: str, threads: int, source: Path, out: Path = Path(os.devnull)) -> Cost:
    return run([sys.executable, "-c", START + program, str(threads)], source, out)


def speeds(source: Path, words: int, threads: int) -> dict[str, float]:
    """The best words a second of each, in turns so that a slow spell favours none."""
    command = [str(LEXACT), "parse", "--output=conllu", f"--threads={threads}"]
    best: dict[str, float] = {}
    for _ in range(RUNS):
        costs = {"The command": run(command, source, Path(os.devnull))}
        costs |= {name: python(call, threads, source) for name, call in CALLS.items()}
        best = {name: max(best.get(name, 0), words / cost.seconds) for name, cost in costs.items()}
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    text, words = running_text([parser.parse_args().treebank], distinct=True)
    cores = os.cpu_count() or 1
    with tempfile.TemporaryDirectory() as folder:
        source, out = Path(folder, "paragraphs.txt"), Path(folder, "out.txt")
        with source.open("w", encoding="utf-8") as file:
            file.writelines([text, "\n"] * COPIES)
        rows, failures = [], []
        for threads in sorted({1, cores}):
            found = speeds(source, words * COPIES, threads)
            for name, speed in found.items():
                ratio = speed / found["The command"]
                rows.append([name, str(threads), f"{speed:,.0f}", f"{ratio:.2f}"])
                if ratio < LEAST_SPEED:
                    failures.append(f"{name} is slow on {threads} threads")
        print_table(["", "Threads", "Words a second", "× the command"], rows)

        few, many = (python(MANY % count, cores, source).megabytes for count in [10**5, 10**6])
        print(f"`pipe` peaks at {few:.0f} MB for 100,000 texts and {many:.0f} MB for a million.")
        if many > few * MOST_GROWTH:
            failures.append("memory grows")

        for name, call in CALLS.items():
            python(INTERRUPTED % call, cores, source, out)
            delay = float(out.read_text())
            print(f"Ctrl-C stops {name} in {delay:.2f} s.")
            if delay > MOST_SECONDS_TO_STOP:
                failures.append(f"{name} is slow to stop")
    sys.exit("; ".join(failures) or None)


if __name__ == "__main__":
    main()
