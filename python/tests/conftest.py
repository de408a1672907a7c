import json
import os
import subprocess
from pathlib import Path

import lexact
import pytest

REPOSITORY = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def parser():
    return lexact.Parser()


@pytest.fixture(scope="session")
def command():
    """The JSON that the command prints for a text."""
    program = os.environ.get("LEXACT", REPOSITORY / "target/debug/lexact")

    def run(text):
        done = subprocess.run(
            [program, "parse", "--output", "json"],
            input=text.encode(),
            capture_output=True,
            check=True,
        )
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run


@pytest.fixture(scope="session")
def paper():
    return REPOSITORY / "grammars/paper.lag"
