"""Rebuilds the English models, with their critics and entities, from the data that README.md names.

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
from pathlib import Path

HERE = Path(__file__).resolve().parent
# Both students go on from this model. It also splits the text, and picks what is worth labelling.
START = "9e6797d:models/en/en.model"
WORDS_TO_SPLIT = 2_400_000
# The last parts are kept from the students, since a critic must see them err as on new text.
PARTS_FOR_CRITICS = 2
CORES = 2
SCORED = {"EWT": "ewt/dev.conllu", "GUM": "other-dev/gum.conllu", "LinES": "other-dev/lines.conllu"}
SCORES = ("Words", "Sentences", "UPOS", "Lemmas", "UAS", "LAS")
NAMED = {"EWT": "entities/ewt-dev.iob2", "Wikigold": "entities/wiki-dev.iob2"}

Command = list[str | Path]


@dataclass
class Student:
    """What differs between the models. Each string holds flags of `lexact train`."""

    name: str
    version: str
    trees: str
    names: str


STUDENTS = [
    Student("en", "en-5", "--features 22000 --dropout 0.04 --epochs 7", "--epochs 5"),
    Student(
        "en-large",
        "en-large-1",
        "--features 50000 --units 128,128,128,128 --dropout 0.1 --epochs 6",
        "--features 12000 --epochs 5",
    ),
]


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
        """Trains the teacher, and makes all that the students learn from."""
        data, work = self.data, self.work
        if not (work / "start.model").exists():
            start = subprocess.check_output(["git", "show", START], cwd=HERE)
            (work / "start.model").write_bytes(start)
        names = [data / f"entities/ewt-{split}.iob2" for split in ("train", "dev")]
        treebank: Command = [data / "ewt/train.conllu", "--dev", data / "ewt/dev.conllu"]
        train = self.teacher("train --out teacher.checkpoint", *treebank, "--entities", *names)
        self.step("teacher", train)
        split = f"split --words {WORDS_TO_SPLIT} --doubtful --model start.model --out split"
        if self.step("split", self.teacher(split, data / "corpus", "--lexact", self.lexact)):
            (work / "unseen").mkdir(exist_ok=True)
            for path in sorted((work / "split").glob("*.conllu"))[-PARTS_FOR_CRITICS:]:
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

    def train(self, student: Student) -> None:
        """Trains the parser, then its head for names and its critic."""
        name, data, dev = student.name, self.data, self.data / "ewt/dev.conllu"
        parser, model = f"{name}-parser.model", f"{name}-named.model"
        folders = ["mended", "composed", "gum-retagged", "gum-retagged"]
        labelled = [
            path for each in folders for path in sorted((self.work / each).glob("*.conllu"))
        ]
        flags = f"--from start.model --treebank-weight 2 --name {student.version} {student.trees}"
        trees: Command = [self.lexact, "train", data / "ewt/train.conllu", *flags.split()]
        self.step(name, [*trees, "--dev", dev, "--out", parser, "--labelled", *labelled])

        own = [data / f"entities/{each}-train.iob2" for each in ("ewt", "ewt", "wnut")]
        names: Command = [self.lexact, "train", "--from", parser, *student.names.split()]
        self.step(f"{name}-names", [*names, "--out", model, "--entities", *own, "labelled.iob2"])

        runs = ["--lexact", self.lexact, "--model", parser]
        review = f"review teacher.checkpoint unseen --out {name}-reviewed"
        self.step(f"{name}-review", *self.on_each_core(review, *runs))
        critic = f"critic {name}-reviewed --start start.model --out {name}.critic"
        self.step(f"{name}-critic", self.teacher(critic, "--dev", dev, *runs))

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
            "were chosen by EWT's development split.",
            "",
            row("Treebank", *SCORES),
            *rows,
            "",
            f"F1 of people, organisations and places: {named}",
        ]
        return "".join(f"{line}\n" for line in lines)

    def finish(self, student: Student) -> None:
        """Writes the model into its folder, with its critic, scores and credits."""
        name, model = student.name, self.work / f"{student.name}-named.model"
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
    parser.add_argument("--only", choices=[student.name for student in STUDENTS])
    args = parser.parse_args()
    lexact = str(Path(args.lexact).resolve()) if os.sep in args.lexact else args.lexact
    recipe = Recipe(args.data.resolve(), args.work.resolve(), lexact)
    needed = ["ewt/train.conllu", "gum-open/train.conllu.gz", "corpus", *SCORED.values()]
    needed += ["entities/ewt-train.iob2", "entities/wnut-train.iob2", *NAMED.values()]
    if missing := [path for path in needed if not (recipe.data / path).exists()]:
        raise SystemExit(f"error: {args.data} lacks {', '.join(missing)}")
    recipe.work.mkdir(parents=True, exist_ok=True)
    recipe.label()
    for student in STUDENTS:
        if args.only in (None, student.name):
            recipe.train(student)
            recipe.finish(student)


if __name__ == "__main__":
    main()
