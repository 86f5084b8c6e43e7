"""Several studies in one table."""

import pickle

import pandas as pd
import pytest

import render

QUICK = {"seed": 1, "sweeps": 40, "draws": 10}


@pytest.fixture
def stacked(table):
    """Ids start again in each study, whose rows are mixed with the others'."""
    table = table.assign(hiv=[0, 0, 1, 0] * 10)
    parts = [
        table.assign(city="São Paulo", year=2019, size=500),
        table.head(30).assign(city="São Paulo", year=2023, size=900, hiv=0),
        table.head(25).assign(city="Beira", year=2023, size=None),
    ]
    return pd.concat(parts).sample(frac=1, random_state=1)


@pytest.mark.parametrize(
    "size", ["size", {("São Paulo", 2019): 500, ("São Paulo", 2023): 900}], ids=["column", "dict"]
)
def test_each_fit_is_that_of_its_rows_alone(size, stacked, quick, findings):
    fits = render.reconstruct_each(stacked, ["city", "year"], population_size=size, **QUICK)
    groups = stacked.groupby(["city", "year"])
    assert list(fits) == list(groups.groups)
    for key, rows in groups:
        alone = quick(rows, population_size=rows["size"].iloc[0])
        assert findings(fits[key]) == findings(alone)
        assert (fits[key].summary, fits[key].settings) == (alone.summary, alone.settings)
        pd.testing.assert_frame_equal(fits[key].nodes, alone.nodes)


def test_the_tables_stack_and_survive_a_pickle(stacked, tmp_path):
    fits = pickle.loads(pickle.dumps(render.reconstruct_each(stacked, ["city", "year"], **QUICK)))
    with pytest.warns(render.RenderWarning) as caught:
        estimates = fits.estimate(["hiv", "age"])
    assert any('"São Paulo, 2023": Left out' in str(each.message) for each in caught)
    for (city, year), fit in fits.items():
        outcomes = ["age"] if (city, year) == ("São Paulo", 2023) else ["hiv", "age"]
        own = [fit.parameters, fit.structure(), fit.estimate(outcomes)]
        for whole, part in zip([fits.parameters, fits.structure(), estimates], own, strict=True):
            rows = whole[(whole["city"] == city) & (whole["year"] == year)].iloc[:, 2:]
            assert rows.to_csv(index=False) == part.to_csv(index=False)
    fits.report(tmp_path / "page.html", outcomes=["hiv", "age"])
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("hiv = 1", "Mean age", "Not shown for São Paulo, 2023"))
    with pytest.raises(render.InputError, match="absent"):
        fits.estimate("absent")


def test_a_bad_study_and_rows_of_none_are_reported(table):
    stray = table.head(2).assign(group=None)
    data = pd.concat([table.assign(group="a"), table.assign(group="b", id=1), stray])
    with pytest.warns(render.RenderWarning) as caught:
        fits = render.reconstruct_each(data, by="group", **QUICK)
    assert list(fits) == ["a"]
    assert fits.failures["group"].fillna("none").tolist() == ["b", "none"]
    for place, words in enumerate(["rows 41 and 42", "2 rows (row 81, 82"]):
        assert words in fits.failures["message"][place]
        assert words in str(caught[place].message)
    assert list(fits.estimate("age").columns[:4]) == ["group", "outcome", "value", "render_group"]


def test_a_mistake_in_the_call_is_one_error(stacked):
    with pytest.raises(render.InputError, match=r"^There is no method"):
        render.reconstruct_each(stacked, ["city", "year"], method="guess")
    with pytest.raises(render.InputError, match='"Lima", which is no study'):
        render.reconstruct_each(stacked, "city", end_time={"Lima": "2024-12-31"})
    with pytest.raises(TypeError, match="sead"):
        render.reconstruct_each(stacked, "city", sead=1)


def test_the_call_that_check_gives_runs(stacked):
    call = render.check(stacked)["message"][0].splitlines()[1].strip()
    fits = eval(call.replace(")", ", sweeps=10)"), {"render": render, "data": stacked})
    assert sorted(len(fit.nodes) for fit in fits.values()) == [25, 30, 40]


def test_redcaps_rows_give_back_the_users_own_cells(table, quick):
    base = table.assign(event_name="baseline", city="Beira", consent=None)
    screening = table[["id"]].assign(event_name="screening", consent="yes")
    export = pd.concat([screening, base]).sort_values("id", kind="stable")
    for fit in (quick(export), render.reconstruct_each(export, "city", **QUICK)["Beira"]):
        assert fit.nodes["age"].equals(table["age"])
        assert set(fit.nodes["consent"]) == {"yes"}
