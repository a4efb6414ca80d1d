"""Plugins that change, clash or fail to load."""

import os
import subprocess
from pathlib import Path

from support.command import BEAM, RCFRAME

LAW = """
import numpy as np, rcframe
PEAK = 30
class Law:
    def stress(self, strain):
        return np.minimum(3e4 * strain, PEAK) * (strain < 0.004)
@rcframe.hookimpl
def rcframe_concrete_laws():
    return {"mine": Law}
"""
SECOND_HOOK = "@rcframe.hookimpl\ndef rcframe_steel_laws():\n    return 1 / 0\n"


def run_installed(modules, *arguments):
    """With `modules` on the path, as a package of version 1.0 whose entry point is `law`."""
    info = Path("site/law-1.0.dist-info")
    info.mkdir(parents=True, exist_ok=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: law\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[rcframe]\nlaw = law\n")
    for name, text in modules.items():
        Path("site", name).write_text(text)
    variables = os.environ | {"PYTHONPATH": "site", "PYTHONDONTWRITEBYTECODE": "1"}
    return subprocess.run([*RCFRAME, *arguments], env=variables, capture_output=True, text=True)


def test_resume_refuses_edited_code_under_the_same_version(cli):
    Path("r.yaml").write_text(BEAM.replace("attard_setunge", "mine") + "plots: {kind: section}")
    modules = {
        "law.py": LAW.replace("PEAK = 30", "from constants import PEAK"),
        "constants.py": "PEAK = 30",
    }
    flags = "run", "r.yaml", "--out", "out", "--resume"
    assert [run_installed(modules, *flags).returncode for _ in range(2)] == [0, 0]
    refused = run_installed({"constants.py": "PEAK = 40"}, *flags)
    assert (refused.returncode, "has changed" in refused.stderr) == (2, True)


def test_a_plugin_that_fails_to_load_leaves_no_model(cli):
    listed = run_installed({"law.py": LAW + SECOND_HOOK}, "list", "concrete", "--format", "json")
    assert ("failed to load" in listed.stderr, '"mine"' in listed.stdout) == (True, False)
    assert "division by zero (law.py, line 12)" in listed.stderr


def test_a_fault_names_the_plugins_own_line(cli):
    recipe = BEAM.replace("attard_setunge", "mine")
    Path("a.py").write_text(LAW.replace("PEAK = 30", "PEAK = rcframe.Reference()"))
    assert "'year' (a.py, line 3)" in cli.run(recipe, "--plugin", "a.py").err
    Path("b.py").write_text(LAW.replace("PEAK)", "np.linalg.inv(PEAK))"))
    outcome = cli.run(recipe, "--plugin", "b.py")
    assert "(b.py, line 6)" in outcome.out + outcome.err


def test_the_advice_for_two_files_of_one_name_can_be_followed(cli):
    for folder, peak in (("a", "30"), ("b", "60")):
        Path(folder).mkdir()
        Path(folder, "law.py").write_text(LAW.replace("30", peak))
    flags = "--plugin", "a/law.py", "--plugin", "b/law.py", "--plugin", Path("a/law.py").resolve()
    assert (
        "write 'a/law.py:mine' or 'b/law.py:mine'"
        in cli.run(BEAM.replace("attard_setunge", "mine"), *flags).err
    )
    weak, strong = (
        cli.run(BEAM.replace("attard_setunge", f"'{f}/law.py:mine'"), *flags).rows[0]["M_peak"]
        for f in "ab"
    )
    assert weak < strong


def test_an_installed_plugin_that_fails_to_import_takes_nothing_down(tmp_path):
    (info := tmp_path / "broken-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: broken\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[rcframe]\nbroken = no_such_module\n")
    (tmp_path / "recipe.yaml").write_text(BEAM)
    done = subprocess.run(
        [*RCFRAME, "run", "recipe.yaml"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert "plugin broken" in done.stderr
    assert "1114" in done.stdout
