"""The report: what it keeps back, and its controls in headless Chromium."""

import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

import render

pytestmark = pytest.mark.filterwarnings("ignore::render.RenderWarning")

FIRST_RELEASE = Path(__file__).parent / "released" / "a32a297"
MARKUP = '</script><img src=x onerror="console.error(1)">{{data}}$1'
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
OFFLINE += ["--disable-gpu", "--disable-quic", "--no-first-run"]


@pytest.fixture(scope="module")
def survey():
    """Dirty, so that its notes quote ids, coupons and dates."""
    table = render.example(ask="hashes").astype({"interview_date": str})
    table.loc[30, "interview_date"] = "2031-05-06"
    table.loc[40, "network_size"] = 0
    table.loc[150, next(name for name in table if "coupon" in name)] = "ZZ9001"
    return table.assign(district=table["district"].replace(table["district"][0], MARKUP), hiv="pos")


@pytest.fixture(scope="module")
def fit(survey):
    return render.reconstruct(
        survey, covariates="district", end_time="2024-12-02", seed=1, sweeps=40
    )


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a fit's report, and afterwards checks that it logged and requested nothing."""
    page, seen = browser.new_page(), []
    page.on("console", lambda message: seen.append(message.text))
    page.on("pageerror", lambda error: seen.append(str(error)))
    page.on("request", lambda asked: asked.url.endswith("report.html") or seen.append(asked.url))

    def open_report(fit, **options):
        fit.report(tmp_path / "report.html", **options)
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield open_report
    page.close()
    assert seen == []


def picture(page):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.evaluate("document.getElementById('picture').toDataURL()")


def test_the_page_holds_nothing_that_names_a_person(fit, survey, tmp_path):
    assert fit.notes["message"].str.contains("2031-05-06|ZZ9001").sum() == 2
    fit.report(tmp_path / "report.html")
    words = set(re.findall(r"[\w-]+", (tmp_path / "report.html").read_text(encoding="utf-8")))
    secret = survey.drop(columns=["network_size", "age", "district"]).stack().dropna()
    assert not words & {*secret.astype(str), "2024-12-02", "age", "hiv"}
    assert {"time_outlier", "degree_zero", "coupon_unknown"} <= words


def test_ids_and_columns_come_only_on_request_and_hashes_never(fit, survey, tmp_path):
    fit.report(tmp_path / "report.html", ids=True, color_by="age")
    words = set(re.findall(r"[\w-]+", (tmp_path / "report.html").read_text(encoding="utf-8")))
    assert {*survey["participant_id"], "age"} <= words
    assert not words & set(survey["own_hash"])
    with pytest.raises(render.InputError, match="ids, coupons or hashes"):
        fit.report(tmp_path / "report.html", ids=True, color_by="own_hash")


def test_every_control_works(fit, visit):
    page = visit(fit, ids=True, color_by=["age", "time"])
    assert MARKUP in page.inner_text("#legend")
    pictures = [picture(page)]

    page.fill("#least", "0.3")
    likely = fit.pairs["probability"].round(3).loc[lambda p: p >= 0.3]
    assert f"{len(likely)} inferred ties shown" in page.inner_text("#shown")
    assert f"about {round(likely.sum())} " in page.inner_text("#shown")
    pictures.append(picture(page))
    for button, said in [("#next-draw", "Draw 1 of 20"), ("#previous-draw", "Draw 20 of 20")]:
        page.click(button)
        assert said in page.inner_text("#shown")
        pictures.append(picture(page))
    page.select_option("#colour", "time")
    assert "earliest quarter" in page.inner_text("#legend")
    pictures.append(picture(page))
    page.click("#zoom-in")
    pictures.append(picture(page))
    assert len(set(pictures)) == len(pictures)
    page.click("#zoom-reset")
    assert picture(page) == pictures[-2]

    for x in range(100, 900, 25):
        if "in orange" not in page.inner_text("#person"):
            page.click("#picture", position={"x": x, "y": 380})
    chosen, first = re.findall(r"R\d+", page.inner_text("#person"))[:2]
    own = fit.pairs[(fit.pairs["from"] == chosen) | (fit.pairs["to"] == chosen)]
    assert {chosen, first} == set(own.iloc[0][["from", "to"]])


def test_the_page_fits_a_phone_and_prints(fit, visit):
    page = visit(fit)
    assert page.locator("#model svg").count() == fit.checks["check"].nunique()
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.emulate_media(media="print")
    assert page.is_hidden(".controls")
    assert page.is_visible("#picture")


@pytest.mark.parametrize("name", ["posterior", "untimed", "anneal"])
def test_a_first_release_fit_has_a_report(name, visit):
    page = visit(render.load(FIRST_RELEASE / f"{name}.json"))
    assert "inferred tie" in page.inner_text("#shown")
    assert page.is_visible("#least") == (name != "anneal")
    assert not re.search(r"\b(null|NaN|undefined)\b", page.inner_text("main"))


def test_a_lone_respondent_has_a_report(visit):
    lone = pd.DataFrame({"id": ["a"], "recruiter": [None], "degree": [3], "time": [0]})
    assert "1 respondent" in visit(render.reconstruct(lone, seed=1)).inner_text("#table")


def test_a_large_study_shows_a_stated_part(visit):
    table = render.simulate(n=1600, seeds=10, seed=1).table
    page = visit(render.reconstruct(table, time=False, seed=1, sweeps=10, draws=2))
    assert "shows 1,500 of the 1,600 respondents" in page.inner_text("#network")
    assert len(json.loads(page.text_content("#data"))["x"]) == 1500


def test_python_r_and_the_shell_write_one_page(fit, run, tmp_path):
    fit.save(tmp_path / "fit.json")
    fit.report(tmp_path / "python.html", color_by="age")
    run("render-rds", "report", "fit.json", "--color-by", "age", cwd=tmp_path)
    call = 'render::render_report(render::render_load("fit.json"), "r.html", color_by = "age")'
    run("Rscript", "-e", call, cwd=tmp_path)
    pages = {(tmp_path / f"{name}.html").read_bytes() for name in ("python", "report", "r")}
    assert len(pages) == 1
