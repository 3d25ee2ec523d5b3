import os
import subprocess
from pathlib import Path

import pytest

CRATES = Path(__file__).parents[2]


@pytest.fixture
def command(tmp_path):
    """Runs the thompson command in the test's folder, and returns all that it printed."""

    def run(*arguments):
        words = [os.environ["THOMPSON_COMMAND"], *map(str, arguments)]
        ran = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
        return ran.stdout + ran.stderr

    return run


@pytest.fixture
def known():
    """The lines of a file of known answers in one of the Rust crates."""
    return lambda crate, name: (CRATES / crate / "tests/data" / name).read_text().splitlines()


@pytest.fixture
def frozen():
    return CRATES / "thompson-cli/tests/data/v1"
