"""Python, R and the shell give one result for one seed, and open each other's fits."""

import inspect
import json
import warnings
from xml.etree import ElementTree

import pandas as pd
import pytest

import render

CASES = {
    "posterior": {
        "seed": 7,
        "sweeps": 60,
        "covariates": "district",
        "population_size": [900, 5000],
    },
    "anneal": {"seed": 7, "method": "anneal", "iterations": 3, "anneal_steps": 5000},
}
FRONT_ENDS = ["python", "r", "shell"]


def brief(data, **options):
    return render.reconstruct(data, seed=1, sweeps=10, **options)


def with_gap(study):
    return study.head(30).assign(network_size=lambda t: t["network_size"].where(t.index != 2))


def with_ids(study, ids):
    return study.assign(participant_id=[*ids, *study["participant_id"][len(ids) :]])


# Calls that warn or fail, given the study and a fit of it. parity.R makes the same ones.
COMPLAINTS = {
    "repair_and_short_run": lambda study, fit: brief(with_gap(study)),
    "unknown_column": lambda study, fit: brief(study.head(30), degree="absent"),
    "option_of_other_method": lambda study, fit: brief(study.head(30), cooling="linear"),
    "stranger_in_known_ties": lambda study, fit: brief(
        study.head(30), known_ties=[("R001", "nobody")]
    ),
    "comparison": lambda study, fit: render.compare_distributions(
        with_gap(study), seed=1, sweeps=10
    ),
    "died_out": lambda study, fit: render.simulate(n=50, idle=1, seed=1),
    "some_strangers": lambda study, fit: fit.augment(with_ids(study, "abcdefg")),
    "only_strangers": lambda study, fit: fit.augment(study.assign(participant_id="x")),
    "no_id_column": lambda study, fit: fit.augment(study.iloc[:, 1:]),
    "ambiguous_edges": lambda study, fit: brief(
        {"nodes": [3, 1, 2], "degree": [4, 4, 4], "edges": {"node1": [1, 1], "node2": [2, 3]}}
    ),
}


@pytest.fixture(scope="module")
def folder(run, repository, tmp_path_factory):
    """Holds FRONT_END-CASE.json, each from its own form of the table and its own thread count."""
    folder = tmp_path_factory.mktemp("parity")
    table = render.example(ask=["hashes", "enrolled"])
    table = table.replace({"district": {table["district"][0]: "São José"}})
    table.to_csv(folder / "study.csv", index=False)
    (folder / "cases.json").write_text(json.dumps(CASES))
    for case, options in CASES.items():
        render.reconstruct(table, threads=1, **options).save(folder / f"python-{case}.json")
        flags = [
            f"--{name.replace('_', '-')}={str(value).strip('[]').replace(' ', '')}"
            for name, value in options.items()
        ]
        run("render-rds", "reconstruct", "study.csv", "--out", case, *flags, cwd=folder)
        (folder / case / "fit.json").rename(folder / f"shell-{case}.json")
    run("Rscript", repository / "tests" / "parity.R", cwd=folder, TZ="Pacific/Auckland")
    return folder


def assert_same(first, second):
    for name in ("edges", "pairs", "parameters", "diagnostics", "trace", "checks"):
        pd.testing.assert_frame_equal(getattr(first, name), getattr(second, name), check_exact=True)
    columns = ["name", "recruiter", "degree", "wave", "seed", "ties_in_sample", "district"]
    pd.testing.assert_frame_equal(first.nodes[columns], second.nodes[columns], check_exact=True)
    assert first.summary == second.summary


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("front_end", ["r", "shell"])
def test_the_result_is_that_of_python(front_end, case, folder):
    ours = render.load(folder / f"python-{case}.json")
    assert (ours.edges["type"] == "inferred").any()
    assert_same(render.load(folder / f"{front_end}-{case}.json"), ours)


@pytest.mark.parametrize("front_end", FRONT_ENDS)
def test_r_sees_in_a_saved_fit_what_python_sees(front_end, folder):
    fit = render.load(folder / f"{front_end}-posterior.json")
    seen = json.loads((folder / f"seen-{front_end}.json").read_text(encoding="utf-8"))
    assert seen["from"] == fit.pairs["from"].tolist()
    assert seen["probability"] == pytest.approx(fit.pairs["probability"].tolist(), rel=1e-12)
    assert seen["passed"] == fit.checks["passed"].tolist() != []
    assert seen["district"] == fit.nodes["district"].tolist()
    structure = fit.structure().set_index("statistic")
    assert seen["structure"] == pytest.approx(structure.to_numpy().T.ravel().tolist())
    written = pd.read_csv(folder / "posterior" / "structure.csv", index_col="statistic")
    assert written.to_numpy() == pytest.approx(structure.to_numpy())
    transitivity = fit.statistic(lambda graph: graph.transitivity_undirected())
    assert seen["transitivity"] == pytest.approx(transitivity.loc[0, "estimate":"upper"].tolist())


@pytest.mark.parametrize("case", COMPLAINTS)
def test_r_warns_and_fails_as_python_does(case, folder):
    study, fit = pd.read_csv(folder / "study.csv"), render.load(folder / "python-posterior.json")
    errors = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            COMPLAINTS[case](study, fit)
        except render.InputError as error:
            errors.append(["error", str(error)])
    raised = [["warning", str(w.message)] for w in caught if w.category is render.RenderWarning]
    assert raised + errors
    assert raised + errors == json.loads((folder / "complaints.json").read_text("utf-8"))[case]


def test_a_fit_that_passed_through_r_is_unchanged(folder):
    assert (folder / "resaved.json").read_bytes() == (folder / "python-posterior.json").read_bytes()


def test_simulate_gives_one_study(run, folder):
    flags = "--together 0.7 --degree-exponent 0.3 --open-days 1,2,4 --daily-capacity 3"
    flags += " --closures 7,13 --late-seeds --coarse-heaping --n 50 --seed 3 --out simulated"
    run("render-rds", "simulate", *flags.split(), cwd=folder)
    site = {"open_days": [1, 2, 4], "daily_capacity": 3, "closures": [7, 13], "late_seeds": True}
    habits = {"together": 0.7, "degree_exponent": 0.3, "coarse_heaping": True}
    study = render.simulate(n=50, seed=3, **site, **habits).table
    assert set(study["time"].astype(int) % 7) == {0, 1, 3}
    for path in ("r-simulated.csv", "simulated/table.csv"):
        other = pd.read_csv(folder / path, dtype={"id": str, "recruiter": str})
        assert other["recruiter"].fillna("").tolist() == study["recruiter"].fillna("").tolist()
        assert other["time"].tolist() == pytest.approx(study["time"].tolist(), rel=1e-12)


def test_a_forecast_is_the_same_everywhere(run, folder):
    plans = {"three days": {"add_seeds": 5, "open_days": [1, 2, 3]}, "fewer": {"coupons": 1}}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the fit was too short to converge
        ours = render.load(folder / "python-posterior.json").forecast(
            days=10, target=260, daily_capacity=9, closed_days="2024-02-16", plans=plans
        )
    assert ours.plans["gain"].min() < 0
    flags = "--days 10 --target 260 --daily-capacity 9 --closed-days 2024-02-16 --out forecast"
    others = ["--plans", "three days: add-seeds=5, open_days=1,2,3", "--plans=fewer:coupons=1"]
    said = run(
        "render-rds", "forecast", "python-posterior.json", *flags.split(), *others, cwd=folder
    )
    assert ours.summary in said
    for prefix in ("r-", "forecast/"):
        for name, table in [("forecast", ours.table), ("plans", ours.plans)]:
            dates = list(table.select_dtypes("datetime"))
            theirs = pd.read_csv(folder / f"{prefix}{name}.csv")
            theirs[dates] = theirs[dates].apply(pd.to_datetime)
            pd.testing.assert_frame_equal(theirs, table, check_dtype=False)
    chart = ElementTree.parse(folder / "forecast" / "forecast.svg")
    assert len(chart.findall("{*}polygon")) == 3


def test_the_functions_have_the_same_arguments(folder):
    in_r = json.loads((folder / "arguments.json").read_text())
    for name, arguments in in_r.items():
        in_python = inspect.signature(getattr(render, name)).parameters
        named = set(arguments) - {"..."}
        # In R, these take the options that they share with render_reconstruct through the dots.
        forwards = name in (
            "check",
            "reconstruct_each",
            "log_likelihood",
            "estimate_parameters",
            "compare_distributions",
        )
        through_dots = set(in_r["reconstruct"]) & set(in_python) if forwards else set()
        assert named | through_dots == set(in_python), name
