"""Runs Lexact, UDPipe and spaCy on the same text, each as a whole process, and prints tables.

Needs a release build, and `pip install ufal.udpipe spacy udtools matplotlib` with a spaCy pipeline.
"""

import argparse
import importlib.util
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from measure import LEXACT, Cost, print_table, run, running_text

HERE = Path(__file__).parent
SCORES = ["Words", "Sentences", "UPOS", "XPOS", "UFeats", "Lemmas", "UAS", "LAS"]
# Published LAS from raw text on the treebank's test split, for parsers that are not run here.
PUBLISHED = {
    "UDPipe 2": 89.91,
    "Stanza 1.5.1": 86.77,
    "UDPipe 1": 77.0,
}

# Only their speed is drawn: they give no trees, or none in Universal Dependencies.
UNSCORED = ("spaCy", "spaCy, words", "UDPipe, words", "Lexact, until tags", "Lexact, until words")


@dataclass
class Entrant:
    name: str
    command: list[str | Path]
    model: Path | None
    is_scored: bool = False
    environment: dict[str, str] = field(default_factory=lambda: {"OMP_NUM_THREADS": "1"})
    costs: list[Cost] = field(default_factory=list)
    scores: dict[Path, dict[str, str]] = field(default_factory=dict)

    def run(self, source: Path) -> Cost:
        return run(self.command, source, source.with_suffix(".out"), **self.environment)

    def seconds(self) -> float:
        return statistics.median(cost.seconds for cost in self.costs)


def lexact_entrants() -> list[Entrant]:
    model = HERE.parent / "models/en/en.model"
    parse: list[str | Path] = [LEXACT, "parse", "--output", "conllu", "--threads"]
    entrants = [
        Entrant("Lexact", [*parse, "1"], model, is_scored=True),
        Entrant("Lexact, entities", [*parse, "1", "--entities"], model),
        Entrant("Lexact, until tags", [*parse, "1", "--until", "tags"], model),
        Entrant("Lexact, until words", [*parse, "1", "--until", "words"], model),
        Entrant("Lexact, 2 threads", [*parse, "2"], model),
        Entrant("Lexact, portable", [*parse, "1"], model, environment={"LEXACT_SIMD": "portable"}),
    ]
    if "avx512_vnni" in flags_of_processor() or "avx_vnni" in flags_of_processor():
        only = {"LEXACT_SIMD": "avx2"}
        entrants.append(Entrant("Lexact, AVX2 only", [*parse, "1"], model, environment=only))
    if importlib.util.find_spec("lexact"):
        entrants.append(Entrant("Lexact from Python", peer("lexact", "1"), model))
    return entrants


def flags_of_processor() -> str:
    path = Path("/proc/cpuinfo")
    return path.read_text() if path.exists() else ""


def instructions_a_word(entrant: Entrant, treebank: Path, folder: Path) -> str:
    """By Valgrind, which has AVX2 but no VNNI, on one treebank's text less a cold start."""
    is_counted = entrant.command[0] == LEXACT and entrant.command[5] == "1"
    if not is_counted or "LEXACT_SIMD" in entrant.environment or not shutil.which("valgrind"):
        return ""
    text, words = running_text([treebank], distinct=True)
    counter = [
        "valgrind",
        "--tool=cachegrind",
        "--cache-sim=no",
        f"--cachegrind-out-file={folder}/c",
    ]

    def count(source: str) -> int:
        done = subprocess.run(
            [*counter, *entrant.command], input=source, capture_output=True, text=True, check=True
        )
        return int(re.findall(r"refs:\s+([\d,]+)", done.stderr)[0].replace(",", ""))

    return f"{round((count(text) - count('Go.')) / words, -2):,.0f}"


def peer(name: str, argument: str | Path) -> list[str | Path]:
    return [sys.executable, HERE / "run_peer.py", name, argument]


def size_in_megabytes(path: Path) -> float:
    return sum(each.stat().st_size for each in [path, *path.rglob("*")] if each.is_file()) / 1e6


def udeval(gold: Path, system: Path) -> dict[str, str]:
    command = [Path(sys.executable).with_name("udeval"), Path("-v"), gold, system]
    table = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    rows = [[cell.strip() for cell in line.split("|")] for line in table.splitlines()]
    return {row[0]: row[3] for row in rows if row[0] in SCORES}


def score(entrants: list[Entrant], treebanks: list[Path], folder: Path) -> None:
    text, rows = folder / "scored.txt", []
    for treebank in treebanks:
        text.write_text(running_text([treebank], distinct=False)[0], encoding="utf-8")
        for each in entrants:
            each.run(text)
            scores = each.scores[treebank] = udeval(treebank, text.with_suffix(".out"))
            rows.append([each.name, treebank.stem, *(scores[name] for name in SCORES)])
    print_table(["Parser", "Set", *SCORES], rows)


def plot(path: Path, entrants: list[Entrant], words: int) -> None:
    from matplotlib import pyplot

    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "lexact"})
    figure, axes = pyplot.subplots(figsize=(7, 4), layout="constrained")
    axes.set(xscale="log", xlim=(500, 2_000_000), ylim=(74, 92))
    axes.set(xlabel="Words a second on one thread", ylabel="LAS from raw text")
    for name, score in PUBLISHED.items():
        axes.axhline(score, color="grey", linestyle=":")
        axes.text(
            1_900_000 if score < 80 else 550,
            score + 0.1,
            f"{name}: published, test split",
            color="dimgrey",
            size=9,
            ha="right" if score < 80 else "left",
        )
    for entrant in entrants:
        speed = words / entrant.seconds()
        if entrant.scores:
            point = (speed, float(next(iter(entrant.scores.values()))["LAS"]))
            axes.plot(*point, "o", color="tab:blue")
            axes.annotate(
                f"{entrant.name}: dev",
                point,
                (0, -15),
                textcoords="offset points",
                ha="center",
            )
        elif entrant.name in UNSCORED:
            axes.axvline(speed, ymax=0.6, color="tab:orange", linestyle="--", linewidth=1)
            axes.text(speed * 1.04, 78, entrant.name, size=9, rotation=90)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", type=Path, nargs="+", help="what to score on and to time")
    parser.add_argument("--udpipe", type=Path, required=True, help="a UDPipe 1 model")
    parser.add_argument("--spacy", default="en_core_web_sm", help="an installed spaCy pipeline")
    parser.add_argument("--rounds", type=int, default=5, help="how often to time each")
    parser.add_argument("--plot", type=Path, help="where to draw accuracy against speed")
    return parser.parse_args()


def compare(arguments: argparse.Namespace, folder: Path) -> None:
    pipeline = importlib.util.find_spec(arguments.spacy)
    if pipeline is None or pipeline.origin is None:
        sys.exit(f"the spaCy pipeline {arguments.spacy} is not installed")
    ours = lexact_entrants()
    peers = [
        Entrant("UDPipe", peer("udpipe", arguments.udpipe), arguments.udpipe, is_scored=True),
        Entrant("spaCy", peer("spacy", arguments.spacy), Path(pipeline.origin).parent),
    ]
    rivals = peers[:]
    peers += [
        Entrant("spaCy, entities", peer("spacy-entities", arguments.spacy), peers[1].model),
        Entrant("spaCy, words", peer("spacy-words", "en"), None),
        Entrant("UDPipe, words", peer("udpipe-words", arguments.udpipe), arguments.udpipe),
    ]
    timed, short = folder / "timed.txt", folder / "short.txt"
    # A child's peak memory starts from its parent's, so the small runs come before any text is read.
    short.write_text("I saw a girl with a telescope.\n")
    starts = [
        min((each.run(short) for _ in range(3)), key=lambda cost: cost.seconds)
        for each in ours + peers
    ]
    text, words = running_text(arguments.treebanks, distinct=True)
    timed.write_text(text, encoding="utf-8")

    # Interleaved, so that a change of load shows in all.
    for entrant in (ours + peers) * arguments.rounds:
        entrant.costs.append(entrant.run(timed))
    print(f"{words:,} words, no sentence repeated\n")
    header = [
        "Parser",
        "Words a second",
        "× UDPipe",
        "× spaCy",
        "Instructions a word",
        "Peak MB",
        "One sentence, s",
        "One sentence, MB",
        "Model MB",
    ]
    print_table(
        header,
        [
            [
                each.name,
                f"{words / each.seconds():,.0f}",
                *(f"{other.seconds() / each.seconds():.1f}" for other in rivals),
                instructions_a_word(each, arguments.treebanks[0], folder),
                f"{max(cost.megabytes for cost in each.costs):.0f}",
                f"{start.seconds:.3f}",
                f"{start.megabytes:.0f}",
                f"{size_in_megabytes(each.model):.1f}" if each.model else "",
            ]
            for each, start in zip(ours + peers, starts, strict=True)
        ],
    )

    score([each for each in ours + peers if each.is_scored], arguments.treebanks, folder)
    if arguments.plot:
        plot(arguments.plot, ours + peers, words)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        compare(read_arguments(), Path(scratch))
