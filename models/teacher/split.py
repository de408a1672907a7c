"""Samples a folder of text, and has Lexact split it into the parts that the teacher labels."""

import gzip
import os
import re
import subprocess
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from heapq import heapify, heappop, heapreplace
from io import BufferedIOBase
from pathlib import Path
from statistics import fmean

PART_WORDS = 50_000
UNSPACED = re.compile("[\u3001-\u9fff]")
# A sentence whose words have this mean confidence has little to teach. Some stay, for balance.
SURE = 0.95
SURE_FOR_EACH_KEPT = 4
# A word of comparison, the end of a gap, or a noun's clause whose head Lexact doubts.
SIGN_OF_A_GAP = re.compile(
    rb"\t(?:than|enough|compared|whatever|whichever|whoever)\t|\b(?:as|same) (?:\w+ ){1,4}as "
    rb"|,(?:hole|late)\}|\t(?:acl|acl:relcl|advcl:relcl)\t.*LagConf=0\.[0-4]"
)


def opened(path: Path) -> BufferedIOBase:
    """A plain or gzipped file."""
    return gzip.open(path) if path.suffix == ".gz" else path.open("rb")


def texts(folder: Path) -> list[Path]:
    """The folder's files of text, of which there must be some."""
    paths = sorted([*folder.rglob("*.txt"), *folder.rglob("*.txt.gz")])
    if not paths:
        raise SystemExit(f"{folder}: there is no .txt or .txt.gz file in it")
    return paths


def size(text: str) -> int:
    """About how many words it has."""
    return len(text.split()) + len(UNSPACED.findall(text)) * 3 // 5


def paragraphs(paths: list[Path]) -> Iterator[str]:
    """The lines of all the files, taken so that each file has given about as many words."""
    with ExitStack() as stack:
        files = [stack.enter_context(opened(path)) for path in paths]
        given = [(0, index) for index in range(len(files))]
        heapify(given)
        while given:
            words, index = given[0]
            line = files[index].readline()
            try:
                text = line.decode("utf-8-sig")
            except UnicodeDecodeError as error:
                raise SystemExit(f"{paths[index]}: not UTF-8: {line[:60]!r}") from error
            if not line:
                heappop(given)
            elif text.strip():
                heapreplace(given, (words + size(text), index))
                yield text.strip()


def parts(lines: Iterator[str]) -> Iterator[str]:
    """Texts of about `PART_WORDS` words, with a paragraph for each line."""
    part: list[str] = []
    words = 0
    for line in lines:
        part.append(line)
        words += size(line)
        if words >= PART_WORDS:
            yield "\n\n".join(part)
            part, words = [], 0
    if part:
        yield "\n\n".join(part)


def confidence(sentence: bytes) -> float:
    """The mean of its words'."""
    return fmean(map(float, re.findall(rb"\|LagConf=([\d.]+)", sentence)))


def doubtful(parsed: bytes) -> bytes:
    """CoNLL-U with Lexact's confidence, less most of the sentences that it is sure of."""
    kept, sure = [], 0
    for sentence in parsed.split(b"\n\n")[:-1]:
        is_sure = confidence(sentence) > SURE
        sure += is_sure
        if not is_sure or sure % SURE_FOR_EACH_KEPT == 0:
            kept.append(sentence + b"\n\n")
    return b"".join(kept)


def displaced(parsed: bytes) -> bytes:
    """The sentences of such CoNLL-U in which a phrase may stand apart from its head."""
    sentences = parsed.split(b"\n\n")[:-1]
    return b"".join(each + b"\n\n" for each in sentences if SIGN_OF_A_GAP.search(each))


def split(
    folder: Path,
    words: int,
    lexact: str,
    out: Path,
    thin: Callable[[bytes], bytes] = bytes,
    model: str = "en",
) -> None:
    """Writes each part that `out` lacks, up to about this many words."""
    paths = texts(folder)
    out.mkdir(parents=True, exist_ok=True)
    for number, text in zip(range(-(-words // PART_WORDS)), parts(paragraphs(paths)), strict=False):
        path = out / f"{number:04}.conllu"
        if not path.exists():
            command = [lexact, "parse", "--model", model, "--confidence", "--output", "conllu"]
            run = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True)
            path.with_suffix(".partial").write_bytes(thin(run.stdout))
            os.replace(path.with_suffix(".partial"), path)
