"""What the critic reads of each word that Lexact parses, and the files that hold it."""

import json
import os
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from teacher import conllu


@dataclass
class Signs:
    """One word, as in `src/parser/confidence/signs.rs`, with the chance that it is right."""

    form: str
    head: int
    labels: list[str]
    distance: int
    links: list[int]
    doubts: list[float]
    chance: float = 0

    def word(self) -> conllu.Word:
        """The word with Lexact's head and relation."""
        return conllu.Word(self.form, head=self.head, relation=self.labels[0])


@dataclass
class Student:
    """A model, and the command that runs it."""

    lexact: str
    model: str = "en"


def _decoded(lines: bytes) -> list[list[Signs]]:
    return [[Signs(**word) for word in json.loads(line)] for line in lines.splitlines()]


def parse(student: Student, path: Path) -> list[list[Signs]]:
    """Has the student parse the words of a CoNLL-U file."""
    command = [student.lexact, "train", str(path), "--from", student.model, "--print", "signs"]
    run = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if run.returncode != 0:
        raise SystemExit(f"{path}: {student.lexact} ended with status {run.returncode}")
    return _decoded(run.stdout)


def checked(student: Student, treebank: Path) -> list[list[Signs]]:
    """The same, with a chance of 1 for each word that is right as LAS counts."""
    sentences = parse(student, treebank)
    for own, gold in zip(sentences, conllu.read(treebank), strict=True):
        for signs, right in zip(own, gold, strict=True):
            signs.chance = float(signs.word().arc == right.arc)
    return sentences


def read(path: Path) -> list[list[Signs]]:
    """The sentences of a file that `write` wrote."""
    return _decoded(path.read_bytes())


def write(path: Path, sentences: Iterable[list[Signs]]) -> None:
    """Writes a sentence a line, in a file that appears whole or not at all."""
    lines = (json.dumps([*map(vars, sentence)]) + "\n" for sentence in sentences)
    path.with_suffix(".partial").write_text("".join(lines), encoding="ascii")
    os.replace(path.with_suffix(".partial"), path)
