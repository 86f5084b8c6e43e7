"""Each function reaches the engine with every argument, and gives back plain values."""

import datetime
import inspect
import logging
import math
import re

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import render

CHAIN = pd.DataFrame(
    {"id": [1, 2, 3], "recruiter": [None, 1, 2], "time": [0, 0.5, 1.25], "degree": [2, 2, 2]}
)


@pytest.mark.parametrize(
    "edges",
    [
        [(1, 3)],
        {(3, 1)},
        np.array([[1, 3]]),
        pd.DataFrame({"to": ["3"], "from": [1.0]}),
        nx.Graph([(1, 3)]),
        igraph.Graph(n=4, edges=[(1, 3)]),
        igraph.Graph.TupleList([("1", "3")]),
    ],
    ids=lambda edges: type(edges).__name__,
)
def test_log_likelihood_equals_the_closed_form(edges):
    # With two coupons, respondent 1 has two ties at risk until 0.5. Then 1 and 2 have one each.
    rate = 0.7
    expected = 2 * math.log(2 * rate) - rate * (2 * 0.5 + 2 * 0.75)
    value = render.log_likelihood(
        CHAIN, edges, distribution="exponential", parameters={"rate": np.float32(rate)}, coupons=2
    )
    assert value == pytest.approx(expected, abs=1e-6)


def test_estimate_parameters_equals_the_closed_form():
    estimates = render.estimate_parameters(CHAIN, [(1, 3)], distribution="exponential", coupons=2)
    assert estimates.set_index("parameter").loc["rate", "estimate"] == pytest.approx(2 / 2.5, 1e-4)


def test_the_engine_takes_every_option_of_the_posterior(quick, table):
    leaves = table.loc[~table["id"].isin(table["recruiter"]) & (table["degree"] > 2), "id"].tolist()
    options = {
        "method": "posterior",
        "distribution": "weibull",
        "prior": "configuration",
        "population_size": np.int64(900),
        "min_probability": 0.01,
        "seed": 2**53 - 1,
        "chains": 2,
    }
    fit = quick(
        table,
        id="id",
        recruiter="recruiter",
        time="date",
        degree="degree",
        coupons=3,
        na_values=[999, "refused"],
        end_time=datetime.date(2025, 6, 1),
        coupon_expiry=400,
        skip_closed_days=False,
        strict=False,
        parameters={"shape": 1.25},
        covariates=pd.Index(["site", "age"]),
        known_ties=[leaves[:2]],
        known_non_ties=pd.DataFrame([leaves[1:3]]),
        **options,
    )
    assert {name: fit.settings[name] for name in options} == options
    assert fit.parameters.set_index("parameter").loc["shape", "estimate"] == 1.25
    assert set(fit.edges.query("type == 'known'")[["from", "to"]].iloc[0]) == set(leaves[:2])
    assert fit.pairs["probability"].min() >= 0.01


def test_the_engine_takes_every_option_of_annealing(table):
    options = {"likelihood": "recruiter", "iterations": 2, "anneal_steps": 500, "seed": 4}
    options |= {"prior": "erdos_renyi", "tie_probability": 0.3, "cooling": "linear"}
    fit = render.reconstruct(
        table, method="anneal", initial_parameters={"shape": 1, "rate": 0.1}, **options
    )
    assert {name: fit.settings[name] for name in options} == options
    assert fit.pairs["probability"].isna().all()
    with pytest.raises(render.InputError, match="no draws"):
        fit.draws()


def test_time_false_leaves_the_times_out(quick, table):
    assert "rate" not in quick(table, time=False).parameters["parameter"].tolist()


def test_a_drawn_seed_repeats_the_fit(quick, table, findings):
    fit = quick(table, seed=None)
    assert findings(quick(table, seed=fit.settings["seed"])) == findings(fit)


@pytest.mark.parametrize(
    "option",
    [
        {"distribution": "cauchy"},
        {"chains": 0},
        {"chains": 1.5},
        {"seed": "one"},
        {"seed": 2**70},
        {"min_probability": math.nan},
        {"population_size": object()},
        {"progress": "yes"},
        {"known_ties": 3},
    ],
    ids=str,
)
def test_a_bad_option_is_an_input_error_that_names_it(option, quick, table):
    with pytest.raises(render.InputError, match=next(iter(option))) as raised:
        quick(table, **option)
    assert isinstance(raised.value, ValueError)
    assert "java." not in str(raised.value)


def test_check_lists_errors_without_raising(table):
    table.loc[30, "degree"] = -1
    notes = render.check(table)
    assert list(notes.columns) == ["code", "id", "message"]
    assert notes["code"].str.startswith("error_").any()


def test_a_repair_warns_at_the_callers_line_and_is_noted(table):
    table.loc[30, "degree"] = 0
    with pytest.warns(render.RenderWarning) as warnings:
        fit = render.reconstruct(table, sweeps=40)
    assert {warning.filename for warning in warnings} == {__file__}
    assert table.loc[30, "id"] in fit.notes["id"].dropna().tolist()


def test_compare_distributions_weighs_all_five(table):
    comparison = render.compare_distributions(table.head(20), seed=5, sweeps=20)
    assert comparison["distribution"].nunique() == 5
    assert comparison["weight"].sum() == pytest.approx(1)
    assert comparison.attrs["seed"] == 5


def test_simulate_runs_one_study_on_any_form_of_a_network(tmp_path):
    graph = nx.karate_club_graph()
    edges = pd.DataFrame(graph.edges, columns=["from", "to"])
    edges.to_csv(tmp_path / "edges.csv", index=False)
    forms = [graph, igraph.Graph(list(graph.edges)), list(graph.edges), tmp_path / "edges.csv"]
    first = render.simulate(edges, 15, seeds=2, seed=1)
    for form in forms:
        assert render.simulate(form, 15, seeds=2, seed=1).table.to_csv() == first.table.to_csv()
    node = dict(zip(first.table["id"], first.table["network_node"].astype(int), strict=True))
    assert len(first.edges) == graph.subgraph(node.values()).number_of_edges()


def test_the_engine_takes_every_option_of_simulate():
    study = render.simulate(
        n=30,
        population_size=300,
        mean_degree=10,
        clustering=0.1,
        seeds=2,
        seed_times=np.array([0, 1]),
        coupons=4,
        distribution="exponential",
        parameters={"rate": 0.02},
        idle=0.05,
        degree_noise=0.2,
        degree_heaping=True,
        round_to_days=True,
        seed=8,
    )
    assert (len(study.table), study.seed, set(study.table["coupons"])) == (30, 8, {4})
    entries = study.table.loc[study.table["recruiter"].isna(), "time"]
    assert entries.max() - entries.min() == pd.Timedelta(days=1)


def test_a_study_that_dies_out_warns():
    with pytest.warns(render.RenderWarning, match="died out"):
        render.simulate(nx.star_graph(30), 20, seeds=1, coupons=1, seed=1)


def test_evaluate_agrees_with_a_count_by_hand(quick):
    fit, truth = quick(render.example()), render.example_edges()
    true = {frozenset(pair) for pair in truth[["from", "to"]].to_numpy()}
    inferred = fit.edges.query("type == 'inferred'")[["from", "to"]].to_numpy()
    scores = render.evaluate(fit, truth).scores.set_index("measure")
    right = [frozenset(pair) in true for pair in inferred]
    assert scores.loc["precision", "fit"] == pytest.approx(np.mean(right))


def test_no_log_holds_the_data_or_the_token(quick, table, caplog):
    with caplog.at_level(logging.DEBUG):
        quick(table)
    assert caplog.text == ""


def test_options_are_real_documented_keywords_with_no_default_of_their_own():
    documented = set(re.findall(r"^\s+(\w+): ", render.reconstruct.__doc__, re.MULTILINE))
    for function in (render.reconstruct, render.check, render.compare_distributions):
        _, *options = inspect.signature(function).parameters.values()
        assert {(option.kind.name, option.default) for option in options} == {
            ("KEYWORD_ONLY", None)
        }
        assert {option.name for option in options} <= documented


def test_every_public_name_exists():
    assert all(getattr(render, name).__doc__ for name in render.__all__)
    assert not hasattr(render, "nothing")


def test_a_fits_threads_bound_later_work_on_it(quick, table, tmp_path, monkeypatch):
    fit, sent, run = quick(table, threads=1), [], render._engine.run
    monkeypatch.setattr(
        render._engine, "run", lambda name, given: sent.append(given["threads"]) or run(name, given)
    )
    assert fit.structure().equals(fit.structure(threads=2))
    fit.report(tmp_path / "report.html")
    assert sent == [1, 2, 1]
    with pytest.raises(render.InputError, match="threads must be 1 or more"):
        fit.structure(threads=0)
