"""Times this build in turns with another release's command, by the best of several runs of each."""

import argparse
import tempfile
from pathlib import Path

from measure import LEXACT, print_table, run, running_text

ROUNDS = 7
# A short run is disturbed more, and costs less to repeat.
SHORT_ROUNDS = 50
SHORT_TEXT_BYTES = 100_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other release's command")
    parser.add_argument("treebanks", type=Path, nargs="+", help="whose text to parse")
    arguments = parser.parse_args()
    text = running_text(arguments.treebanks, distinct=True)[0]
    trials = [
        ("The fastest path", text, "1", "", ROUNDS),
        ("AVX2", text, "1", "avx2", ROUNDS),
        ("Portable", text, "1", "portable", ROUNDS),
        ("A cold start", "I saw a girl with a telescope.\n", "1", "", SHORT_ROUNDS),
        ("100 KB, 1 thread", text[:SHORT_TEXT_BYTES], "1", "", ROUNDS),
        ("100 KB, 2 threads", text[:SHORT_TEXT_BYTES], "2", "", ROUNDS),
    ]
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        source, out = Path(folder, "text"), Path(folder, "out")
        for name, contents, threads, path, rounds in trials:
            source.write_text(contents, encoding="utf-8")
            flags = ["parse", "--output", "conllu", "--threads", threads]
            commands = [[program, *flags] for program in (LEXACT, arguments.other)] * rounds
            times = [run(command, source, out, LEXACT_SIMD=path).seconds for command in commands]
            own, other = min(times[::2]), min(times[1::2])
            rows.append([name, f"{own:.4f}", f"{other:.4f}", f"{other / own:.2f}"])
    print_table(["Run", "This build, s", "The other, s", "Times as fast"], rows)


if __name__ == "__main__":
    main()
