"""Runs the manual's Python examples. The blocks of a page share their variables.

A `text` block right after one is what it must print. LEXACT_REFRESH=1 writes those afresh.
"""

import os
import re

import pytest
import spacy
from conftest import REPOSITORY

EXAMPLE = re.compile(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?", re.DOTALL | re.MULTILINE)
PAGES = [
    page
    for pattern in ["README.md", "docs/*.md", "models/README.md", "python/DESCRIPTION.md"]
    for page in sorted(REPOSITORY.glob(pattern))
    if "```python" in page.read_text(encoding="utf-8")
]


def stand_in_for_spacys_english(folder):
    """spaCy's trained pipelines are not on PyPI, so rules find the entities unless it is here."""
    nlp = spacy.blank("en")
    names = {"Ada Lovelace": "PERSON", "London": "GPE"}
    ruler = nlp.add_pipe("entity_ruler", name="ner")
    ruler.add_patterns([{"pattern": name, "label": label} for name, label in names.items()])
    nlp.to_disk(folder / "en_core_web_sm")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(REPOSITORY)))
def test_examples_print_what_the_manual_says(page, request, tmp_path, monkeypatch, capsys):
    text = page.read_text(encoding="utf-8")
    for entry in REPOSITORY.iterdir():
        (tmp_path / entry.name).symlink_to(entry)
    monkeypatch.chdir(tmp_path)
    if "SparkSession" in text:
        request.getfixturevalue("spark")
    if "en_core_web_sm" in text:
        stand_in_for_spacys_english(tmp_path)
    variables = {}

    def replay(example):
        capsys.readouterr()
        lines_before = text.count("\n", 0, example.start(1))
        exec(compile("\n" * lines_before + example[1], page, "exec"), variables)  # noqa: S102
        if example[2] is None:
            return example[0]
        return text[example.start() : example.start(2)] + capsys.readouterr().out + "```"

    fresh, count = EXAMPLE.subn(replay, text)
    assert count == text.count("```python")
    if os.environ.get("LEXACT_REFRESH"):
        page.write_text(fresh, encoding="utf-8")
    else:
        assert fresh == text
