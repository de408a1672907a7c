"""Trains Lexact and UDPipe on the first nine tenths of each treebank, and scores both on the rest,
from raw text. A file is named after its language, as in `fi.conllu.gz`.

Needs a release build, and `pip install ufal.udpipe`.
"""

import argparse
import gzip
import subprocess
import tempfile
from pathlib import Path

from measure import LEXACT, print_table, run, running_text
from run_peer import udpipe

SCORES = ["Words", "UPOS", "Lemmas", "LAS"]


def divide(treebank: Path, train: Path, held_out: Path) -> None:
    sentences = gzip.decompress(treebank.read_bytes()).rstrip(b"\n").split(b"\n\n")
    cut = len(sentences) * 9 // 10
    train.write_bytes(b"\n\n".join(sentences[:cut]) + b"\n\n")
    held_out.write_bytes(b"\n\n".join(sentences[cut:]) + b"\n\n")


def train_udpipe(train: Path, tokenizer: str, model: Path) -> None:
    from ufal.udpipe import InputFormat, Sentence, Sentences, Trainer

    reader, sentences = InputFormat.newConlluInputFormat(), Sentences()
    reader.setText(train.read_text(encoding="utf-8"))
    while reader.nextSentence(sentence := Sentence()):
        sentences.push_back(sentence)
    options = [tokenizer, Trainer.DEFAULT, Trainer.DEFAULT]
    model.write_bytes(Trainer.train("morphodita_parsito", sentences, Sentences(), *options))


def scores(*arguments: str | Path) -> list[str]:
    printed = subprocess.check_output([LEXACT, "evaluate", *arguments], text=True)
    return [*map(dict(map(str.split, printed.splitlines())).__getitem__, SCORES)]


def compare(treebank: Path, tokenizer: str, folder: Path) -> list[list[str]]:
    code = treebank.name.partition(".")[0]
    train, held_out = folder / "train.conllu", folder / "held-out.conllu"
    model, parsed = folder / "model", folder / "parsed.conllu"
    divide(treebank, train, held_out)
    run([LEXACT, "train", train, "--language", code, "--out", model], train, parsed)
    own = [code, "Lexact", *scores(held_out, "--model", model)]
    train_udpipe(train, tokenizer, model)
    text = running_text([held_out], distinct=False)[0]
    parsed.write_text(udpipe(str(model), text), encoding="utf-8")
    return [own, [code, "UDPipe 1.4", *scores(held_out, parsed)]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", type=Path, nargs="+", metavar="CODE.conllu.gz")
    parser.add_argument("--tokenizer", default="", help="UDPipe's options, such as epochs=10")
    arguments = parser.parse_args()
    rows = []
    for treebank in arguments.treebanks:
        with tempfile.TemporaryDirectory() as folder:
            rows += compare(treebank, arguments.tokenizer, Path(folder))
    print_table(["Language", "Parser", *SCORES], rows)


if __name__ == "__main__":
    main()
