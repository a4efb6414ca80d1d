"""What a notebook shows."""

import ast
import html
import json
import re

import attrs
import pytest
from matplotlib import pyplot

import rcframe as rc
from support.command import ROOT

MARKUP = "<img src=x>&"
BEAM = rc.Member(
    section=rc.Rectangle("12 in", "24 in"),
    concrete=rc.Concrete(fc=30),
    steel=rc.Steel(fy=500),
    bars={MARKUP: rc.Layer(depth=550, area=1000)},
    axial_load="200 kN",
)
MODEL = rc.Analysis(concrete="parabola", failure="concrete_strain")


@pytest.fixture(autouse=True)
def no_window():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def words(shown):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", shown._repr_html_())).split())


def test_the_example_runs_and_shows_itself():
    cells = json.loads((ROOT / "examples/beam.ipynb").read_text(encoding="utf-8"))["cells"]
    pyplot.close("all")
    names, shown = {}, []
    for cell in (each for each in cells if each["cell_type"] == "code"):
        assert cell["outputs"] == []
        for statement in ast.parse("".join(cell["source"])).body:
            if isinstance(statement, ast.Expr):
                shown.append(words(eval(ast.unparse(statement), names)))
            else:
                exec(ast.unparse(statement), names)
    member, result, formula, study, sheet = shown
    assert "Warnings None." in sheet
    assert "b 304.8 mm, h 609.6 mm" in member
    # Whitney's block: 3 in² · 60 ksi · (21.5 - 1.765) in is 401.4 kN·m.
    assert float(re.search(r"M_peak (\S+) kN·m", result)[1]) == pytest.approx(401.4, rel=0.02)
    assert re.search(r"source .* L_pl \S+ mm", formula)
    assert "3 cases" in study
    assert "M_peak kN·m" in study
    assert len(pyplot.get_fignums()) == 2


def test_a_member_says_what_it_is_in_either_units():
    assert (
        repr(BEAM) == "Member(rectangle, h=609.6 mm, fc=30 MPa, bars=1000 mm², axial_load=200 kN)"
    )
    assert "axial_load 200 kN" in words(BEAM)
    with rc.shown_in("us"):
        assert "b 12 in, h 24 in" in words(BEAM)
    assert "Warning: axial_load = 500 N" in words(attrs.evolve(BEAM, axial_load=500))


@pytest.mark.parametrize("name", ["jacketed_column", "prestressed_girder", "wall", "cyclic_column"])
def test_members_with_parts_show_every_group(name):
    member = rc.load_recipe(ROOT / f"examples/{name}.yaml").study.case(1).member
    assert [layer.name for layer in member.layers if layer.name not in words(member)] == []
    assert len(repr(member)) < 120


def test_a_member_draws_its_outline():
    axes = BEAM.plot()
    axes.figure.canvas.draw()
    assert (axes.dataLim.width, axes.dataLim.height) == pytest.approx((304.8, 609.6))
    assert pyplot.gcf() is axes.figure


def test_a_member_draws_itself_beside_its_curve():
    figure, (left, right) = pyplot.subplots(1, 2)
    assert (BEAM.plot(left), MODEL.run(BEAM).plot(right)) == (left, right)
    assert left.dataLim.height == pytest.approx(609.6)
    assert pyplot.get_fignums() == [figure.number]


def test_the_yield_marker_is_the_corner_of_a_drawn_line():
    result = MODEL.run(BEAM)
    (dotted,) = (line for line in result.plot().lines if line.get_linestyle() == ":")
    assert dotted.get_xydata()[1] == pytest.approx([result.phi_y * 1e3, result.M_y / 1e6])


def test_a_result_shows_its_main_answers_first():
    assert re.search(r"name value unit M_peak \S+ kN·m", words(MODEL.run(BEAM)))


def test_users_text_stays_text():
    sheet = rc.Worksheet(MARKUP, {})
    sheet.term(MARKUP, 2e6, MARKUP, "N*mm")
    sheet.warn(MARKUP)
    assert f"{MARKUP} 2 kN·m {MARKUP}" in words(sheet)
    unanswered = rc.Result(status="no_answer", message=MARKUP)
    for shown in (BEAM, sheet, unanswered, rc.Study(BEAM, {MARKUP: MODEL}).run()):
        assert "<img" not in shown._repr_html_()
        assert MARKUP in words(shown)


def test_long_results_say_what_is_left_out():
    results = rc.Study(BEAM, {"a": MODEL}, sweep={"member.concrete.fc": list(range(20, 90))}).run()
    assert results._repr_html_().count("<tr>") == 1 + 60
    assert "first 60 of 70 rows" in words(results)
