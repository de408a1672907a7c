"""Rebuilds the English model, with its critic and entities, from the data that README.md names.

Run it again after any interruption: it passes over each step that is done, and the steps themselves
go on from their last epoch or file.
"""

import argparse
import gzip
import os
import subprocess
import sys
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path

HERE = Path(__file__).resolve().parent
# The student goes on from this model. It also splits the text, and picks what is worth labelling.
START = "9e6797d:models/en/en.model"
WORDS_TO_SPLIT = 2_400_000
# The last parts are kept from the student, since its critic must see it err as on new text.
PARTS_FOR_CRITIC = 2
CORES = 2
# A wider first pass finds no better trees for this model.
SEARCH = """width=5 margin=3 types=5
width=16 margin=9 types=8
width=32 margin=16 types=12 longest=200
"""
DEV = "ewt/dev.conllu"
SCORED = {"EWT": DEV, "GUM": "other-dev/gum.conllu", "LinES": "other-dev/lines.conllu"}
SCORES = ("Words", "Sentences", "UPOS", "Lemmas", "UAS", "LAS")
NAMED = {"EWT": "entities/ewt-dev.iob2", "Wikigold": "entities/wiki-dev.iob2"}

Command = list[str | Path]


@dataclass
class Run:
    """One run of `lexact train`, from an earlier model and on some folders of labelled text."""

    name: str
    start: str
    folders: list[str]
    flags: str


FIRST = Run(
    "en-first",
    "start",
    ["mended", "composed", "gum-retagged", "gum-retagged"],
    "--name en-5 --treebank-weight 2 --features 22000 --blend 0.65",
)
# A last, short run on the trees that people labelled.
LAST = Run("en", "en-first-parser", ["gum-retagged"], "--name en-5 --treebank-weight 1 --blend 0.7")
# How many times an epoch of the critic's goes through the treebank.
TREEBANK_WEIGHT_FOR_CRITIC = 2


@dataclass
class Recipe:
    """The steps, in the order in which they are taken."""

    data: Path
    work: Path
    lexact: str

    def step(self, name: str, *commands: Command) -> bool:
        """Runs the commands side by side, unless that was done before. Says whether it ran them."""
        done = self.work / f"{name}.done"
        if done.exists():
            return False
        print(f"== {name}", flush=True)
        # Keeping freed memory saves page faults.
        malloc = dict.fromkeys(("MALLOC_TRIM_THRESHOLD_", "MALLOC_MMAP_THRESHOLD_"), "4000000000")
        environment = {**os.environ, **malloc, "PYTHONPATH": str(HERE)}
        runs = [subprocess.Popen(each, cwd=self.work, env=environment) for each in commands]
        if [run for run in runs if run.wait() != 0]:
            raise SystemExit(f"error: the step `{name}` failed")
        done.touch()
        return True

    def teacher(self, words: str, *more: str | Path) -> Command:
        """A step of the teacher's."""
        return [sys.executable, "-m", "teacher", *words.split(), *more]

    def on_each_core(self, words: str, *more: str | Path) -> list[Command]:
        """The same, shared out."""
        return [self.teacher(f"{words} --share {k + 1} {CORES}", *more) for k in range(CORES)]

    def label(self) -> None:
        """Trains the teacher, and makes all that the student learns from."""
        data, work = self.data, self.work
        if not (work / "start.model").exists():
            start = subprocess.check_output(["git", "show", START], cwd=HERE)
            (work / "start.model").write_bytes(start)
        names = [data / f"entities/ewt-{split}.iob2" for split in ("train", "dev")]
        treebank: Command = [data / "ewt/train.conllu", "--dev", data / DEV]
        train = self.teacher("train --out teacher.checkpoint", *treebank, "--entities", *names)
        self.step("teacher", train)
        split = f"split --words {WORDS_TO_SPLIT} --doubtful --model start.model --out split"
        if self.step("split", self.teacher(split, data / "corpus", "--lexact", self.lexact)):
            (work / "unseen").mkdir(exist_ok=True)
            for path in sorted((work / "split").glob("*.conllu"))[-PARTS_FOR_CRITIC:]:
                path.replace(work / "unseen" / path.name)
        (work / "gum").mkdir(exist_ok=True)
        gum = gzip.decompress((data / "gum-open/train.conllu.gz").read_bytes())
        (work / "gum/0000.conllu").write_bytes(gum)
        retag = "label teacher.checkpoint gum --keep-trees --out gum-retagged"
        self.step("retag", self.teacher(retag))
        self.step("label", *self.on_each_core("label teacher.checkpoint split --out labelled"))
        mend, export = "mend labelled --out mended", "names labelled --out labelled.iob2"
        self.step("mend", self.teacher(mend), self.teacher(export))
        self.step("compose", self.teacher("compose mended --out composed"))

    def train(self, run: Run) -> None:
        """Trains a parser."""
        folders = (sorted((self.work / folder).glob("*.conllu")) for folder in run.folders)
        parser = f"{run.name}-parser.model"
        flags = f"--from {run.start}.model --dropout 0.04 --epochs 2 {run.flags} --out {parser}"
        command: Command = [self.lexact, "train", self.data / "ewt/train.conllu", *flags.split()]
        self.step(run.name, [*command, "--dev", self.data / DEV, "--labelled", *chain(*folders)])
        (self.work / "search.txt").write_text(SEARCH, encoding="utf-8")
        search = f"model {parser} --set search=search.txt --out {parser}"
        self.step(f"{run.name}-search", [self.lexact, *search.split()])

    def complete(self, name: str) -> None:
        """Trains a parser's head for names, and its critic."""
        parser = f"{name}-parser.model"
        own = [self.data / f"entities/{each}-train.iob2" for each in ("ewt", "wnut")] * 2
        flags = f"--from {parser} --features 2400 --epochs 4"
        names: Command = [self.lexact, "train", *flags.split(), "--out", f"{name}-named.model"]
        self.step(f"{name}-names", [*names, "--entities", *own, "labelled.iob2"])
        runs = ["--lexact", self.lexact, "--model", parser]
        review = f"review teacher.checkpoint unseen --out {name}-reviewed"
        self.step(f"{name}-review", *self.on_each_core(review, *runs))
        critic = f"critic {name}-reviewed --start start.model --out {name}.critic"
        trees = [self.data / "ewt/train.conllu"] * TREEBANK_WEIGHT_FOR_CRITIC
        trees += sorted((self.work / "mended").glob("*.conllu"))[::3]
        data: Command = ["--dev", self.data / DEV, "--trees", *trees]
        self.step(f"{name}-critic", self.teacher(critic, *data, *runs))

    def scores(self, model: Path) -> str:
        """The text of a model's section of scores."""

        def evaluate(path: str) -> dict[str, str]:
            command: Command = [self.lexact, "evaluate", self.data / path, "--model", model]
            lines = subprocess.check_output(command, text=True).splitlines()
            return {name: score for name, score in map(str.split, lines)}

        row = partial(str.format, "{:<8}" + " {:>9}" * len(SCORES))
        rows = [row(name, *map(evaluate(path).get, SCORES)) for name, path in SCORED.items()]
        named = ", ".join(f"{name} {evaluate(path)['F1']}" for name, path in NAMED.items())
        lines = [
            "From raw text, on the development splits of three Universal Dependencies treebanks.",
            "The model learned from the training splits of EWT and, in part, of GUM. Its settings",
            "were chosen by EWT's development split, with a floor on each of the other two.",
            "",
            row("Treebank", *SCORES),
            *rows,
            "",
            f"F1 of people, organisations and places: {named}",
        ]
        return "".join(f"{line}\n" for line in lines)

    def finish(self, name: str) -> None:
        """Writes the model into its folder, with its critic, scores and credits."""
        model = self.work / f"{name}-named.model"
        (self.work / f"{name}.scores").write_text(self.scores(model), encoding="utf-8")
        sections = {
            "critic": self.work / f"{name}.critic",
            "scores": self.work / f"{name}.scores",
            "credits": HERE / name / "LICENSE-MODEL",
            "grammar": HERE.parent / "grammars/english.lag",
        }
        flags = [f"--set={section}={path}" for section, path in sections.items()]
        out = HERE / name / f"{name}.model"
        subprocess.run([self.lexact, "model", model, *flags, "--out", out], check=True)
        print(f"wrote {out}")


def main() -> None:
    """Reads the command line, and takes the steps."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of treebanks, entities and text")
    parser.add_argument("--work", type=Path, required=True, help="a folder for what is made")
    parser.add_argument("--lexact", default="lexact", help="the command, with the feature `train`")
    args = parser.parse_args()
    lexact = str(Path(args.lexact).resolve()) if os.sep in args.lexact else args.lexact
    recipe = Recipe(args.data.resolve(), args.work.resolve(), lexact)
    needed = ["ewt/train.conllu", "gum-open/train.conllu.gz", "corpus", *SCORED.values()]
    needed += ["entities/ewt-train.iob2", "entities/wnut-train.iob2", *NAMED.values()]
    if missing := [path for path in needed if not (recipe.data / path).exists()]:
        raise SystemExit(f"error: {args.data} lacks {', '.join(missing)}")
    recipe.work.mkdir(parents=True, exist_ok=True)
    recipe.label()
    recipe.train(FIRST)
    recipe.train(LAST)
    recipe.complete(LAST.name)
    recipe.finish(LAST.name)


if __name__ == "__main__":
    main()
