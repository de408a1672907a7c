"""Many texts: `pipe`, the table, bad items and Ctrl-C."""

import itertools
import json
import os
import select
import signal
import subprocess
import sys
import threading
import time

import duckdb
import lexact
import pandas
import polars
import pyarrow
import pytest

# The spaces fill jobs, so that threads start, at no cost in parsing.
TEXTS = [text + " " * 9000 for n in range(6) for text in [f"I own {n} dogs. Zoë can’t.", ""]]


def test_pipe_gives_what_parse_does_in_order(parser):
    expected = [parser.parse(text) for text in TEXTS]
    for threads in [1, 3, None]:
        assert list(parser.pipe(iter(TEXTS), threads=threads)) == expected
    assert list(parser.pipe([])) == []


def test_pipe_is_lazy_and_reads_on_the_callers_thread(parser):
    readers = []

    def endless():
        while True:
            readers.append(threading.get_ident())
            yield ""

    pipe = parser.pipe(endless(), threads=2)
    assert readers == []
    assert list(itertools.islice(pipe, 3)) == [[], [], []]
    assert set(readers) == {threading.get_ident()} and len(readers) < 100_000


@pytest.mark.parametrize("threads", [1, 2])
def test_pipe_does_not_read_ahead_of_a_slow_source(parser, threads):
    given = []

    def slow():
        yield from TEXTS
        for text in ["Go!", "Dogs bark.", None]:
            time.sleep(0.15)
            given.append(text)
            yield text

    pipe = parser.pipe(slow(), threads=threads)
    assert list(itertools.islice(pipe, len(TEXTS))) == parser.parse_batch(TEXTS)
    assert (next(pipe), given) == (parser.parse("Go!"), ["Go!"])
    assert (next(pipe), given) == (parser.parse("Dogs bark."), ["Go!", "Dogs bark."])
    with pytest.raises(TypeError, match=rf"texts\[{len(TEXTS) + 2}\] is None"):
        next(pipe)


@pytest.mark.parametrize("method", ["pipe", "table", "parse_batch"])
@pytest.mark.parametrize("make", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_a_whole_table_is_not_taken_for_its_texts(parser, method, make):
    with pytest.raises(TypeError, match="expected one column"):
        getattr(parser, method)(make({"text": ["Dogs bark."]}))


@pytest.mark.parametrize("method", ["pipe", "table", "parse_batch"])
@pytest.mark.parametrize(
    ("item", "error", "message"),
    [
        (None, TypeError, r"texts\[2\] is None"),
        (float("nan"), TypeError, r"texts\[2\] is of type float"),
        (b"Hi", TypeError, r"texts\[2\] is of type bytes"),
        ("\ud800", UnicodeEncodeError, r"texts\[2\] has a lone surrogate"),
    ],
)
def test_a_bad_item_is_named(parser, method, item, error, message):
    with pytest.raises(error, match=message):
        list(getattr(parser, method)(["a", "b", item, "c"]))


def test_pipe_gives_every_text_before_a_failure(parser):
    def failing():
        yield from TEXTS
        raise OSError("the disk is gone")

    pipe = parser.pipe(failing(), threads=2)
    assert len(list(itertools.islice(pipe, len(TEXTS)))) == len(TEXTS)
    with pytest.raises(OSError, match="disk"):
        next(pipe)
    assert list(pipe) == []


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the system has no fork")
@pytest.mark.parametrize("threads", [1, 2])
def test_a_started_pipe_goes_on_in_both_processes_after_fork(threads):
    program = f"""
import lexact, os, signal
texts = [f"I own {{n}} dogs." * 100 + " " * 9000 for n in range(40)]
pipe, unused = (lexact.Parser().pipe(texts, threads={threads}) for _ in range(2))
first, _ = next(pipe), next(unused)
child = os.fork()
signal.alarm(120)
del unused
assert [first, *pipe] == lexact.Parser().parse_batch(texts)
assert child == 0 or os.waitpid(child, 0)[1] == 0
"""
    subprocess.run([sys.executable, "-c", program], timeout=300, check=True)


def test_the_table_has_a_row_for_each_word():
    parser = lexact.Parser(enhanced=True, confidence=True)
    rows = pyarrow.table(parser.table(TEXTS, threads=2)).to_pylist()
    expected = [
        {key: value for key, value in word.to_dict().items() if key in rows[0]}
        | {"text_index": index, "sentence_id": number, "word_id": word.id}
        | {"accepted": sentence.accepted}
        | {"deps": "|".join("{head}:{deprel}".format(**dep) for dep in word.deps)}
        for index, text in enumerate(TEXTS)
        for number, sentence in enumerate(parser.parse(text), 1)
        for word in sentence
    ]
    assert rows == expected and len(rows[0]) == 17


def test_pandas_polars_and_duckdb_read_one_table(parser):
    words = parser.table(pandas.Series(["Dogs bark.", "Go!"]))
    forms = ["Dogs", "bark", ".", "Go", "!"]
    assert len(words) == len(forms)
    assert list(pandas.DataFrame.from_arrow(words)["form"]) == forms
    assert list(polars.DataFrame(words)["form"]) == forms
    assert duckdb.sql("select list(form) from words").fetchall() == [(forms,)]
    assert pyarrow.table(parser.table([])).schema == pyarrow.table(words).schema


@pytest.mark.parametrize(
    "call",
    [
        "parser.parse(text * 20_000_000)",
        "parser.parse_batch([text * 1000] * 1_000_000)",
        "parser.table(itertools.repeat(text))",
        "collections.deque(parser.pipe(itertools.repeat(text)), maxlen=0)",
        "parser.readings(parser.parse('I saw a man' + ' with a dog' * 30)[0], 10**15)",
    ],
)
def test_ctrl_c_stops_work_that_would_go_on_for_minutes(call):
    program = f"""
import collections, itertools, lexact, signal
parser, text = lexact.Parser(), "Dogs bark.    "
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 1)
{call}
"""
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, timeout=300, check=False
    )
    assert done.stderr.rstrip().endswith(b"KeyboardInterrupt")


def test_the_wheel_installs_the_command(command, installed_command):
    def run(*arguments):
        return subprocess.run(
            [installed_command, *arguments], input=b"Go!", capture_output=True, check=False
        )

    assert [json.loads(run("parse", "--output", "json").stdout)] == command("Go!")
    refusal = run("parse", "absent.txt")
    assert (refusal.returncode, b"absent.txt" in refusal.stderr) == (2, True)


def test_ctrl_c_ends_the_command():
    arguments = [sys.executable, "-m", "lexact", "parse", "--input", "lines"]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b"Go!\n")
        process.stdin.flush()
        assert select.select([process.stdout], [], [], 300)[0]
        process.send_signal(signal.SIGINT)
        assert process.wait(300) == -signal.SIGINT


@pytest.mark.parametrize("copies", [1, 2000])
def test_a_list_of_words_is_one_sentence(parser, copies):
    words = ["I", "love", "New York", ".", "Go"]
    items = [words, "We left. It rained.", [], tuple(words)] * copies
    own = [parser.parse_words(words)]
    expected = [own, parser.parse(items[1]), [], own] * copies
    assert parser.parse_batch(iter(items)) == list(parser.pipe(items, threads=2)) == expected


def test_a_bad_list_of_words_is_named(parser):
    with pytest.raises(TypeError, match=r"texts\[1\]\[0\] is None"):
        parser.parse_batch([["Go"], [None]])
    with pytest.raises(ValueError, match=r"texts\[1\]: word 2 is empty"):
        list(parser.pipe(["Go", ["a", ""]]))
