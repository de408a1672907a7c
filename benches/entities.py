"""Scores Lexact's names beside those of a spaCy pipeline, from the words of IOB2 files."""

import argparse
import subprocess
from pathlib import Path

import spacy
from measure import LEXACT, print_table
from spacy.language import Language
from spacy.tokens import Doc

LABELS = {"PERSON": "PER", "ORG": "ORG", "GPE": "LOC", "LOC": "LOC", "FAC": "LOC"}


def tagged_by(nlp: Language, path: Path) -> str:
    """The file with spaCy's tags. It puts `the` and `'s` inside a name, unlike the files."""
    blocks = path.read_text(encoding="utf-8").strip("\n").split("\n\n")
    sentences = [[line.split("\t")[0] for line in block.split("\n")] for block in blocks]
    lines = []
    for doc in nlp.pipe(Doc(nlp.vocab, words) for words in sentences):
        tags = ["O"] * len(doc)
        for entity in (each for each in doc.ents if each.label_ in LABELS):
            start = entity.start + (entity[0].text == "the")
            for at in range(start, entity.end - (entity[-1].text == "'s")):
                tags[at] = f"{'BI'[at > start]}-{LABELS[entity.label_]}"
        lines += [*(f"{word.text}\t{tag}\n" for word, tag in zip(doc, tags, strict=True)), "\n"]
    return "".join(lines)


def f1(path: Path, *arguments: str | Path, system: str = "") -> str:
    command: list[str | Path] = [LEXACT, "evaluate", "--entities", path, *arguments]
    done = subprocess.run(command, input=system, capture_output=True, text=True, check=True)
    return next(line.split()[1] for line in done.stdout.splitlines() if line.startswith("F1"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--spacy", default="en_core_web_sm", help="an installed spaCy pipeline")
    arguments = parser.parse_args()
    files, nlp = arguments.files, spacy.load(arguments.spacy)
    rows = [["Lexact", *map(f1, files)]]
    rows.append(["spaCy", *(f1(path, "-", system=tagged_by(nlp, path)) for path in files)])
    print_table(["Model", *(path.stem for path in files)], rows)


if __name__ == "__main__":
    main()
