"""Checks that a 100 MB file of each format, and gzip bombs, stay under 256 MB. Needs a release build.

Files of prose are parsed whole, which takes minutes. `--quick` runs only those with little prose.
"""

import argparse
import csv
import gzip
import html
import io
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import LEXACT, print_table, run, running_text

MOST_MEGABYTES = 256


@dataclass(frozen=True)
class Case:
    """A file that is `unit` over and over, between `head` and `tail`."""

    name: str
    file_name: str
    unit: str
    head: str = ""
    tail: str = ""
    megabytes: int = 100

    def write(self, folder: Path) -> Path:
        path, unit = folder / self.file_name, self.unit.encode()
        piece = unit * max(1, 10**5 // len(unit))
        with gzip.open(path, "wb") if path.suffix == ".gz" else path.open("wb") as file:
            file.write(self.head.encode())
            for _ in range(0, self.megabytes * 10**6, len(piece)):
                file.write(piece)
            file.write(self.tail.encode())
        return path


def full_of_prose(treebank: Path) -> Iterator[Case]:
    paragraphs = running_text([treebank], distinct=False)[0].split("\n\n")
    escaped = [html.escape(paragraph) for paragraph in paragraphs]
    table = io.StringIO()
    csv.writer(table).writerows(enumerate(paragraphs))
    yield Case("Markdown", "a.md", "".join(f"- {each.replace('`', '')}\n" for each in escaped))
    yield Case("HTML", "a.html", "".join(f"<p>{each}</p>" for each in escaped))
    yield Case(
        "JSON Lines", "a.jsonl", "".join(json.dumps({"text": each}) + "\n" for each in paragraphs)
    )
    yield Case("CSV", "a.csv", table.getvalue(), "id,text\n")
    yield Case("CoNLL-U", "a.conllu", treebank.read_text(encoding="utf-8"))


def mostly_skipped() -> Iterator[Case]:
    yield Case("Markdown: one code block", "a.md", "let x = 1;\n\n", "```\n", "```\nWe won.")
    yield Case("Markdown: empty items", "a.md", "- ![a](b)\n", tail="\nWe won.")
    yield Case("HTML: one script", "a.html", "x = '<p>';", "<script>", "</script>We won.")
    yield Case("HTML: empty elements", "a.html", "<div class=é><img></div>", tail="We won.")
    record = json.dumps({"text": "We won.", "numbers": [0] * 5_000_000}) + "\n"
    yield Case("JSON Lines: 15 MB records", "a.jsonl", record)
    yield Case("CSV: 15 MB cells", "a.csv", 'We won.,"' + "a,\n" * 5_000_000 + '"\n', "text,more\n")
    for extension in ["txt", "md", "html", "csv"]:
        yield Case(
            f"gzip bomb: `.{extension}`", f"a.{extension}.gz", "\u00a0" * 999 + "\n", megabytes=1000
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path, help="where the prose comes from")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    cases = [*mostly_skipped(), *([] if arguments.quick else full_of_prose(arguments.treebank))]
    rows, worst, nothing = [], 0.0, Path(os.devnull)
    for case in cases:
        with tempfile.TemporaryDirectory() as folder:
            flags = ["--output=conllu", f"--threads={arguments.threads}"]
            cost = run([LEXACT, "parse", case.write(Path(folder)), *flags], nothing, nothing)
        worst = max(worst, cost.megabytes)
        rows.append(
            [case.name, str(case.megabytes), f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}"]
        )
    print_table(["Input", "MB", "Seconds", "Peak MB"], rows)
    if worst > MOST_MEGABYTES:
        sys.exit(f"a run took over {MOST_MEGABYTES} MB")


if __name__ == "__main__":
    main()
