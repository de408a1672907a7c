"""The models that learn their words, lemmas and grammar from a treebank."""

import gzip
from dataclasses import dataclass

from recipes.workshop import Command, Workshop

# Wider layers would be slower than 60% of English.
SHAPE = "--units 64,64,64,64 --tokens tokens.conllu --word-data words.tsv"


@dataclass
class Learned:
    """What sets one such language apart."""

    code: str
    treebank: str
    has_mecab: bool
    # As many as fit in a file of 12 MB.
    words_with_vectors: int
    words_to_split: int
    labelling: str
    epochs: int

    def __call__(self, shop: Workshop) -> None:
        """Takes the steps."""
        code, folder = self.code, shop.data / "languages" / self.code
        shop.require(*(f"languages/{code}/{f}" for f in ("train.conllu.gz", "dev.conllu", "text")))
        trees = gzip.decompress((folder / "train.conllu.gz").read_bytes())
        (shop.work / "train.conllu").write_bytes(trees)
        dev: Command = ["--dev", folder / "dev.conllu"]

        def train(run: str, flags: str) -> None:
            words = f"train train.conllu --language {code} --name {code}-1 --out {run}.model"
            labelled: Command = ["--labelled", *shop.parts("labelled")] if run == "student" else []
            shop.step(run, shop.command(f"{words} {flags}", *dev, *labelled))

        if not self.has_mecab:
            train("rough", "--units 64 --epochs 1")
        tool = ["--mecab"] if self.has_mecab else ["--model=rough.model", "--lexact", shop.lexact]
        shop.step("tokens", shop.teacher("tokens --out tokens.conllu", folder / "text", *tool))
        vectors = f"vectors train.conllu tokens.conllu --words {self.words_with_vectors}"
        shop.step("vectors", shop.teacher(f"{vectors} --out words.tsv"))
        train("first", f"{SHAPE} --epochs 14 --dropout 0.15")
        shop.split(folder / "text", f"--words {self.words_to_split} --model first.model")
        teacher = "train train.conllu --encoder xlm-roberta --out teacher.checkpoint"
        shop.step("teacher", shop.teacher(teacher, *dev))
        label = f"label teacher.checkpoint split {self.labelling} --out labelled"
        shop.step("label", *shop.on_each_core(label))
        train("student", f"{SHAPE} --treebank-weight 2 --epochs {self.epochs} --dropout 0.05")
        train("last", "--from student.model --epochs 2 --dropout 0.1 --blend 0.5")
        shop.criticise(code, "last.model", *dev)
        scores = [
            "From raw text, on the treebank's development split, which chose the model's settings.",
            "",
            *shop.table("last.model", {self.treebank: f"languages/{code}/dev.conllu"}),
        ]
        shop.finish(code, "last.model", scores)


PORTUGUESE = Learned(
    code="pt",
    treebank="Bosque",
    has_mecab=False,
    words_with_vectors=70_000,
    words_to_split=1_400_000,
    labelling="--lead 0.5",
    epochs=9,
)
JAPANESE = Learned(
    code="ja",
    treebank="GSD",
    has_mecab=True,
    words_with_vectors=55_000,
    words_to_split=900_000,
    labelling="--lead 1 --asides",
    epochs=8,
)
