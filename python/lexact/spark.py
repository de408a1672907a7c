"""Parses a column of a Spark DataFrame into a row for each word."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from operator import attrgetter

import pyarrow
from pyspark.sql import Column, DataFrame, functions
from pyspark.sql.types import (
    BinaryType,
    BooleanType,
    LongType,
    NullType,
    StringType,
    StructField,
    StructType,
)

from lexact import Parser, Sentence

# Rows are parsed this many bytes at a time, since a row for each word is many times larger.
_BATCH_BYTES = 1 << 19
_MAX_TEXT_BYTES = 16 << 20

# Each column's name, its type in Spark and in Arrow, and the attribute of `Word` that fills it.
_WORD_COLUMNS = [
    ("word_id", LongType(), pyarrow.int64(), "id"),
    *((name, LongType(), pyarrow.int64(), name) for name in ["start", "end", "head"]),
    *(
        (name, StringType(), pyarrow.string(), name)
        for name in ["form", "type", "deprel", "lemma", "upos", "xpos", "feats"]
    ),
    ("space_after", BooleanType(), pyarrow.bool_(), "space_after"),
]
_COLUMNS = [
    ("sentence_id", LongType(), pyarrow.int64()),
    ("accepted", BooleanType(), pyarrow.bool_()),
    *(column[:3] for column in _WORD_COLUMNS),
    ("error", StringType(), pyarrow.string()),
]
_word_values = attrgetter(*(column[3] for column in _WORD_COLUMNS))


def parse(
    frame: DataFrame,
    column: str = "text",
    *,
    keep: Sequence[str] | None = None,
    parser: Parser | None = None,
) -> DataFrame:
    """A row for each word of `column`, after the columns in `keep` (by default, all the others).

    A null, empty or malformed text gives one row that has only those columns and `error`.
    """
    kept = [name for name in frame.columns if name != column] if keep is None else list(keep)
    if missing := [name for name in [column, *kept] if name not in frame.columns]:
        raise ValueError(f"the DataFrame has no column {missing[0]!r}")
    if not isinstance(frame.schema[column].dataType, StringType | BinaryType | NullType):
        raise TypeError(f"the column {column!r} holds neither strings nor bytes")
    if clashing := [name for name in kept if name.lower() in {own[0] for own in _COLUMNS}]:
        raise ValueError(
            f"the result has its own {clashing[0]!r}; rename that column or set `keep`"
        )

    own = [StructField(name, kind) for name, kind, _ in _COLUMNS]
    schema = StructType([frame.schema[name] for name in kept] + own)
    # As bytes, since a Spark string can hold invalid UTF-8, on which Arrow would fail the whole job.
    inputs = frame.select(_named(column).cast("binary").alias("form"), *map(_named, kept))
    return inputs.mapInArrow(partial(_parse_partition, pickle.dumps(parser or Parser())), schema)


def _named(name: str) -> Column:
    return functions.col("`" + name.replace("`", "``") + "`")


@lru_cache(maxsize=1)
def _worker_parser(pickled: bytes) -> Parser:
    """Spark reuses a worker's process, so its tasks share one model and one cache of words."""
    parser: Parser = pickle.loads(pickled)
    return parser


def _parse_partition(
    pickled: bytes, batches: Iterable[pyarrow.RecordBatch]
) -> Iterator[pyarrow.RecordBatch]:
    parser = _worker_parser(pickled)
    for batch in batches:
        start, size = 0, 0
        for end, value in enumerate(batch.column(0).to_pylist(), 1):
            size += len(value or b"")
            if size >= _BATCH_BYTES or end == batch.num_rows:
                yield _parse_batch(parser, batch.slice(start, end - start))
                start, size = end, 0


def _decode(value: bytes | None) -> tuple[str, str]:
    """The text, and what to report if it gives no words."""
    if value is None:
        return "", "the text is null"
    if len(value) > _MAX_TEXT_BYTES:
        return "", f"the text is over the limit of {_MAX_TEXT_BYTES >> 20} MiB"
    if b"\0" in value:
        return "", f"byte {value.index(0)}: this is binary data, not text"
    try:
        return value.decode("utf-8-sig"), "the text is empty"
    except UnicodeDecodeError as error:
        return "", f"byte {error.start}: the text is not valid UTF-8"


def _rows(sentences: list[Sentence], complaint: str) -> list[tuple[object, ...]]:
    rows = [
        (number, sentence.accepted, *_word_values(word), None)
        for number, sentence in enumerate(sentences, 1)
        for word in sentence.words
    ]
    return rows or [(*[None] * (len(_COLUMNS) - 1), complaint)]


def _parse_batch(parser: Parser, batch: pyarrow.RecordBatch) -> pyarrow.RecordBatch:
    texts, complaints = zip(*map(_decode, batch.column(0).to_pylist()), strict=True)
    # Spark already runs a worker on each core.
    groups = list(map(_rows, parser.parse_batch(texts, threads=1), complaints))
    origins = pyarrow.array([index for index, rows in enumerate(groups) for _ in rows])
    columns = zip(*(row for rows in groups for row in rows), strict=True)
    own = [
        pyarrow.array(values, kind) for values, (_, _, kind) in zip(columns, _COLUMNS, strict=True)
    ]
    kept = [column.take(origins) for column in batch.columns[1:]]
    names = batch.schema.names[1:] + [name for name, _, _ in _COLUMNS]
    return pyarrow.RecordBatch.from_arrays(kept + own, names=names)
