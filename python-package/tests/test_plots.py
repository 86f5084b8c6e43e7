"""The plots hold what the fit holds."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.collections import LineCollection, PathCollection

import render


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def drawn(figure):
    """Renders the figure, since many mistakes show only then, and gives its first axes."""
    figure.savefig(io.BytesIO(), dpi=30)
    return figure.axes[0]


def layers(ax, kind):
    return [layer for layer in ax.collections if isinstance(layer, kind)]


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_the_network_has_an_arrow_a_recruitment_and_darker_dashes_for_likelier_ties(fit):
    ax = drawn(fit.plot())
    inferred = fit.edges.query("type == 'inferred'")
    (dashes,) = layers(ax, LineCollection)
    assert len(ax.patches) == 38
    assert len(dashes.get_segments()) == len(inferred) > 1
    assert np.corrcoef(dashes.get_colors()[:, 3], inferred["probability"])[0, 1] > 0.999
    assert [len(dots.get_offsets()) for dots in layers(ax, PathCollection)] == [38, 2]


def test_the_largest_community_is_part_of_the_network(fit):
    ax = drawn(fit.plot(largest_community=True))
    assert 1 < sum(len(dots.get_offsets()) for dots in layers(ax, PathCollection)) < 40


def test_categories_get_a_colour_each_and_stay_text(fit):
    fit.nodes["site"] = fit.nodes["site"].replace("north", r"$\nothing$")
    ax = drawn(fit.plot(color="site"))
    assert {r"site: $\nothing$", "site: São José", "site: missing"} <= set(legend(ax))
    assert len(np.unique(layers(ax, PathCollection)[0].get_facecolors(), axis=0)) == 4


def test_rare_categories_share_a_colour(fit):
    assert "name: 33 others" in legend(drawn(fit.plot(color="name")))


@pytest.mark.parametrize("column", ["age", "time"])
def test_numbers_and_dates_get_a_colour_bar(column, fit):
    figure = fit.plot(color=column)
    drawn(figure)
    assert figure.axes[1].get_ylabel() == column


def test_waiting_times_go_into_the_users_axes(fit):
    figure, ax = plt.subplots()
    assert fit.plot("waiting_times", ax=ax) is figure
    assert legend(drawn(figure)) == ["Observed", "Fitted gamma"]
    assert ax.get_xlabel() == "Wait (days)"


def test_traces_have_a_panel_a_quantity_and_a_line_a_chain(fit):
    figure = fit.plot("traces")
    assert len(figure.axes) == fit.trace.shape[1] - 2
    assert len(drawn(figure).lines) == fit.trace["chain"].nunique()
    assert any("R-hat" in ax.get_title("left") for ax in figure.axes)


def test_an_annealed_fit_has_all_three_plots(table):
    fit = render.reconstruct(table, method="anneal", iterations=3, anneal_steps=500, seed=1)
    assert "Inferred tie" in legend(drawn(fit.plot()))
    assert len(drawn(fit.plot("waiting_times")).lines) == 2
    assert len(drawn(fit.plot("traces")).lines) == 1


def test_a_lone_respondent_has_a_network_but_no_waiting_times(quick):
    fit = quick(pd.DataFrame({"id": [1], "recruiter": [None], "degree": [2]}))
    assert legend(drawn(fit.plot())) == ["Seed"]
    with pytest.raises(render.InputError, match="no waiting times"):
        fit.plot("waiting_times")


@pytest.mark.parametrize(
    "arguments", [{"kind": "pie"}, {"color": "height"}, {"color": "site", "kind": "traces"}]
)
def test_a_wrong_argument_is_named(arguments, fit):
    with pytest.raises(render.InputError, match=next(iter(arguments))):
        fit.plot(**arguments)


def test_a_crowded_network_shows_only_its_likeliest_ties(quick):
    crowded = quick(render.simulate(n=120, mean_degree=40, seed=1).table, time=False)
    inferred = crowded.edges.loc[crowded.edges["type"] == "inferred", "probability"]

    def drawn(**options):
        return len(crowded.plot(**options).axes[0].collections[0].get_segments())

    assert 0 < drawn() <= 120 < drawn(min_probability=0) == len(inferred)
    assert drawn(min_probability=inferred.median()) == (inferred >= inferred.median()).sum()
    with pytest.raises(render.InputError, match="from 0 to 1"):
        crowded.plot(min_probability=2)


def test_the_bars_count_the_sample_by_week_wave_and_seed(fit):
    def heights(kind):
        return [bar.get_height() for bar in drawn(fit.plot(kind)).patches]

    assert heights("waves") == list(np.bincount(fit.nodes["wave"]))
    assert heights("seeds") == list(fit.nodes["seed"].value_counts() - 1)
    days = pd.to_datetime(fit.nodes["time"])
    assert heights("weeks") == list(np.bincount((days - days.min()).dt.days // 7))
