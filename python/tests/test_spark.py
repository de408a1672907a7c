import lexact.spark
import pyarrow
import pytest
from pyspark.sql import functions

TEXTS = [
    "Zoë can’t come. We’ll wait.",
    "I saw a girl with a telescope.",
    "Go!",
    "The dogs barked at her.",
]


def test_two_workers_give_what_the_command_does(spark, command):
    frame = spark.createDataFrame(list(enumerate(TEXTS)), "id long, text string")
    assert frame.rdd.getNumPartitions() == 2
    rows = sorted(lexact.spark.parse(frame).collect())
    expected = [
        {
            "word_id": word.pop("id"),
            "id": row,
            "sentence_id": number,
            "accepted": each["accepted"],
            "error": None,
        }
        | word
        for row, text in enumerate(TEXTS)
        for number, each in enumerate(command(text), 1)
        for word in each["words"]
    ]
    assert [row.asDict() for row in rows] == expected


def test_bad_rows_are_reported_and_the_rest_are_parsed(spark):
    values = [None, b" \n", b"caf\xe9", b"a\0b", b"Yes"]
    frame = spark.createDataFrame(list(enumerate(values)), "id long, raw binary")
    frame = frame.select("id", functions.col("raw").cast("string").alias("the.body"))
    rows = sorted(lexact.spark.parse(frame, "the.body").collect())
    assert [(row.form, row.error) for row in rows] == [
        (None, "the text is null"),
        (None, "the text is empty"),
        (None, "byte 3: the text is not valid UTF-8"),
        (None, "byte 1: this is binary data, not text"),
        ("Yes", None),
    ]


def test_a_bad_column_is_refused_before_the_job_starts(spark):
    frame = spark.createDataFrame([(1, "a")], "head long, text string")
    with pytest.raises(ValueError, match="its own 'head'"):
        lexact.spark.parse(frame)
    with pytest.raises(TypeError, match="neither"):
        lexact.spark.parse(frame, "head")


def test_one_kept_column_and_the_parsers_extra_columns(spark):
    frame = spark.createDataFrame([(7, "x", "Go!")], "id long, i string, text string")
    words = lexact.spark.parse(frame, keep="id", parser=lexact.Parser(enhanced=True))
    assert words.columns[:2] == ["id", "sentence_id"]
    assert [(row.id, row.deps) for row in words.collect()] == [(7, "0:root"), (7, "1:punct")]


def test_repeating_kept_values_makes_more_batches_not_larger_ones(parser):
    """Together the rows hold over 2 GB, which one column of Arrow cannot."""
    texts, kept = [b"Go! " * 110, None, b"Go"], ["x" * 10_000_000, "y", "z"]
    batch = pyarrow.record_batch({"form": texts, "kept": kept})
    rows = [
        (len(each), each.nbytes, each["kept"][-1].as_py()[0])
        for each in lexact.spark._parse_batch(parser, batch)
    ]
    counts, sizes, last_letters = zip(*rows, strict=True)
    assert (sum(counts), last_letters[-1]) == (222, "z")
    assert max(sizes) < 50_000_000 and sum(sizes) > 2**31


def test_columns_are_found_in_any_letter_case_unless_spark_is_strict(spark):
    frame = spark.createDataFrame([(7, "Go")], "Id long, Text string")
    for words in [lexact.spark.parse(frame), lexact.spark.parse(frame, "TEXT", keep="id")]:
        assert (words.columns[:2], words.first().form) == (["Id", "sentence_id"], "Go")
    with pytest.raises(ValueError, match="any of the columns"):
        lexact.spark.parse(frame.toDF("text", "Text"))
    spark.conf.set("spark.sql.caseSensitive", "true")
    try:
        with pytest.raises(ValueError, match="no column 'text'"):
            lexact.spark.parse(frame)
    finally:
        spark.conf.unset("spark.sql.caseSensitive")
