"""The English models. Each goes on from an earlier one, and finds names too."""

import gzip
import subprocess
from dataclasses import dataclass

from recipes.workshop import MODELS, Command, Workshop

TRAIN, DEV = "ewt/train.conllu", "ewt/dev.conllu"
GUM = "gum-open/train.conllu.gz"
SCORED = {"EWT": DEV, "GUM": "other-dev/gum.conllu", "LinES": "other-dev/lines.conllu"}
NAMED = {"EWT": "entities/ewt-dev.iob2", "Wikigold": "entities/wiki-dev.iob2"}
NAMES_TO_LEARN = ["entities/ewt-train.iob2", "entities/wnut-train.iob2"]
# A wider first pass finds no better trees.
SEARCH = """width=5 margin=3 types=5
width=16 margin=9 types=8
width=32 margin=16 types=12 longest=200
"""
EVERYTHING = ["mended", "composed", "gum-retagged", "gum-retagged"]
# How many times an epoch of the critic's goes through the treebank.
TREEBANK_WEIGHT_FOR_CRITIC = 2


@dataclass
class English:
    """What sets one English model apart."""

    name: str
    # A file in this repository's history. It also splits the text, and picks what is worth labelling.
    start: str
    words_to_split: int
    # The flags of a run on all the data, and of a last one on the treebank and these folders.
    first: str
    last: str
    last_folders: list[str]
    # The critic learns from one in so many of the labelled parts.
    parts_a_critic_part: int

    def __call__(self, shop: Workshop) -> None:
        """Takes the steps."""
        shop.require(TRAIN, GUM, "corpus", *SCORED.values(), *NAMES_TO_LEARN, *NAMED.values())
        self.label(shop)
        self.train(shop, "first", f"--from start.model {self.first}", EVERYTHING)
        self.train(shop, "last", f"--from first.model {self.last}", self.last_folders)
        shop.set_search("last", "last.model", SEARCH)
        names = shop.command("train --from last.model --features 2400 --epochs 4 --out named.model")
        own = [shop.data / path for path in NAMES_TO_LEARN] * 2
        shop.step("names", [*names, "--entities", *own, "labelled.iob2"])
        trees = [shop.data / TRAIN] * TREEBANK_WEIGHT_FOR_CRITIC
        trees += shop.parts("mended")[:: self.parts_a_critic_part]
        flags: Command = ["--start", "start.model", "--dev", shop.data / DEV, "--trees", *trees]
        shop.criticise(self.name, "last.model", *flags)
        grammar = f"--set=grammar={MODELS.parent / 'grammars/english.lag'}"
        shop.finish(self.name, "named.model", scores(shop, "named.model"), grammar)

    def label(self, shop: Workshop) -> None:
        """Trains the teacher, and makes all that the student learns from."""
        data, work = shop.data, shop.work
        if not (work / "start.model").exists():
            start = subprocess.check_output(["git", "show", self.start], cwd=MODELS)
            (work / "start.model").write_bytes(start)
        train = shop.teacher("train --out teacher.checkpoint")
        names = [data / f"entities/ewt-{split}.iob2" for split in ("train", "dev")]
        shop.step("teacher", [*train, data / TRAIN, "--dev", data / DEV, "--entities", *names])
        shop.split(data / "corpus", f"--words {self.words_to_split} --model start.model")
        (work / "gum").mkdir(exist_ok=True)
        (work / "gum/0000.conllu").write_bytes(gzip.decompress((data / GUM).read_bytes()))
        retag = "label teacher.checkpoint gum --keep-trees --out gum-retagged"
        shop.step("retag", shop.teacher(retag))
        shop.step("label", *shop.on_each_core("label teacher.checkpoint split --out labelled"))
        mend, export = "mend labelled --out mended", "names labelled --out labelled.iob2"
        shop.step("mend", shop.teacher(mend), shop.teacher(export))
        shop.step("compose", shop.teacher("compose mended --out composed"))

    def train(self, shop: Workshop, run: str, flags: str, folders: list[str]) -> None:
        """One run of `lexact train`, on the treebank and some folders of labelled text."""
        command = shop.command(f"train {flags} --out {run}.model", shop.data / TRAIN)
        shop.step(run, [*command, "--dev", shop.data / DEV, "--labelled", *shop.parts(*folders)])


def scores(shop: Workshop, model: str) -> list[str]:
    """The lines of a model's section of scores."""
    named = (f"{name} {shop.evaluate(model, path)['F1']}" for name, path in NAMED.items())
    return [
        "From raw text, on the development splits of three Universal Dependencies treebanks.",
        "The model learned from the training splits of EWT and, in part, of GUM. Its settings",
        "were chosen by EWT's development split, with a floor on each of the other two.",
        "",
        *shop.table(model, SCORED),
        "",
        f"F1 of people, organisations and places: {', '.join(named)}",
    ]


DEFAULT = English(
    name="en",
    start="9e6797d:models/en/en.model",
    words_to_split=2_400_000,
    first="--name en-5 --dropout 0.04 --epochs 2 --treebank-weight 2 --features 22000 --blend 0.65",
    last="--name en-5 --dropout 0.04 --epochs 2 --blend 0.7",
    last_folders=["gum-retagged"],
    parts_a_critic_part=3,
)
LARGE = English(
    name="en-large",
    start="4710f2b:models/en/en.model",
    words_to_split=4_800_000,
    first="--name en-large-1 --units 128,128,128,128 --features 40000 --dropout 0.04 --epochs 5 "
    "--treebank-weight 3",
    # A last run on the treebanks alone makes this one worse.
    last="--name en-large-1 --dropout 0.14 --epochs 4 --treebank-weight 3 --seed 2 --blend 0.35",
    last_folders=EVERYTHING,
    parts_a_critic_part=20,
)
