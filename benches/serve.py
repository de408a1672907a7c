"""Times `lexact serve` on loopback beside `lexact parse`, with two threads each.

Some clients send texts of 10 KB, while others stall or send too much. Needs a release build.
"""

import argparse
import json
import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlencode

from measure import LEXACT, print_table, run, running_text

CLIENTS = 32
TEXT_BYTES = 10_000
LEAST_SHARE = 0.8
MOST_MEGABYTES = 256
# No client waits longer than this many seconds, or goes on for longer.
DEADLINE = 120
TOO_MUCH = 5 << 20


def cut(text: str) -> list[str]:
    """Whole paragraphs, in texts of at least `TEXT_BYTES`."""
    texts = [""]
    for paragraph in text.split("\n\n"):
        texts[-1] += paragraph + "\n\n"
        if len(texts[-1].encode()) >= TEXT_BYTES:
            texts.append("")
    return texts[:-1]


def post(body: bytes, length: int) -> bytes:
    """In HTTP/1.0, where an answer has no chunks, so that clients take little from the cores."""
    lines = [
        "POST /process?tokenizer&tagger&parser HTTP/1.0",
        "Host: 127.0.0.1",
        "Content-Type: application/x-www-form-urlencoded",
        f"Content-Length: {length}",
    ]
    return "\r\n".join(lines).encode() + b"\r\n\r\n" + body


def connect(port: int, request: bytes) -> socket.socket:
    connection = socket.create_connection(("127.0.0.1", port), timeout=DEADLINE)
    connection.sendall(request)
    return connection


def ask(port: int, request: bytes) -> bytes:
    with connect(port, request) as connection:
        return b"".join(iter(lambda: connection.recv(1 << 20), b""))


def misbehave(port: int, done: threading.Event) -> int:
    """Keeps 24 requests stalled, and sends one that is too large each second. Counts the 413s."""
    halves = [b"POST /process HTTP/1.1\r\n", post(b"data=", 99), post(b"x" * (3 << 20), 4 << 20)]
    too_much = post(b"x" * TOO_MUCH, TOO_MUCH)
    stalled: list[socket.socket] = []
    refusals = 0
    for second in range(DEADLINE):
        # The server gives up on them after ten seconds.
        if second % 10 == 0:
            for connection in stalled:
                connection.close()
            stalled = [connect(port, half) for half in halves for _ in range(8)]
        refusals += ask(port, too_much).split()[1] == b"413"
        if done.wait(1):
            break
    for connection in stalled:
        connection.close()
    return refusals


def load(port: int, requests: list[bytes]) -> tuple[float, list[bytes], int]:
    """The seconds that all the requests took, their answers, and how many others were refused."""
    done = threading.Event()
    with ThreadPoolExecutor(CLIENTS + 1) as clients:
        refusals = clients.submit(misbehave, port, done)
        started = time.perf_counter()
        try:
            answers = list(clients.map(ask, [port] * len(requests), requests, timeout=DEADLINE))
            seconds = time.perf_counter() - started
        finally:
            done.set()
    return seconds, answers, refusals.result()


def serve(lexact: Path, requests: list[bytes]) -> tuple[float, list[bytes], int, float]:
    """What `load` gives, and the server's peak memory in MB."""
    command = [str(lexact), "serve", "--port=0", "--threads=2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            measured = load(int(server.stdout.readline().rpartition(":")[2]), requests)
            # Linux's figure for this program alone, without the Python that it was forked from.
            status = Path(f"/proc/{server.pid}/status").read_text()
            return *measured, int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
        finally:
            server.terminate()
            with suppress(subprocess.TimeoutExpired):
                server.wait(DEADLINE)
            server.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--requests", type=int, default=1600)
    parser.add_argument("--lexact", type=Path, default=LEXACT)
    args = parser.parse_args()
    distinct = cut(running_text([args.treebank], distinct=False)[0])[: args.requests]
    texts = [distinct[number % len(distinct)] for number in range(args.requests)]

    command = [args.lexact, "parse", "--output=conllu", "--threads=2"]
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "texts.txt")
        source.write_text("".join(texts), encoding="utf-8")
        alone = run(command, source, Path(os.devnull)).seconds
    trees = {text: subprocess.check_output(command, input=text.encode()) for text in distinct}

    bodies = [urlencode({"data": text}).encode() for text in texts]
    requests = [post(body, len(body)) for body in bodies]
    seconds, answers, refusals, megabytes = serve(args.lexact, requests)
    for text, answer in zip(texts, answers, strict=True):
        head, _, body = answer.partition(b"\r\n\r\n")
        if head.split()[1] != b"200" or json.loads(body)["result"].encode() != trees[text]:
            sys.exit(f"an answer is not the command's: {answer[:300]!r}")

    share = alone / seconds
    figures = [f"{alone:.2f}", f"{seconds:.2f}", f"{share:.0%}", f"{megabytes:.0f}"]
    print_table(
        ["Requests", "Command, s", "Server, s", "Share of its speed", "Peak MB", "Too large"],
        [[str(len(texts)), *figures, str(refusals)]],
    )
    if share < LEAST_SHARE or megabytes >= MOST_MEGABYTES or not refusals:
        sys.exit(f"the targets are {LEAST_SHARE:.0%}, under {MOST_MEGABYTES} MB, and some 413s")


if __name__ == "__main__":
    main()
