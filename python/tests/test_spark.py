import os
import sys

import lexact.spark
import pytest
from pyspark.sql import SparkSession, functions

TEXTS = [
    "Zoë can’t come. We’ll wait.",
    "I saw a girl with a telescope.",
    "Go!",
    "The dogs barked at her.",
]


@pytest.fixture(scope="module")
def spark():
    os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    session = builder.config("spark.driver.host", "127.0.0.1").getOrCreate()
    yield session
    session.stop()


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
