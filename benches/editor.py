"""Times `lexact edit` on a large treebank, beside `udvalidate` reading the same file at level 1.

python benches/editor.py train.conllu [--lexact target/release/lexact]
"""

import argparse
import json
import shutil
import statistics
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

EDITS = 50


def act(address: str, **request: object) -> dict[str, Any]:
    with urllib.request.urlopen(address + "act", json.dumps(request).encode()) as response:
        view: dict[str, Any] = json.load(response)
    if view["message"]:
        raise RuntimeError(view["message"])
    return view


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def edit(address: str, sentence: int) -> float:
    stamp = act(address, action="view", sentence=sentence)["sentence"]["stamp"]
    change = {"word": 1, "column": "lemma", "text": "changed"}
    return seconds(lambda: act(address, action="set", sentence=sentence, stamp=stamp, **change))


def measure(lexact: str, path: Path) -> dict[str, float]:
    start = time.perf_counter()
    with subprocess.Popen([lexact, "edit", path], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().split()[1]
            ask = partial(act, address)
            count = ask(action="view")["count"]
            times = {"Open, to the first view": time.perf_counter() - start}
            edits = [edit(address, nth * count // EDITS) for nth in range(EDITS)]
            times["The first edit, which starts the journal"] = edits[0]
            times["A later edit, median"] = statistics.median(edits[1:])
            times["Search by text"] = seconds(lambda: ask(action="view", query="the"))
            times["Search by pattern"] = seconds(lambda: ask(action="view", query="{} >obj {}"))
            times["Least confident, the first time"] = seconds(lambda: ask(action="weakest"))
            times["Save"] = seconds(lambda: ask(action="save"))
            return times
        finally:
            server.kill()


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("treebank", type=Path)
    arguments.add_argument("--lexact", default="target/release/lexact")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copyfile(args.treebank, Path(folder, "copy.conllu")))
        command = ["udvalidate", "--lang", "ud", "--level", "1", "--quiet", str(path)]
        peer = seconds(lambda: subprocess.run(command, check=False))
        times = measure(args.lexact, path)
    print("| Step | ms | × udvalidate |\n| --- | --- | --- |")
    for step, taken in times.items():
        print(f"| {step} | {taken * 1000:.0f} | {taken / peer:.3f} |")


if __name__ == "__main__":
    main()
