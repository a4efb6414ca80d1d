"""How a command starts and ends. A run without flags skips the parser, and nothing else."""

import errno
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from support.command import BEAM


@pytest.mark.parametrize(
    ("recipe", "status"),
    [(BEAM, 0), (BEAM + "sweep: {member.axial_load: [0, 99 MN]}", 1), (BEAM + "modles: 1", 2)],
    ids=["answered", "unanswered", "bad"],
)
def test_it_says_and_ends_as_a_parsed_run_does(cli, recipe, status):
    Path("recipe.yaml").write_text(recipe, encoding="utf-8")
    plain = cli("run", "recipe.yaml")
    assert plain.status == status
    assert plain == cli("run", "recipe.yaml", "--jobs", "1")


@pytest.mark.parametrize(
    ("platform", "error", "status"),
    [
        ("linux", OSError(errno.EPIPE, "Broken pipe"), 1),
        ("win32", OSError(errno.EINVAL, "Invalid argument"), 1),
        ("win32", OSError(errno.EINVAL, "Invalid argument", "a?.yaml"), 2),
    ],
)
def test_a_reader_that_stops_early_is_no_error(cli, monkeypatch, platform, error, status):
    with monkeypatch.context() as patch:
        patch.setattr("rcframe.cli._dispatch", Mock(side_effect=error))
        patch.setattr("rcframe.cli.os", Mock())
        patch.setattr(
            "rcframe.cli.sys", Mock(platform=platform, argv=[], modules=sys.modules, exit=sys.exit)
        )
        outcome = cli("list")
    assert (outcome.status, bool(outcome.err)) == (status, status == 2)
