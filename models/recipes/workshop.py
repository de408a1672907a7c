"""The steps that all recipes have, and the folder in which they are taken."""

import os
import subprocess
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

MODELS = Path(__file__).resolve().parents[1]
# The last parts are kept from the student, since its critic must see it err as on new text.
PARTS_FOR_CRITIC = 2
CORES = 2
SCORES = ("Words", "Sentences", "UPOS", "Lemmas", "UAS", "LAS")

Command = list[str | Path]


@dataclass
class Workshop:
    """Takes each step once, however often it is stopped and started."""

    data: Path
    work: Path
    lexact: str

    def require(self, *paths: str) -> None:
        """Stops at once if the data lacks any of these."""
        if missing := [path for path in paths if not (self.data / path).exists()]:
            raise SystemExit(f"error: {self.data} lacks {', '.join(missing)}")
        self.work.mkdir(parents=True, exist_ok=True)

    def step(self, name: str, *commands: Command) -> bool:
        """Runs the commands side by side, unless that was done before. Says whether it ran them."""
        done = self.work / f"{name}.done"
        if done.exists():
            return False
        print(f"== {name}", flush=True)
        # Keeping freed memory saves page faults.
        malloc = dict.fromkeys(("MALLOC_TRIM_THRESHOLD_", "MALLOC_MMAP_THRESHOLD_"), "4000000000")
        environment = {**os.environ, **malloc, "PYTHONPATH": str(MODELS)}
        runs = [subprocess.Popen(each, cwd=self.work, env=environment) for each in commands]
        if [run for run in runs if run.wait() != 0]:
            raise SystemExit(f"error: the step `{name}` failed")
        done.touch()
        return True

    def command(self, words: str, *more: str | Path) -> Command:
        """One of Lexact's."""
        return [self.lexact, *words.split(), *more]

    def teacher(self, words: str, *more: str | Path) -> Command:
        """A step of the teacher's."""
        return [sys.executable, "-m", "teacher", *words.split(), *more]

    def on_each_core(self, words: str, *more: str | Path) -> list[Command]:
        """The same, shared out."""
        return [self.teacher(f"{words} --share {k + 1} {CORES}", *more) for k in range(CORES)]

    def parts(self, *folders: str) -> list[Path]:
        """The CoNLL-U files in some folders of the work."""
        return [path for each in folders for path in sorted((self.work / each).glob("*.conllu"))]

    def split(self, text: Path, flags: str) -> None:
        """Fills the folders `split` and `unseen` with the sentences that are worth labelling."""
        split = self.teacher(f"split --doubtful {flags} --out split", text, "--lexact", self.lexact)
        if self.step("split", split):
            (self.work / "unseen").mkdir(exist_ok=True)
            for path in self.parts("split")[-PARTS_FOR_CRITIC:]:
                path.replace(self.work / "unseen" / path.name)

    def set_search(self, name: str, parser: str, passes: str) -> None:
        """Says how widely a parser looks."""
        (self.work / "search.txt").write_text(passes, encoding="utf-8")
        search = self.command(f"model {parser} --set search=search.txt --out {parser}")
        self.step(f"{name}-search", search)

    def criticise(self, name: str, parser: str, *flags: str | Path) -> None:
        """Trains a parser's critic."""
        runs = ["--lexact", self.lexact, "--model", parser]
        review = f"review teacher.checkpoint unseen --out {name}-reviewed"
        self.step(f"{name}-review", *self.on_each_core(review, *runs))
        critic = self.teacher(f"critic {name}-reviewed --out {name}.critic", *flags, *runs)
        self.step(f"{name}-critic", critic)

    def evaluate(self, model: str, path: str) -> dict[str, str]:
        """A model's scores on a file of the data."""
        command = self.command(f"evaluate --model {model}", self.data / path)
        lines = subprocess.check_output(command, cwd=self.work, text=True).splitlines()
        return {name: score for name, score in map(str.split, lines)}

    def table(self, model: str, treebanks: dict[str, str]) -> list[str]:
        """The lines of a table of its scores from raw text."""
        row = partial(str.format, "{:<8}" + " {:>9}" * len(SCORES))
        scores = {name: self.evaluate(model, path) for name, path in treebanks.items()}
        rows = [row(name, *map(each.get, SCORES)) for name, each in scores.items()]
        return [row("Treebank", *SCORES), *rows]

    def finish(self, name: str, model: str, scores: list[str], *flags: str) -> None:
        """Writes a model into its folder, with its critic, scores and credits."""
        text = "".join(f"{line}\n" for line in scores)
        (self.work / f"{name}.scores").write_text(text, encoding="utf-8")
        (self.work / "licence.txt").write_text("CC-BY-SA-4.0", encoding="utf-8")
        sections = {
            "critic": f"{name}.critic",
            "scores": f"{name}.scores",
            "licence": "licence.txt",
            "credits": MODELS / name / "LICENSE-MODEL",
        }
        settings = [f"--set={section}={path}" for section, path in sections.items()]
        out = MODELS / name / f"{name}.model"
        command = self.command(f"model {model}", *settings, *flags, "--out", out)
        subprocess.run(command, cwd=self.work, check=True)
        print(f"wrote {out}")
