"""Checks that a 100 MB file of each format, and gzip bombs, stay under 256 MB. Needs a release build.

Files of prose are parsed whole, which takes minutes. `--quick` runs only those with little prose.
"""

import argparse
import csv
import gzip
import html
import io
import itertools
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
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
    cues = (f"{n}\n00:00:01,000 --> 00:00:09,000\n- {each}\n\n" for n, each in enumerate(escaped))
    yield Case("Subtitles", "a.srt", "".join(cues))
    yield Case("CoNLL-U", "a.conllu", treebank.read_text(encoding="utf-8"))


def mostly_skipped() -> Iterator[Case]:
    yield Case("Markdown: one code block", "a.md", "let x = 1;\n\n", "```\n", "```\nWe won.")
    yield Case("Markdown: empty items", "a.md", "- ![a](b)\n", tail="\nWe won.")
    yield Case("HTML: one script", "a.html", "x = '<p>';", "<script>", "</script>We won.")
    yield Case("HTML: empty elements", "a.html", "<div class=é><img></div>", tail="We won.")
    yield Case("HTML: one comment", "a.html", "<p>", "<!--", "-->We won.")
    yield Case("HTML: tag soup", "a.html", "<p><b><font size=1><span></b></p>", tail="We won.")
    yield Case("WebVTT: empty cues", "a.vtt", "00:01.000 --> 00:02.000\n<i></i>\n\n", "WEBVTT\n\n")
    record = json.dumps({"text": "We won.", "numbers": [0] * 5_000_000}) + "\n"
    yield Case("JSON Lines: 15 MB records", "a.jsonl", record)
    yield Case("CSV: 15 MB cells", "a.csv", 'We won.,"' + "a,\n" * 5_000_000 + '"\n', "text,more\n")
    for extension in ["txt", "md", "html", "srt", "csv"]:
        yield Case(
            f"gzip bomb: `.{extension}`", f"a.{extension}.gz", "\u00a0" * 999 + "\n", megabytes=1000
        )


def make(treebank: Path | None, index: int, folder: Path) -> tuple[str, int, Path] | None:
    """Writes one case, if there are so many, and gives its name, its megabytes and its file."""
    cases = itertools.chain(mostly_skipped(), full_of_prose(treebank) if treebank else [])
    case = next(itertools.islice(cases, index, None), None)
    return (case.name, case.megabytes, case.write(folder)) if case else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path, help="where the prose comes from")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    treebank = None if arguments.quick else arguments.treebank
    flags = ["--output=conllu", f"--threads={arguments.threads}"]
    rows, worst, nothing = [], 0.0, Path(os.devnull)
    # A process inherits its parent's peak memory, so the files are made in another.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as maker:
        for index in itertools.count():
            made = maker.submit(make, treebank, index, Path(folder)).result()
            if made is None:
                break
            name, megabytes, path = made
            cost = run([LEXACT, "parse", path, *flags], nothing, nothing)
            worst = max(worst, cost.megabytes)
            rows.append([name, str(megabytes), f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}"])
    print_table(["Input", "MB", "Seconds", "Peak MB"], rows)
    if worst > MOST_MEGABYTES:
        sys.exit(f"a run took over {MOST_MEGABYTES} MB")


if __name__ == "__main__":
    main()
