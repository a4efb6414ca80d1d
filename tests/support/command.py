"""The command line as a user meets it: arguments in; exit status, stdout and stderr out."""

import json
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from rcframe.cli import main

ROOT = Path(__file__).parents[2]
RCFRAME = [sys.executable, "-m", "rcframe"]
BEAM = """\
member:
  section: {shape: rectangle, b: 300, h: 600}
  concrete: {fc: 70}
  steel: {fy: 460}
  bars:
    tension: {depth: 550, ratio: 3 %}
models:
  attard: {concrete: attard_setunge}
"""


def posix_only(reason):
    return pytest.mark.skipif(sys.platform == "win32", reason=reason)


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return json.loads(self.out)


class Command:
    def __init__(self, monkeypatch, capsys):
        self._monkeypatch, self._capsys = monkeypatch, capsys

    def __call__(self, *arguments):
        self._monkeypatch.setattr(sys, "argv", ["rcframe", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit_:
            main()
        return Outcome(exit_.value.code or 0, *self._capsys.readouterr())

    def run(self, recipe, *flags):
        """Save a recipe and run it, with JSON out unless the flags say otherwise."""
        Path("recipe.yaml").write_bytes(recipe if isinstance(recipe, bytes) else recipe.encode())
        return self("run", "recipe.yaml", "--format", "json", *flags)
