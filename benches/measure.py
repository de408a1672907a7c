"""What the benchmark scripts share: running a whole process, and reading a treebank as text."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

LEXACT = Path(__file__).parents[1] / "target/release/lexact"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def run(command: Sequence[str | Path], source: Path, out: Path, **environment: str) -> Cost:
    """The wall time and peak memory of a process that reads `source` and must succeed."""
    with source.open("rb") as stdin, out.open("wb") as stdout:
        started = time.perf_counter()
        process = subprocess.Popen(
            command,
            stdin=stdin,
            stdout=stdout,
            stderr=subprocess.PIPE,
            env=os.environ | environment,
        )
        with process:
            complaints = process.stderr.read().decode() if process.stderr else ""
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - started
    if process.returncode != 0:
        sys.exit(f"{command[0]} ended with status {process.returncode}:\n{complaints[-2000:]}")
    # Linux counts kibibytes, and macOS bytes.
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


def running_text(treebanks: Iterable[Path], *, distinct: bool) -> tuple[str, int]:
    """Sentences joined by a space and paragraphs by a blank line, and the number of words."""
    paragraphs: list[list[str]] = [[]]
    seen: set[str] = set()
    words, is_kept = 0, False
    for treebank in treebanks:
        with treebank.open(encoding="utf-8") as lines:
            for line in lines:
                if line.startswith(("# newdoc", "# newpar")):
                    paragraphs.append([])
                elif line.startswith("# text = "):
                    text = line.removeprefix("# text = ").strip()
                    is_kept = not (distinct and text in seen)
                    seen.add(text)
                    paragraphs[-1] += [text] * is_kept
                elif is_kept and line.partition("\t")[0].isdigit():
                    words += 1
    return "\n\n".join(" ".join(each) for each in paragraphs if each) + "\n", words


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)
    print()
