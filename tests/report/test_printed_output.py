"""What people read: the table, its notes, messages and the names in figures."""

import sys
from pathlib import Path

import pytest
from matplotlib.figure import Figure

from rcframe.report.figures import fonts
from rcframe.report.terminal import sheets
from rcframe.study.results import Results
from support.command import BEAM

COLUMNS = dict.fromkeys(("case", "model", "status", "message", "warnings", "failure"), "")


def printed(results):
    return "\n".join(line for s in sheets.results_sheets(results) for line in sheets.as_text(s))


def test_warnings_take_one_line_a_cause():
    warnings = [
        ("bars 'top' stretch by 0.12", "ec8_3: fc = 90 is outside its range"),
        ("bars 'ring_2' stretch by 1e-3", "ec8_1: fc = 90 is outside its range"),
        ("bars 'a', 'b' stretch by 1,200", "ec8_3: fc = 95.5 is outside its range"),
    ]
    results = Results(
        COLUMNS, [(n, f"m{n}", "ok", None, w, None) for n, w in enumerate(warnings, 1)]
    )
    text = printed(results)
    assert [line.split()[-1] for line in text.splitlines()[2:5]] == ["1,2", "1,3", "1,2"]
    assert (text.count("stretch"), text.count("outside"), "of 3 rows" in text) == (1, 2, True)
    assert [row[2] for row in sheets.remarks_sheet(results).rows] == ["3", "2", "1"]


@pytest.mark.parametrize(("resultant", "is_shown"), [(3e6, False), (5e6, True)])
def test_the_resultant_is_shown_when_it_differs(resultant, is_shown):
    columns = COLUMNS | {"M_peak": "N*mm", "M_resultant": "N*mm", "M_angle": "rad"}
    text = printed(Results(columns, [(1, "m", "ok", None, (), None, 3e6, resultant, 0.92730)]))
    assert ("M_resultant" in text, "53.13" in text) == (is_shown, is_shown)


def test_every_swept_key_is_in_the_table(cli):
    Path("t.csv").write_text("name,a,b,c,d,e,f,member.section.b\nB1,1,2,3,4,5,6,300\n")
    swept = {
        "section.h": 600,
        "concrete.fc": 40,
        "steel.fy": 500,
        "steel.Es": 2e5,
        "axial_load": "5 kN",
        "shear_span": 2000,
        "bending": "sagging",
    }
    sweep = ", ".join(f"member.{key}: [{value}]" for key, value in swept.items())
    table = cli.run(BEAM + f"table: t.csv\nsweep: {{{sweep}}}", "--format", "table").out
    assert {key.split(".")[-1] for key in swept} | {"name"} <= set(table.splitlines()[1].split())


def test_escape_characters_never_reach_a_terminal(cli, monkeypatch):
    recipe = BEAM.replace("attard:", '"a\\e[2J\\x9b":')
    assert "\x1b" in cli.run(recipe, "--format", "csv").out  # a file keeps the name whole
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    outcomes = [cli.run(recipe, "--format", each, "--explain") for each in ("table", "csv", "json")]
    outcomes += [
        cli("check", "recipe.yaml"),
        cli.run(recipe.replace("attard_setunge", "x")),
        cli("run", "\x1b[2J.yaml"),
    ]
    for outcome in outcomes:
        assert "[2J" in outcome.out + outcome.err
        assert not {"\x1b", "\x9b"} & set(outcome.out + outcome.err)


def test_wide_characters_keep_the_columns_in_line():
    *_, first, second = sheets.as_text(
        sheets.Sheet("", ["name", "x"], [["梁一", "a"], ["beam", "b"]])
    )
    assert (first, second) == ("梁一  a", "beam  b")


def test_a_character_is_drawn_from_whichever_font_has_it():
    """Of matplotlib's own fonts, STIX has this hiragana and DejaVu has not."""
    figure = Figure()
    label = figure.subplots().set_xlabel("の: moment $M$")
    assert fonts.fit_fonts(figure)
    figure.draw_without_rendering()
    assert (len(label.get_fontfamily()), label.get_text()) == (2, "の: moment")


def test_a_character_of_no_font_is_told_once(cli, monkeypatch):
    monkeypatch.setattr(fonts, "_family_with", lambda _: None)
    assert cli.run(BEAM.replace("attard:", "梁:"), "--out", "out").err.count(fonts.MISSING) == 1


@pytest.mark.parametrize(
    ("version", "words"),
    [
        ('"1"', ""),
        ("1.0", ""),
        ('"2"', "upgrade"),
        ("one", "write `version: 1`"),
        ("true", "write"),
    ],
)
def test_the_version_may_be_quoted(cli, version, words):
    outcome = cli.run(f"version: {version}\n{BEAM}")
    assert (outcome.status, words in outcome.err) == (2 * bool(words), True)


def test_a_long_history_tells_its_progress(cli, monkeypatch):
    monkeypatch.setattr("rcframe.analysis.progress.QUIET_SECONDS", 0)
    outcome = cli.run(BEAM.replace("attard_setunge", "mander, history: [0.001 1/m, 0 1/m]"))
    assert "rcframe: history: 0 of 2 curvatures" in outcome.err
