import importlib.metadata
import json
import os
import subprocess
import sys
from pathlib import Path

import lexact
import pytest
from pyspark.sql import SparkSession

REPOSITORY = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def parser():
    return lexact.Parser()


@pytest.fixture(scope="session")
def program():
    return os.environ.get("LEXACT", REPOSITORY / "target/debug/lexact")


@pytest.fixture(scope="session")
def command(program):
    """The JSON that the command prints for a text."""

    def run(text, *flags):
        done = subprocess.run(
            [program, "parse", "--output", "json", *flags],
            input=text.encode(),
            capture_output=True,
            check=True,
        )
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run


@pytest.fixture(scope="session")
def paper():
    return REPOSITORY / "grammars/paper.lag"


@pytest.fixture(scope="session")
def spark():
    os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    session = builder.config("spark.driver.host", "127.0.0.1").getOrCreate()
    yield session
    session.stop()


@pytest.fixture(scope="session")
def installed_command():
    [script] = [file for file in importlib.metadata.files("lexact") if file.stem == "lexact"]
    return script.locate()
