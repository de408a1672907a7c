"""Scores and times `lexact.spacy.load()` beside the parser itself, and beside spaCy's own tokens."""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import lexact.spacy
import spacy
from measure import print_table, running_text
from spacy.tokens import Doc


def from_docs(docs: Iterable[Doc]) -> str:
    rows = []
    for span in (span for doc in docs for span in doc.sents):
        tokens = [token for token in span if not token.is_space]
        ids = {token.i: id for id, token in enumerate(tokens, 1)}
        for token in tokens:
            head, relation = (
                (0, "root") if token.dep_ == "ROOT" else (ids[token.head.i], token.dep_)
            )
            rows.append(f"{ids[token.i]}\t{token.text}\t_\t_\t_\t_\t{head}\t{relation}\t_\t_\n")
        rows.append("\n")
    return "".join(rows)


def from_sentences(texts: Iterable[list[lexact.Sentence]]) -> str:
    return lexact.to_conllu(sentence for text in texts for sentence in text)


def las(treebank: Path, conllu: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        parsed = Path(folder, "parsed.conllu")
        parsed.write_text(conllu, encoding="utf-8")
        command = [sys.executable, "-m", "lexact", "evaluate", str(treebank), str(parsed)]
        lines = subprocess.check_output(command, text=True).splitlines()
    return next(line for line in lines if line.startswith("LAS")).split()[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    treebank = parser.parse_args().treebank
    text, words = running_text([treebank], distinct=False)
    blank = spacy.blank("en")
    blank.add_pipe("lexact")
    ways: list[tuple[str, Any, Callable[[Any], str]]] = [
        ("`Parser`", lexact.Parser(), from_sentences),
        ("`lexact.spacy.load()`", lexact.spacy.load(), from_docs),
        ("The component, with spaCy's tokens", blank, from_docs),
    ]
    rows = []
    for name, pipeline, write in ways:
        started = time.perf_counter()
        parsed = list(pipeline.pipe(text.split("\n\n")))
        speed = words / (time.perf_counter() - started)
        rows.append([name, las(treebank, write(parsed)), f"{speed:,.0f}"])
    print_table(["`pipe` of", "LAS", "Words a second"], rows)


if __name__ == "__main__":
    main()
