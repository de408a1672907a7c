import os
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import lexact
import pytest
import spacy

SMALL = Path(__file__).parents[2] / "tests/it/released/format-2.model"


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A folder on the path, as installing `lexact-model-en-small` leaves it."""
    package = tmp_path / "lexact_model_en_small"
    package.mkdir()
    shutil.copy(SMALL, package / "en-small.model")
    monkeypatch.syspath_prepend(tmp_path)
    return tmp_path


def test_an_installed_model_is_found_by_name_and_pickled_whole(site):
    version = lexact.Parser(model=SMALL).model_version
    parser = lexact.Parser(model="en-small")
    assert (parser.model_version, parser.language) == (version, "en")
    component = spacy.blank("en").add_pipe("lexact", config={"model": "en-small"})
    assert component.parser.model_version == version
    shutil.rmtree(site / "lexact_model_en_small")
    assert pickle.loads(pickle.dumps(parser)).model_version == version


def test_the_command_finds_an_installed_model(site):
    path = os.pathsep.join([str(site), *sys.path])
    command = [sys.executable, "-m", "lexact", "model"]
    listed = subprocess.check_output(command, env={**os.environ, "PYTHONPATH": path}, text=True)
    assert f"en-small  {site}" in listed


def test_en_is_built_in_and_an_unknown_name_lists_the_others(parser, site):
    assert lexact.Parser(model="en").model_version == parser.model_version
    with pytest.raises(FileNotFoundError, match=r"named `xx`; the models are: en, .*en-small"):
        lexact.Parser(model="xx")
