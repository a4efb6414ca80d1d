"""The wheel, and plugins beside it, in a clean environment outside the checkout."""

import json
import shutil
import tomllib
import zipfile

import pytest

from support.command import ROOT, posix_only
from support.environment import Environment

pytestmark = posix_only("the environment is made of symbolic links")
KINDS = ("concrete", "steel", "criterion", "formula", "shape")


def pyproject(folder):
    return tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))


def build_with(run, projects, command, *arguments):
    """Run pip with the build tools that the projects name, fetched once and not once a build."""
    needs = sorted({n for each in projects for n in pyproject(each)["build-system"]["requires"]})
    tools = run.folder / "tools" / "+".join(needs)
    if not tools.exists():
        run.module("pip", "install", "--target", tools, *needs)
    run.module("pip", command, "--no-build-isolation", *arguments, PYTHONPATH=str(tools))


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The wheel with only the libraries that it declares, after a first run."""
    run = Environment(tmp_path_factory.mktemp("clean"))
    run.borrow("pip", "pytest", *pyproject(ROOT)["project"]["dependencies"])
    build_with(run, [ROOT], "wheel", "--no-deps", ROOT)
    (run.wheel,) = run.folder.glob("rcframe-*.whl")
    run.module("pip", "install", "--no-index", run.wheel)
    run("rcframe", "init")
    run.first = run("rcframe", "run", "recipe.yaml")
    return run


def test_the_wheel_holds_the_engine_the_built_ins_and_the_examples_alone(installed):
    tops = {
        name.split("/")[0]
        for name in zipfile.ZipFile(installed.wheel).namelist()
        if "dist-info" not in name
    }
    assert tops == {
        "rcframe",
        "rcframe_examples",
        *(f"rcframe_plugins_{name}" for name in ("attard", "classic", "ec2", "formulas")),
    }


def test_the_environment_has_no_library_that_the_wheel_does_not_declare(installed):
    script = "from importlib.util import find_spec as f; print(f('dask'), f('hypothesis'), f('hatchling'))"
    assert installed("python", "-c", script).stdout == "None None None\n"


def test_the_kernel_compiles_once_and_says_so(installed):
    first, second = installed.first, installed("rcframe", "run", "recipe.yaml")
    assert first.stderr.count("compiling") == 1
    assert (second.stderr, second.stdout) == ("", first.stdout)


def test_a_read_only_install_runs(installed):
    """Files stand where the cache folders would be, which stops even root."""
    shutil.rmtree(blocker := installed.site / "rcframe/kernel/__pycache__", ignore_errors=True)
    blocker.touch()
    homes = {"HOME": str(blocker), "XDG_CACHE_HOME": str(blocker), "NUMBA_CACHE_DIR": None}
    try:
        done = installed("rcframe", "run", "recipe.yaml", NUMBA_OPT="0", **homes)
    finally:
        blocker.unlink()
    assert "NUMBA_CACHE_DIR" in done.stderr
    assert "moment_drop" in done.stdout


def test_validate_and_the_report_work_from_the_wheel(installed):
    assert "0 failed" in installed("rcframe", "validate").stderr
    installed.rows("recipe.yaml", "--out", "out")
    assert (installed.folder / "out/report.html").exists()


def test_the_manuals_examples_come_with_the_wheel(installed):
    installed("rcframe", "init", "--examples")
    assert {row["status"] for row in installed.rows("examples/building_eu.yaml")} == {"ok"}


def test_new_plugins_and_the_example_install_run_and_pass_their_tests(installed):
    folders = [f"my_{kind}" for kind in KINDS]
    for kind, folder in zip(KINDS, folders, strict=True):
        installed("rcframe", "new-plugin", folder, "--kind", kind)
    shutil.copytree(ROOT / "plugins/example", installed.folder / "example")
    projects = [installed.folder / folder for folder in (*folders, "example")]
    build_with(installed, projects, "install", *projects)
    for folder in (*folders, "example"):
        rows = installed.rows(f"{folder}/compare.yaml")
        assert (rows[0]["model"], rows[0]["status"]) == (folder, "ok")
        assert 0.005 < rows[0]["theta_norm"] < 0.1
        assert " passed" in installed.module("pytest", within=folder).stdout
    listed = json.loads(installed("rcframe", "list", "--format", "json").stdout)
    origins = {entry["name"]: (entry["package"], entry["version"]) for entry in listed}
    assert (origins["popovics"], origins["my_steel"]) == (
        ("rcframe-example", "1.0.0"),
        ("rcframe-my-steel", "0.1.0"),
    )


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_an_install_from_a_git_url_runs(installed):
    build_with(
        installed, [ROOT], "install", "--no-deps", "--force-reinstall", f"git+{ROOT.as_uri()}"
    )
    assert "moment_drop" in installed("rcframe", "run", "recipe.yaml", NUMBA_OPT="0").stdout
