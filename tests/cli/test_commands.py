import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest

from support.command import BEAM

STANDARD = [
    "M_peak",
    "M_y",
    "M_u",
    "phi_y",
    "phi_u",
    "mu_phi",
    "theta_norm",
    "theta_y",
    "theta_u",
    "theta_pl",
    "L_pl",
    "rho_b",
]
PLUGIN = """
import attrs, numpy as np, rcframe

@attrs.frozen
class Parabola:
    concrete: rcframe.Concrete
    confinement: rcframe.Confinement | None
    eps_0: float = 0.002

    def stress(self, strain):
        x = np.clip(strain / self.eps_0, 0, 2)
        return self.concrete.fc * x * (2 - x)

class Study:
    "A stranger's study."
    def checks(self):
        yield rcframe.Check("right", 2.0, 2.01, 0.01)
        yield rcframe.Check("wrong", 2.0, 2.5, 0.01)

@rcframe.hookimpl
def rcframe_concrete_laws():
    return {"my_parabola": Parabola}

@rcframe.hookimpl
def rcframe_validation_studies():
    return {"mine": Study}
"""


def test_json_has_the_documented_columns_with_null_for_what_a_model_lacks(cli):
    outcome = cli.run(BEAM + "  zhou: {formula: zhou_2010}\nsweep: {member.concrete.fc: [70]}")
    analysis, formula = outcome.rows
    assert outcome.status == 0
    assert list(analysis)[:19] == [
        "case",
        "model",
        "member.concrete.fc",
        "status",
        "message",
        "warnings",
        "failure",
        *STANDARD,
    ]
    assert (analysis["failure"], analysis["theta_u"], analysis["warnings"], formula["M_peak"]) == (
        "moment_drop",
        None,
        [],
        None,
    )


def test_csv_and_the_table_label_the_units_that_people_use(cli):
    (row,) = csv.DictReader(io.StringIO(cli.run(BEAM, "--format", "csv").out))
    assert (float(row["M_peak [kN*m]"]), float(row["phi_u [1/m]"])) == pytest.approx(
        (1114.0, 0.02724), rel=2e-4
    )
    assert row["theta_u [rad]"] == ""
    table = cli.run(BEAM, "--format", "table").out
    assert all(word in table for word in ("kN·m", "1/m", "1114", "0.02724"))


def test_explain_prints_terms_with_their_equations(cli):
    out = cli.run(BEAM + "  zhou: {formula: zhou_2010}", "--format", "table", "--explain").out
    assert f"= {0.005 * 70**0.58:.6g}" in out
    assert "Eq. 5a" in out


def test_init_writes_a_working_recipe_and_never_overwrites(cli):
    assert [
        cli(*command).status
        for command in (["init"], ["check", "recipe.yaml"], ["run", "recipe.yaml"])
    ] == [0, 0, 0]
    Path("recipe.yaml").write_text("mine")
    assert (cli("init").status, Path("recipe.yaml").read_text()) == (2, "mine")


def test_list_show_and_bibtex(cli):
    listed = {(e["kind"], e["name"]): e for e in cli("list", "--format", "json").rows}
    assert listed["concrete", "mander"]["package"] == "rcframe"
    shown = cli("show", "mander", "--plot", "law.svg", "--set", "fc=50", "--set", "pressure=2").out
    assert all(words in shown for words in ("eps_co", "Range: fc", "recalled", "1988"))
    assert "<svg" in Path("law.svg").read_text()
    assert "did you mean 'mander'" in cli("show", "mandr").err
    cli.run(BEAM, "--bibtex", "used.bib")
    assert "@article{attard_setunge_1996," in Path("used.bib").read_text()
    assert "mander" not in Path("used.bib").read_text()


def test_a_single_file_plugin_works_with_jobs_schema_and_validate(cli):
    Path("my_law.py").write_text(PLUGIN)
    recipe = (
        BEAM.replace("attard_setunge", "my_parabola")
        + "sweep: {models.attard.concrete.eps_0: {from: 0.002, to: 0.003, count: 9}}"
    )
    assert cli.run(recipe).status == 2
    serial, parallel = (cli.run(recipe, "--plugin", "my_law.py", "--jobs", jobs) for jobs in (1, 2))
    assert (serial.status, len({row["phi_u"] for row in serial.rows})) == (0, 9)
    assert parallel.out == serial.out
    assert "my_parabola" in cli("schema", "--plugin", "my_law.py").out
    validated = cli("validate", "mine", "--plugin", "my_law.py", "--format", "json")
    assert (validated.status, [row["verdict"] for row in validated.rows]) == (1, ["ok", "FAILED"])


@pytest.mark.parametrize(
    ("source", "status", "words"),
    [
        ("import no_such_module", 2, "ModuleNotFoundError"),
        (PLUGIN.replace("@rcframe.hookimpl", ""), 2, "@rcframe.hookimpl"),
        (
            PLUGIN.replace("concrete_laws", "concrete_law"),
            0,
            "did you mean 'rcframe_concrete_laws'",
        ),
        (PLUGIN.replace("my_parabola", "mander"), 0, "more than one plugin"),
    ],
)
def test_a_faulty_plugin_file_is_named(cli, source, status, words):
    Path("faulty.py").write_text(source)
    outcome = cli.run(BEAM, "--plugin", "faulty.py")
    assert outcome.status == status
    assert "faulty.py" in outcome.err
    assert words in outcome.err


def test_help_loads_no_heavy_library():
    script = "import sys, rcframe.cli.commands; print(*{'numpy', 'numba', 'pandas', 'pint', 'matplotlib'} & set(sys.modules))"
    assert (
        subprocess.run(
            [sys.executable, "-c", script], capture_output=True, text=True, check=True
        ).stdout
        == "\n"
    )


@pytest.mark.parametrize(
    ("reference", "is_written"),
    [('"Doe (2020)"', False), ('rcframe.Reference("doe_2020", "Doe, J.", 2020)', True)],
)
def test_a_plugins_source_is_in_the_bibtex_or_else_a_note_says_why(cli, reference, is_written):
    Path("p.py").write_text(PLUGIN.replace("= 0.002", f"= 0.002\n    reference = {reference}"))
    recipe = BEAM.replace("attard_setunge", "my_parabola")
    told = cli.run(recipe, "--plugin", "p.py", "--bibtex", "used.bib").err
    assert ("Doe" in Path("used.bib").read_text()) == is_written
    assert ("my_parabola cites in plain text" in told) != is_written


def test_a_steel_law_is_drawn_for_the_diameter_that_is_set(cli, monkeypatch):
    drawn = []
    monkeypatch.setattr("rcframe.cli.plot_law.draw_law", lambda _, material, end: drawn.append(end))
    for bar in ("1 in", "1.41 in"):
        cli(
            "show",
            "caltrans",
            "--plot",
            "law.svg",
            "--set",
            f"diameter={bar}",
            "--set",
            "eps_su=0.12",
        )
    assert drawn == [0.09, 0.06]  # Caltrans's reduced ultimate strains, to #10 and from #11


def test_help_cuts_no_summary_short(cli):
    assert "...\n" not in cli("--help").out.partition("Commands:")[2]


@pytest.mark.parametrize("is_absolute", [False, True])
def test_a_new_plugin_is_told_a_path_that_pip_can_install(cli, tmp_path, is_absolute):
    told = cli("new-plugin", tmp_path / "mine" if is_absolute else "mine").err
    place = told.partition("pip install -e ")[2].partition(";")[0]
    assert place != "mine"
    assert Path(place, "pyproject.toml").samefile(tmp_path / "mine/pyproject.toml")


def test_init_writes_the_examples_and_never_overwrites(cli):
    assert cli("init", "--examples").status == cli("check", "examples/building_us.yaml").status == 0
    Path("examples/beam.yaml").write_text("mine")
    assert (cli("init", "--examples").status, Path("examples/beam.yaml").read_text()) == (2, "mine")
