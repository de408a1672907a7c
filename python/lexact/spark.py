"""Parses a column of a Spark DataFrame into a row for each word."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise

import numpy
import pyarrow
from pyspark.sql import Column, DataFrame, functions
from pyspark.sql.pandas.types import from_arrow_type
from pyspark.sql.types import BinaryType, NullType, StringType, StructField, StructType

from lexact import Parser

# Rows are parsed this many bytes at a time, since a row for each word is many times larger.
_BATCH_BYTES = 2 << 20
_MAX_TEXT_BYTES = 16 << 20
# Kept values are repeated for each word, and no column of a batch may pass Arrow's 2 GB.
_KEPT_BYTES = 32 << 20


def parse(
    frame: DataFrame,
    column: str = "text",
    *,
    keep: str | Sequence[str] | None = None,
    parser: Parser | None = None,
    rows: str = "words",
    model: str | None = None,
) -> DataFrame:
    """A row for each word of `column`, after the columns in `keep` (by default, all the others).

    `rows` may instead be "entities", "chunks" or "triples", as for `Parser.table`. A null, empty or
    malformed text gives one row that has only those columns and `error`. `model` is short
    for `parser=Parser(model=model)`.
    """
    if parser and model:
        raise ValueError("give `parser` or `model`, not both")
    column = _resolve(frame, column)
    if keep is None:
        keep = [name for name in frame.columns if name != column]
    kept = [_resolve(frame, name) for name in ([keep] if isinstance(keep, str) else keep)]
    parser = parser or Parser(model=model)
    fields = _rows(parser, rows, []).drop_columns(["text_index"]).schema
    own = [StructField(field.name, from_arrow_type(field.type)) for field in fields]
    if not isinstance(frame.schema[column].dataType, StringType | BinaryType | NullType):
        raise TypeError(f"the column {column!r} holds neither strings nor bytes")
    if clashing := [name for name in kept if name.lower() in fields.names]:
        raise ValueError(
            f"the result has its own {clashing[0]!r}; rename that column or set `keep`"
        )

    schema = StructType([frame.schema[name] for name in kept] + own)
    # As bytes, since a Spark string can hold invalid UTF-8, on which Arrow would fail the whole job.
    inputs = frame.select(_named(column).cast("binary").alias("form"), *map(_named, kept))
    return inputs.mapInArrow(partial(_parse_partition, pickle.dumps(parser), rows), schema)


def _resolve(frame: DataFrame, name: str) -> str:
    """The frame's own spelling of a name. Letter case counts only if Spark is set to count it."""
    is_exact = str(frame.sparkSession.conf.get("spark.sql.caseSensitive")).lower() == "true"
    fold = str if is_exact else str.lower
    found = [own for own in frame.columns if fold(own) == fold(name)]
    if not found:
        raise ValueError(f"the DataFrame has no column {name!r}")
    if len(found) > 1:
        raise ValueError(f"{name!r} could be any of the columns {found}")
    return found[0]


def _named(name: str) -> Column:
    return functions.col("`" + name.replace("`", "``") + "`")


@lru_cache(maxsize=1)
def _worker_parser(pickled: bytes) -> Parser:
    """Spark reuses a worker's process, so its tasks share one model."""
    parser: Parser = pickle.loads(pickled)
    return parser


def _parse_partition(
    pickled: bytes, unit: str, batches: Iterable[pyarrow.RecordBatch]
) -> Iterator[pyarrow.RecordBatch]:
    parser = _worker_parser(pickled)
    for batch in batches:
        start, size = 0, 0
        for end, value in enumerate(batch.column(0).to_pylist(), 1):
            size += len(value or b"")
            if size >= _BATCH_BYTES or end == batch.num_rows:
                yield from _parse_batch(parser, batch.slice(start, end - start), unit)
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


def _rows(parser: Parser, unit: str, values: list[bytes | None]) -> pyarrow.Table:
    """The rows of these texts in order, each with the index of its text."""
    decoded = [_decode(value) for value in values]
    # Spark already runs a worker on each core.
    words = pyarrow.table(parser.table([text for text, _ in decoded], threads=1, rows=unit))
    words = words.append_column("error", pyarrow.nulls(len(words), pyarrow.string()))
    with_words = set(words["text_index"].unique().to_pylist())
    errors = [
        {"text_index": index, "error": complaint}
        for index, (text, complaint) in enumerate(decoded)
        # A good text may well have no entity.
        if index not in with_words and (unit == "words" or not text.strip())
    ]
    if not errors:
        return words
    rows = pyarrow.concat_tables([words, pyarrow.Table.from_pylist(errors, words.schema)])
    return rows.sort_by("text_index")


def _parse_batch(
    parser: Parser, batch: pyarrow.RecordBatch, unit: str = "words"
) -> Iterator[pyarrow.RecordBatch]:
    kept = batch.columns[1:]
    sizes = [sum(column.slice(row, 1).nbytes for column in kept) for row in range(len(batch))]
    for words in _rows(parser, unit, batch.column(0).to_pylist()).to_batches():
        names = batch.schema.names[1:] + words.schema.names[1:]
        totals = numpy.cumsum(numpy.take(sizes, words.column(0).to_numpy()))
        cuts = numpy.flatnonzero(numpy.diff(totals // _KEPT_BYTES)) + 1
        for start, end in pairwise([0, *cuts.tolist(), len(words)]):
            origins, *own = words.slice(start, end - start).columns
            repeated = [column.take(origins) for column in kept]
            yield pyarrow.RecordBatch.from_arrays(repeated + own, names=names)
