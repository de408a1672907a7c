"""Splits a folder of text into tokens, for `lexact train --tokens`. These are model-labelled data."""

import re
import subprocess
import tempfile
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from teacher import conllu
from teacher.split import paragraphs, texts

# A word is an abbreviation if this share of its uses have a stop, as in Kiss and Strunk's
# "Unsupervised Multilingual Sentence Boundary Detection".
STOPPED_SHARE = 0.75
SHORT_WORD = 3
FEWEST_STOPS = 3
# MeCab makes one token of a run of signs, or of the parts of a name that it does not know.
PARTS = re.compile(r"\.{2,}|\w+|\W")


def abbreviations(lines: Iterable[str]) -> list[str]:
    """The words that nearly always have a stop, and are short or have it inside a sentence."""
    uses, stopped, inside = Counter[str](), Counter[str](), set()
    for line in lines:
        for found in re.finditer(r"\b([^\W\d_]+)\b(\.(?= (.)))?", line):
            word, stop, after = found[1].lower(), found[2], found[3]
            uses[word] += 1
            stopped[word] += bool(stop)
            if stop and (after.islower() or after.isdigit()):
                inside.add(word)
    return sorted(
        word
        for word, count in stopped.items()
        if count >= STOPPED_SHARE * uses[word]
        and len(word) > 1
        and (word in inside and count > 1 or len(word) <= SHORT_WORD and count >= FEWEST_STOPS)
    )


def by_lexact(folder: Path, lexact: str, model: str, out: Path) -> None:
    """With a model that knows only its treebank's abbreviations, and is told the text's."""
    lines = list(paragraphs(texts(folder)))
    with tempfile.TemporaryDirectory() as scratch:
        lexicon = Path(scratch, "abbreviations.lexicon")
        lexicon.write_text(f"abbreviation {' '.join(abbreviations(lines))}\n", encoding="utf-8")
        flags = ["--model", model, "--lexicon", str(lexicon), "--until", "words"]
        command = [lexact, "parse", *flags, "--output", "conllu"]
        text = "\n\n".join(lines).encode()
        out.write_bytes(subprocess.check_output(command, input=text))


def by_mecab(folder: Path, out: Path) -> None:
    """With MeCab and UniDic, whose short units are the words of the Japanese treebank."""
    from fugashi import Tagger

    tagger = Tagger()

    def words(text: str) -> Iterator[conllu.Word]:
        nodes = tagger(text)
        for at, node in enumerate(nodes, 1):
            is_spaced = at == len(nodes) or bool(nodes[at].white_space)
            parts = PARTS.findall(node.surface) if node.is_unk else [node.surface]
            for count, part in enumerate(parts, 1):
                yield conllu.Word(part, space_after=is_spaced and count == len(parts))

    lines = (unicodedata.normalize("NFKC", line) for line in paragraphs(texts(folder)))
    sentences = (" ".join(part.split()) for line in lines for part in re.split("(?<=。)", line))
    conllu.write(out, (list(words(sentence)) for sentence in sentences if sentence))
