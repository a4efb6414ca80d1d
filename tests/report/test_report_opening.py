"""The report gives its answer before its figures and rows."""

from pathlib import Path

from support.command import BEAM
from support.schedule import run_schedule


def test_it_opens_with_what_governs_and_says_each_cause_once(cli, no_figures):
    run_schedule(cli, "--out", "out")
    page = Path("out/report.html").read_text(encoding="utf-8").split("<script")[0]
    opening = page.split("<h2>Summary")[0]
    assert "Governs: C2 (sagging, case 3), with dcr" in opening
    assert "A ratio over 1 in 1 of 7 cases" in opening
    assert "C2 (sagging, case 4), X (sagging, case 6)" in opening
    assert (
        opening.count("check the column by force") == page.count("check the column by force") == 1
    )


def test_a_comparison_opens_with_its_median(cli, no_figures):
    Path("t.csv").write_text("member.shear_span,measured.L_pl\n1000,650\n2000,375\n3000,850")
    recipe = BEAM.split("models:")[0] + "models: {m: {formula: hinge_mattock}}\n"
    cli.run(recipe + "table: {file: t.csv}\ncompare: {output: L_pl}", "--out", "out")
    opening = Path("out/report.html").read_text(encoding="utf-8").split("<h2>")[0]
    assert "m: measured/predicted of L_pl has a median of 2.000 and a CoV of 0.346" in opening
