"""The report: what it keeps back, and its controls in headless Chromium."""

import json
import re
import shutil
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

import render

pytestmark = pytest.mark.filterwarnings("ignore::render.RenderWarning")

RELEASED = Path(__file__).parent / "released"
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
    return table.assign(district=table["district"].replace(table["district"][0], MARKUP))


@pytest.fixture(scope="module")
def fit(survey):
    return render.reconstruct(
        survey, covariates="district", end_time="2024-12-02", seed=1, sweeps=40
    )


@pytest.fixture(scope="module")
def telling(fit):
    """The example without its hashes, and with columns that could give people away."""
    table = render.example(ask="hashes")
    days, rows = pd.to_datetime(table["interview_date"]), table.index
    born = pd.Timestamp("1980-01-01") + pd.to_timedelta(rows % 6 * 431, unit="D")
    seeds = fit.nodes["seed"].to_numpy()
    return table.assign(
        as_text=days.dt.strftime("%d %b %Y"),
        as_digits=days.dt.strftime("%d%m%y").astype(int),
        as_seconds=(days - pd.Timestamp(0)).dt.total_seconds(),
        born=born.strftime("%m/%d/%Y"),
        born_serial=(born - pd.Timestamp("1899-12-30")).days,
        origin=seeds,
        origin_number=[int(seed[1:]) for seed in seeds],
        brought_by=fit.nodes["recruiter"].to_numpy(),
        remark=np.select([rows < 9, rows < 18, rows < 99], ["see R007", "on 3/2/24", "ok"], "late"),
        result=np.where(rows < 2, "pos", "neg"),
        flag=(rows < 2).astype(int),
        stage=np.select([rows < 2, rows % 4 == 0], ["acute", "chronic"], "none"),
        score=rows % 5 * 5,
    )


@pytest.fixture(scope="module")
def plain(telling):
    unused = {"own_hash": False, "contact_hashes": False}
    return render.reconstruct(telling, time="interview_date", covariates="born", seed=1, **unused)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a fit's report, and afterwards checks that it logged and requested nothing."""
    page, seen = browser.new_page(viewport={"width": 1280, "height": 800}), []
    page.on("console", lambda message: seen.append(message.text))
    page.on("pageerror", lambda error: seen.append(str(error)))
    page.on("request", lambda asked: asked.url.endswith(".html") or seen.append(asked.url))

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


def embedded(page):
    return json.loads(page.text_content("#data"))


def saved(page, button):
    with page.expect_download() as download:
        button.click()
    return Path(download.value.path()).read_bytes()


def test_the_page_holds_nothing_that_names_a_person(fit, survey, tmp_path):
    assert fit.notes["message"].str.contains("2031-05-06|ZZ9001").sum() == 2
    fit.report(tmp_path / "report.html")
    words = set(re.findall(r"[\w-]+", (tmp_path / "report.html").read_text(encoding="utf-8")))
    secret = survey.drop(columns=["network_size", "age", "district", "hiv"]).stack().dropna()
    assert not words & {*secret.astype(str), "2024-12-02", "age", "hiv"}
    assert {"time_outlier", "degree_zero", "coupon_unknown"} <= words


def test_ids_and_columns_come_only_on_request_and_hashes_never(fit, survey, tmp_path):
    fit.report(tmp_path / "report.html", ids=True, color_by="age")
    words = set(re.findall(r"[\w-]+", (tmp_path / "report.html").read_text(encoding="utf-8")))
    assert {*survey["participant_id"], "age"} <= words
    assert not words & set(survey["own_hash"])
    with pytest.raises(render.InputError, match="ids, coupons or hashes"):
        fit.report(tmp_path / "report.html", ids=True, color_by="own_hash")


def test_dates_in_any_form_are_coloured_with_no_figure(plain, visit):
    names = ["as_text", "as_digits", "as_seconds", "born", "born_serial"]
    page = visit(plain, color_by=names)
    for name in names:
        page.select_option("#colour", name)
        assert re.fullmatch(rf"{name}: (earliest|lowest)\D+", page.inner_text("#legend"))


def test_ids_and_unused_hashes_are_known_by_their_values(plain, telling, visit):
    codes = ["origin", "origin_number", "brought_by", "own_hash", "contact_hash1", "contact_hash5"]
    with pytest.warns(render.RenderWarning, match="look like ids") as caught:
        page = visit(plain, color_by=[*codes, "remark"], outcomes=["origin", "born"])
    assert all(any(f'"{name}"' in str(each.message) for each in caught) for name in codes)
    assert [each["name"] for each in embedded(page)["colourings"]] == ["remark", "born"]
    assert embedded(page)["colourings"][0]["labels"] == ["late", "ok"]
    assert not re.search(r"\b[RK]\d{3,4}\b|20\d\d-\d\d-|\d/\d+/\d", page.inner_text("body"))
    assert not set(re.findall(r"\w+", page.content())) & {*telling["participant_id"], "K1965"}


def test_a_rare_value_cannot_be_found_by_elimination(plain, visit):
    rare = ["result", "flag", "stage"]
    page = visit(plain, color_by=rare, outcomes=rare)
    assert not re.search(
        r"\b(pos|neg|acute)\b", page.inner_text("body") + page.text_content("#data")
    )
    stage, born = embedded(page)["colourings"]
    assert (stage["name"], born["name"]) == ("stage", "born")
    assert Counter(stage["classes"]) == {0: 149, 1: 51}
    assert set(page.locator("#outcomes td:first-child").all_inner_texts()) == {"none"}
    assert not re.search("in the sample\t|by seed's tree", page.inner_text("#outcomes"))


def test_compared_studies_keep_rare_values_back_too(telling, tmp_path):
    table = telling[["participant_id", "brought_by", "network_size", "result", "hiv"]]
    options = {"recruiter": "brought_by", "time": False, "seed": 1, "sweeps": 10, "draws": 2}
    fits = render.reconstruct_each(table.assign(city="A"), by="city", **options)
    fits.report(tmp_path / "page.html", outcomes=["result", "hiv"])
    text = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "hiv = positive" in text
    assert "result" not in text


def test_the_embedded_ties_do_not_tell_who_came_first(plain, tmp_path):
    plain.report(tmp_path / "report.html")
    text = (tmp_path / "report.html").read_text(encoding="utf-8")
    data = json.loads(re.search('json">(.*)</script>', text)[1])
    for ends in [np.reshape(data["pairs"], (-1, 3)), np.reshape(data["draws"][0], (-1, 2))]:
        assert (ends[:, 0] < ends[:, 1]).all()


def test_the_page_opens_with_the_answers(plain, visit):
    page = visit(plain, outcomes="hiv", target=300)
    share = plain.estimate("hiv").set_index("value").loc["positive"]
    opening = page.inner_text("#findings")
    assert f"about {share['estimate']:.0%} (95% interval {share['lower']:.0%} to" in opening
    assert "The target of 300" in opening
    assert not re.search(r"_|\blevel\b", opening)
    assert not re.search(r"2024|\d\d-\d\d-", page.inner_text("body"))
    assert page.locator("#picture").bounding_box()["y"] < 600
    assert f"{share['homophily']:.2f}" in page.inner_text("#outcomes")
    total = plain.forecast(target=300).table["estimate"].iloc[-1]
    assert f"about {total:,.0f} will have enrolled" in page.inner_text("#forecast")
    figures = dict(row.split("\t") for row in page.locator("#recruitment tr").all_inner_texts())
    assert (figures["Coupons issued"], figures["Coupons returned by a recruit"]) == ("600", "195")
    assert float(figures["Network size, median"]) == plain.nodes["degree"].median()
    assert figures["Recruits by seed, range"].endswith(
        f" {plain.nodes['seed'].value_counts().max() - 1}"
    )
    assert "recruiter_variance" in page.inner_text("#statistics")
    assert re.search("hidden ties.*waiting times", page.inner_text("#may"), re.DOTALL)


def test_what_a_warning_or_a_failed_check_touches_may_not_be_reported(plain, visit, tmp_path):
    plain.save(tmp_path / "fit.json")
    stored = json.loads((tmp_path / "fit.json").read_text(encoding="utf-8"))
    checks = {column["name"]: column["values"] for column in stored["tables"]["checks"]}
    checks["passed"][checks["check"].index("waits")] = 0
    (tmp_path / "fit.json").write_text(json.dumps(stored), encoding="utf-8")
    page = visit(render.load(tmp_path / "fit.json"))
    assert "fails 1 of its 4 checks" in page.inner_text("#verdict")
    assert "hidden ties" in page.inner_text("#may")
    assert "waiting times" not in page.inner_text("#may")
    assert "waiting times" in page.inner_text("#in-doubt")


def test_notes_and_methods_are_true_of_the_fit(visit):
    table = render.simulate(n=120, open_days=[1, 3], round_to_days=True, seed=1).table
    table.loc[[20, 30], "degree"] = [999, 0]
    options = {"parameters": {"shape": 1}, "population_size": 5000, "chains": 1, "sweeps": 20}
    page = visit(render.reconstruct(table, seed=1, draws=4, **options))
    assert re.search(
        "code for missing: 999, for 1 respondent.*read as real.*--na-values",
        page.inner_text("#table"),
        re.DOTALL,
    )
    assert "hidden ties" not in page.inner_text("#may")
    assert "hidden ties" in page.inner_text("#never")
    methods = page.inner_text("blockquote")
    for fact in ["about 5,000, within a factor of two", "shape fixed at 1", "with 1 chain "]:
        assert fact in methods
    for fact in ["1 network size was missing", "ran on a clock", "is approximate", "not converge"]:
        assert fact in methods


def test_every_position_of_the_slider_counts_as_pairs_does(plain, fit, visit):
    slide = """() => Array.from({length: 100}, (_, i) => {
        least.value = (i + 1) / 100;
        least.dispatchEvent(new Event("input"));
        return [Number(least.value), shown.textContent.replaceAll(",", "")];
    })"""
    for each in (plain, fit):
        positions = visit(each).evaluate(slide)
        assert len({least for least, _ in positions}) == 100
        for least, said in positions:
            likely = each.pairs["probability"].loc[lambda p, least=least: p >= least]
            assert said.startswith(f"{len(likely) or 'No'} inferred tie")
            assert f"{least:.2f} or more" in said
            assert (
                likely.empty or abs(int(re.search(r"about (\d+)", said)[1]) - likely.sum()) < 0.501
            )


def test_no_pair_reads_as_certain_or_impossible(fit, visit):
    lists = visit(fit).evaluate("""() => Array.from({length: 40}, (_, i) => {
        respondent.selectedIndex = 5 * i;
        respondent.dispatchEvent(new Event("input"));
        return person.textContent;
    }).join()""")
    assert "over 0.99" in lists
    assert not re.search(r"[01]\.00", lists)


def test_the_keyboard_alone_is_enough(fit, visit):
    page = visit(fit)

    def tab_to(name):
        for _ in range(40):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.id") == name:
                return
        pytest.fail(f"Tab never reaches {name}")

    tab_to("next-draw")
    for key in ["Enter", "Shift+Tab", "Shift+Tab", "Enter"]:
        page.keyboard.press(key)
    assert "inferred ties shown" in page.inner_text("#shown")
    assert page.evaluate("document.activeElement.id") == "likely"
    tab_to("picture")
    pictures = [picture(page)]
    for key in ["ArrowRight", "ArrowDown", *"+++"]:
        page.keyboard.press(key)
        pictures.append(picture(page))
    assert len(set(pictures)) == len(pictures)
    in_the_middle = (
        """(c) => c.getContext("2d").getImageData(c.width / 2, c.height / 2, 1, 1).data[3]"""
    )
    assert page.eval_on_selector("#picture", in_the_middle) == 255
    page.keyboard.press("Enter")
    first = page.inner_text("#person")
    tab_to("respondent")
    page.keyboard.press("ArrowUp")
    assert "likeliest hidden ties" in first
    assert page.inner_text("#person") != first


def test_a_respondents_ties_are_in_sight_and_lettered(fit, visit):
    page = visit(fit, ids=True)
    page.evaluate("""() => {
        const pen = picture.getContext("2d"), write = pen.fillText.bind(pen);
        window.letters = {};
        pen.fillText = (text, x, y) => { letters[text] = [x, y]; write(text, x, y); };
    }""")
    for x in range(300, 900, 25):
        page.mouse.click(x, 700)
        if page.inner_text("#person"):
            break
    for part in ("#person", "#picture"):
        box = page.locator(part).bounding_box()
        assert 0 <= box["y"] < box["y"] + box["height"] <= 800
    chosen, *others = re.findall(r"R\d+", page.inner_text("#person"))
    own = fit.pairs[(fit.pairs["from"] == chosen) | (fit.pairs["to"] == chosen)].head(8)
    assert others == list(own["from"].where(own["to"] == chosen, own["to"]))
    picture(page)
    letters = page.evaluate("letters")
    assert page.locator(".badge").all_inner_texts() == list(letters) == list("ABCDEFGH")
    assert len({tuple(place) for place in letters.values()}) == 8


def test_controls_and_picture_agree_after_back(fit, visit, tmp_path):
    page = visit(fit)
    page.fill("#least", "0.6")
    page.select_option("#colour", "wave")
    before = picture(page)
    (tmp_path / "other.html").write_text("<link rel=icon href=data:,>elsewhere")
    page.goto((tmp_path / "other.html").as_uri())
    page.go_back()
    assert picture(page) == before
    assert (page.input_value("#least"), page.input_value("#colour")) == ("0.6", "wave")


def test_numbers_are_coloured_in_order(plain, visit):
    page = visit(plain, color_by=["score", "age"])
    assert page.locator("#legend > span").all_inner_texts() == ["0", "5", "10", "15", "20"]
    page.select_option("#colour", "age")
    ends = [int(end) for end in re.findall(r"up to (\d+)", page.inner_text("#legend"))]
    assert ends == list(plain.nodes["age"].quantile([0.25, 0.5, 0.75], interpolation="lower"))


def test_each_figure_is_saved_with_its_legend(fit, visit):
    page = visit(fit, ids=True, outcomes="hiv")
    page.fill("#least", "0.4")
    page.select_option("#respondent", index=9)
    network, *charts = [
        ElementTree.fromstring(saved(page, button))
        for button in page.get_by_role("button", name="Save SVG").all()[:3]
    ]
    text = "".join(network.itertext())
    assert "0.40 or more" in text
    assert MARKUP in text
    assert not re.search(r"R\d{3}", text)
    n_lines = fit.nodes["recruiter"].count() + (fit.pairs["probability"] >= 0.4).sum()
    assert len(network.findall(".//{*}path")) == n_lines
    for chart in charts:
        assert "95% interval" in "".join(chart.itertext())
    buttons = page.get_by_role("button", name="Save PNG")
    assert buttons.count() == page.locator("figure, canvas").count()
    assert saved(page, buttons.first).startswith(b"\x89PNG")


def test_every_control_works(fit, visit):
    page = visit(fit, ids=True, color_by=["district", "time"])
    assert MARKUP in page.inner_text("#legend")
    pictures = [picture(page)]

    page.fill("#least", "0.3")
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


def test_the_page_fits_a_phone_and_prints(fit, visit):
    page = visit(fit, outcomes="hiv", target=300)
    assert page.locator("#model svg").count() == fit.checks["check"].nunique()
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.set_viewport_size({"width": 642, "height": 900})  # A4, within margins of 2 cm
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") == 642
    assert page.is_hidden("#least")
    assert page.is_visible("#picture")
    assert re.search(r"probability of 0\.\d\d or more", page.inner_text("#network"))
    points = page.evaluate("""() => [...document.querySelectorAll("body *")]
        .filter((each) => each.checkVisibility() && each.firstChild?.nodeValue?.trim())
        .map((each) => {
            const { a, b } = each.getScreenCTM?.() ?? { a: 1, b: 0 };
            return 0.75 * parseFloat(getComputedStyle(each).fontSize) * Math.hypot(a, b);
        })""")
    assert min(points) >= 7


@pytest.mark.parametrize(
    ("release", "name"),
    [
        ("a32a297", "posterior"),
        ("a32a297", "untimed"),
        ("a32a297", "anneal"),
        ("4083914", "posterior"),
    ],
)
def test_a_released_fit_has_a_report(release, name, visit):
    fit = render.load(RELEASED / release / f"{name}.json")
    page = visit(
        fit, outcomes="age", color_by=["age", "coupon_1"][: 2 if release == "a32a297" else 1]
    )
    assert [each["name"] for each in embedded(page)["colourings"]] == ["age"]
    assert "mean age" in page.inner_text("#findings")
    methods = page.inner_text("blockquote")
    assert ("gamma" in methods) == (name != "untimed")
    assert "circles" not in methods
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
    fit.report(tmp_path / "python.html", color_by="age", outcomes="hiv", target=300)
    flags = ["--color-by", "age", "--outcomes", "hiv", "--target", "300"]
    run("render-rds", "report", "fit.json", *flags, cwd=tmp_path)
    options = 'color_by = "age", outcomes = "hiv", target = 300'
    call = f'render::render_report(render::render_load("fit.json"), "r.html", {options})'

    run("Rscript", "-e", call, cwd=tmp_path)
    pages = {(tmp_path / f"{name}.html").read_bytes() for name in ("python", "report", "r")}
    assert len(pages) == 1
