"""The tests run against the installed package. SHEEN names the command that gives their expected values."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"


@pytest.fixture(scope="session")
def recordings():
    folder = ROOT.parent / "shared" / "data" / "samples"
    if not folder.is_dir():
        pytest.skip("the reference data is not beside the repository")
    return folder


@pytest.fixture(scope="session")
def command():
    if "SHEEN" not in os.environ:
        pytest.skip("SHEEN does not name the command")

    def run(*arguments):
        line = [os.environ["SHEEN"], *map(str, arguments), "--format", "json"]
        return json.loads(subprocess.run(line, check=True, capture_output=True).stdout)

    return run
