"""What can be done with a fit."""

import json
import pickle
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import render

TABLES = ["edges", "pairs", "nodes", "parameters", "diagnostics", "trace", "notes"]


def named_edges(graph):
    return {frozenset(graph.vs[edge.tuple]["name"]) for edge in graph.es}


def test_both_graphs_hold_the_edges_and_their_attributes(fit):
    graph, other = fit.to_igraph(), fit.to_networkx()
    edges = {frozenset(pair) for pair in fit.edges[["from", "to"]].to_numpy().tolist()}
    assert named_edges(graph) == {frozenset(pair) for pair in other.edges} == edges
    assert graph.es["type"] == fit.edges["type"].tolist()
    assert graph.vs["site"][:4] == ["north", "south", "São José", None]
    assert dict(other.nodes(data="wave")) == dict(fit.nodes[["name", "wave"]].to_numpy().tolist())


def test_a_directed_graph_points_from_the_recruiter(fit):
    recruit = fit.nodes.dropna(subset="recruiter").iloc[0]
    graph = fit.to_networkx(directed=True)
    assert graph.edges[recruit["recruiter"], recruit["name"]]["type"] == "recruitment"
    assert not graph.has_edge(recruit["name"], recruit["recruiter"])


def test_the_networkx_graph_can_be_written_for_gephi(fit, tmp_path):
    nx.write_graphml(fit.to_networkx(), tmp_path / "fit.graphml")
    assert nx.read_graphml(tmp_path / "fit.graphml").number_of_edges() == len(fit.edges)


def test_each_draw_is_a_simple_graph_with_every_recruitment(fit):
    recruitments = fit.edges.query("type == 'recruitment'")[["from", "to"]].to_numpy().tolist()
    draws = fit.draws()
    assert len(draws) == 10
    assert len({frozenset(named_edges(graph)) for graph in draws}) > 1
    for graph in draws:
        assert graph.is_simple()
        assert named_edges(graph) >= set(map(frozenset, recruitments))
    best = fit.to_igraph()
    assert all(np.array(best.degree()) <= best.vs["degree"])


def test_graphs_follow_a_sorted_and_extended_nodes_table(fit):
    before = named_edges(fit.draws()[0]), named_edges(fit.to_igraph())
    fit.nodes = fit.nodes.sort_values("age").assign(double=lambda nodes: 2 * nodes["name"])
    draw = fit.draws()[0]
    assert (named_edges(draw), named_edges(fit.to_igraph())) == before
    assert draw.vs["double"] == [2 * name for name in draw.vs["name"]]
    fit.nodes = fit.nodes.head()
    with pytest.raises(render.InputError, match="one row for each respondent"):
        fit.draws()


def test_statistic_gives_the_mean_and_quantiles_over_the_draws(fit):
    counts = [graph.ecount() for graph in fit.draws()]
    (row,) = fit.statistic(igraph.Graph.ecount).itertuples(index=False)
    assert row.statistic == "ecount"
    expected = [np.mean(counts), *np.quantile(counts, [0.025, 0.975])]
    assert [row.estimate, row.lower, row.upper] == pytest.approx(expected)


def test_statistic_takes_several_values_and_counts_the_finite_ones(fit):
    named = fit.statistic(lambda graph: {"n": graph.vcount(), "never": np.nan})
    assert named[["statistic", "draws"]].to_numpy().tolist() == [["n", 10], ["never", 0]]
    assert len(fit.statistic(lambda graph: graph.degree())) == 40


@pytest.mark.parametrize("f", [3, lambda graph: graph, lambda graph: [0] * graph.ecount()])
def test_statistic_refuses_what_cannot_be_summarised(f, fit):
    with pytest.raises(render.InputError, match="f must"):
        fit.statistic(f)


def test_augment_matches_rows_by_id_and_keeps_the_table(fit, table):
    shuffled = table.sample(frac=0.5, random_state=1).assign(wave="mine")
    augmented = fit.augment(shuffled)
    pd.testing.assert_frame_equal(augmented[shuffled.columns], shuffled)
    added = ["render_wave", "seed", "degree_used", "ties_in_sample"]
    assert list(augmented.columns) == [*shuffled.columns, *added, "recruiter_used", "weight"]
    expected = fit.nodes.loc[shuffled.index, ["wave", "seed", "degree", "ties_in_sample"]]
    assert (augmented[added].to_numpy() == expected.to_numpy()).all()


def test_augment_takes_an_id_index_and_polars(fit, table):
    ties = fit.nodes["ties_in_sample"].tolist()
    assert fit.augment(table.set_index("id"))["ties_in_sample"].tolist() == ties
    assert fit.augment(pl.from_pandas(table))["ties_in_sample"].to_list() == ties


def test_augment_speaks_up_about_rows_that_were_not_fitted(fit, table):
    with pytest.warns(render.RenderWarning, match="not in this fit"):
        assert fit.augment(table.assign(id=table["id"] + 1))["wave"].isna().sum() == 1
    with pytest.raises(render.InputError, match="No id"):
        fit.augment(table.assign(id=-table["id"]))
    with pytest.raises(render.InputError, match="no column 'id'"):
        fit.augment(table.drop(columns="id"))


def test_a_pickle_holds_the_whole_fit_under_its_public_name(fit):
    data = pickle.dumps(fit)
    assert b"render._" not in data
    copy = pickle.loads(data)
    for name in TABLES:
        pd.testing.assert_frame_equal(getattr(copy, name), getattr(fit, name))
    assert copy.statistic(igraph.Graph.density).equals(fit.statistic(igraph.Graph.density))


def test_a_saved_fit_opens_whole(fit, table, tmp_path):
    fit.save(tmp_path / "my fit.json")
    loaded = render.load(tmp_path / "my fit.json")
    for name in TABLES:
        pd.testing.assert_frame_equal(getattr(loaded, name), getattr(fit, name), check_dtype=False)
    assert (loaded.settings, repr(loaded)) == (fit.settings, repr(fit))
    assert list(map(named_edges, loaded.draws())) == list(map(named_edges, fit.draws()))
    pd.testing.assert_frame_equal(loaded.augment(table), fit.augment(table))


def test_the_kept_version_1_file_opens():
    engine = Path(__file__).parents[2] / "java" / "engine"
    fit = render.load(engine / "src" / "test" / "resources" / "fit-version-1.json")
    assert fit.to_igraph().vcount() == fit.draws()[0].vcount() == len(fit.nodes) > 0
    assert fit.pairs["probability"].is_monotonic_decreasing


def test_a_cut_off_or_newer_file_is_refused(fit, tmp_path):
    path = tmp_path / "fit.json"
    fit.save(path)
    text = path.read_text(encoding="utf-8")
    path.write_text(text[: len(text) // 2], encoding="utf-8")
    with pytest.raises(render.InputError, match=r"fit\.json"):
        render.load(path)
    path.write_text(json.dumps(json.loads(text) | {"version": 99}))
    with pytest.raises(render.InputError, match="99"):
        render.load(path)


def test_the_notebook_view_shows_the_summary_and_keeps_ids_as_text(quick, table):
    marked = {name: "<b>" + table[name].astype("string") for name in ("id", "recruiter")}
    view = quick(table.assign(**marked))._repr_html_()
    assert "40 respondents" in view
    assert "&lt;b&gt;1" in view
    assert "<b>" not in view
