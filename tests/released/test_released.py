"""Each release's programs keep working, and its saved fits open whole.

The folders beside this file are named for the released commits, which wrote them with record.py.
"""

import json
import pickle
import re
from pathlib import Path

import pandas as pd
import pytest
import surface

import render

RELEASES = sorted(path.parent for path in surface.HERE.glob("*/surface.txt"))
TABLES = ["nodes", "edges", "pairs", "parameters", "diagnostics", "trace", "notes"]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@pytest.fixture(scope="module")
def facts(run, repository, tmp_path_factory):
    return surface.facts(run, repository, tmp_path_factory.mktemp("surface"))


def test_each_release_is_recorded():
    assert {"a32a297", "4083914"} <= {path.name for path in RELEASES}


@each_release
def test_every_public_name_is_still_there(release, facts):
    released = (release / "surface.txt").read_text(encoding="utf-8").splitlines()
    assert [fact for fact in released if fact not in facts] == []


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def assert_holds(saved, original):
    """Whatever a later format adds, it loses nothing of the original."""
    for key in ("summary", "settings", "sources"):
        assert saved[key] == original[key]
    for name, columns in original["tables"].items():
        assert all(column in saved["tables"][name] for column in columns), name


def assert_shows(fit, original):
    ids = original["tables"]["nodes"][0]["values"]
    for name in TABLES:
        for column in original["tables"][name]:
            expected, shown = column["values"], getattr(fit, name)[column["name"]]
            if column["type"] == "respondent":
                expected = [ids[row] if row >= 0 else None for row in expected]
            elif unit := {"date": "1D", "datetime": "1s"}.get(column["type"]):
                shown = (pd.to_datetime(shown) - pd.Timestamp(0)) / pd.Timedelta(unit)
            assert [None if pd.isna(cell) else cell for cell in shown] == expected, name
    assert repr(fit) == original["summary"].rstrip()


@each_release
@pytest.mark.parametrize("name", ["posterior", "untimed", "anneal"])
@pytest.mark.parametrize("form", ["json", "pickle"])
def test_a_saved_fit_opens_whole_in_python(release, name, form, tmp_path):
    original = read(release / f"{name}.json")
    if form == "json":
        fit = render.load(release / f"{name}.json")
    else:
        fit = pickle.loads((release / "fits.pickle").read_bytes())[name]
    assert_shows(fit, original)
    assert vars(fit).keys() == vars(render.load(release / f"{name}.json")).keys()
    fit.save(tmp_path / "again.json")
    assert_holds(read(tmp_path / "again.json"), original)

    assert fit.to_igraph().ecount() == len(fit.edges)
    assert fit.augment(pd.read_csv(release / "study.csv", dtype=str))["wave"].notna().all()
    assert fit.plot().axes
    assert "Parameters" in fit._repr_html_()
    assert len(render.evaluate(fit, render.example_edges()).scores) > 0
    if name != "anneal":
        recruitments = (fit.edges["type"] == "recruitment").sum()
        sizes = original["tables"]["draw_sizes"][0]["values"]
        assert [graph.ecount() - recruitments for graph in fit.draws()] == sizes
        assert fit.plot("traces").axes


@each_release
def test_a_saved_fit_opens_whole_in_r(release, run, tmp_path):
    run("Rscript", surface.HERE / "open.R", release, cwd=tmp_path)
    original = read(release / "posterior.json")
    assert_holds(read(tmp_path / "from-json.json"), original)
    # R's frame had types of its own, so the copied columns of nodes may differ.
    del original["tables"]["nodes"]
    assert_holds(read(tmp_path / "from-rds.json"), original)


def test_a_first_release_fit_has_a_structure_with_a_warning():
    fit = render.load(Path(__file__).parent / "a32a297" / "posterior.json")
    with pytest.warns(render.RenderWarning, match="triangles"):
        structure = fit.structure().set_index("statistic")
    expected = fit.statistic(lambda graph: graph.density()).loc[0, "estimate"]
    assert structure.loc["density", "estimate"] == pytest.approx(expected)


def test_of_two_sheets_with_a_study_the_first_is_read_with_a_warning(run, tmp_path):
    """As in a32a297."""
    path = tmp_path / "book.xlsx"
    with pd.ExcelWriter(path) as book:
        render.example().head(12).to_excel(book, sheet_name="final", index=False)
        render.example().head(20).to_excel(book, sheet_name="draft", index=False)
    warning = '"final", was read.*sheet=.*"draft"'
    with pytest.warns(render.RenderWarning, match=warning):
        assert repr(render.check(path)).startswith("12 respondents")
    with pytest.warns(render.RenderWarning) as caught:
        assert len(render.reconstruct(path, seed=1, sweeps=10, draws=0).nodes) == 12
    assert re.search(warning, str(caught[0].message))
    assert "several_sheets" not in render.check(path, sheet="final")["code"].tolist()
    in_r = """withCallingHandlers(
        cat(attr(render::render_check("book.xlsx"), "reading")),
        render_warning = function(warning) cat(conditionMessage(warning))
    )"""
    for command in (["render-rds", "check", path], ["Rscript", "-e", in_r]):
        said = " ".join(run(*command, cwd=tmp_path).split())
        assert "12 respondents" in said
        assert re.search(warning, said)
