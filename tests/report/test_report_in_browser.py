"""The report as a reader uses it, in a headless Chromium."""

import shutil
from pathlib import Path

import pytest

from support.command import BEAM

NAME = "</script><i>B1</i><!--"
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser")
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)


@pytest.mark.skipif(not CHROMIUM, reason="needs chromium on the PATH")
def test_rows_are_paged_sorted_filtered_and_drawn_offline(cli, no_figures):
    playwright = pytest.importorskip("playwright.sync_api")
    lines = [f"{NAME},30", *(f"B{case},{29 + case}" for case in range(2, 31))]
    Path("t.csv").write_text("\n".join(("name,member.concrete.fc", *lines)))
    recipe = BEAM.replace("tension:", "'<i>low</i>':") + "table: {file: t.csv}\n"
    rows = cli.run(recipe, "--out", "out", "--max-curves", 2).rows
    address, requests, errors = Path("out/report.html").resolve().as_uri(), [], []
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM).new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address)
        names = page.locator("#rows tbody td:nth-child(2)")

        page.click("#next")
        assert names.all_inner_texts() == ["B26", "B27", "B28", "B29", "B30"]
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        assert names.count() == 30
        page.evaluate("dispatchEvent(new Event('afterprint'))")
        assert names.count() == 5
        for _ in ("ascending", "descending"):
            page.click("#rows button:has-text('M_peak')")
        names.first.click()
        assert names.first.inner_text() == "B30"
        assert "--max-curves 30" in page.inner_text("#chosen")

        page.get_by_label("Filter fc").fill("<=31")
        assert names.all_inner_texts() == ["B2", NAME]
        names.last.click()
        assert NAME in page.inner_text("#chosen")
        assert "<i>low</i>" in page.inner_text("#chosen figcaption")
        assert page.locator(".plot").count() == 5

        curve = page.locator(".plot").nth(1)
        curve.locator(".scatterlayer .point").last.hover(force=True)
        assert f"{rows[0]['M_u'] / 1e6:.5g}" in curve.locator(".hovertext").text_content()
    assert (requests, errors) == ([address], [])
