import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import render


def test_estimate_gives_a_row_for_each_value_and_group(fit, table):
    with pytest.warns(render.RenderWarning) as caught:
        estimates = fit.estimate(pd.Index(["site", "age"]), by="insured")
    assert any("left out of" in str(each.message) for each in caught)
    assert (
        " ".join(estimates.columns[:8])
        == "outcome value group estimate lower upper n design_effect"
    )
    age = estimates[estimates["outcome"] == "age"].set_index("group")
    assert age.index.tolist() == ["all", "FALSE", "TRUE", "TRUE - FALSE"]
    assert age["sample_mean"].iloc[1:3].tolist() == pytest.approx(
        table.groupby("insured")["age"].mean().tolist()
    )
    assert age.loc["all", ["n", "missing"]].tolist() == [34, 6]
    sites = estimates.query("outcome == 'site' and kind == 'overall'")
    assert set(sites["value"]) == {"north", "south", "São José"}
    assert sites["estimate"].sum() == pytest.approx(1)


def test_augment_has_the_weights_of_the_estimate_and_a_recruiter_for_everyone(quick, table):
    fit = quick(table, population_size=300)
    fit.nodes = fit.nodes.sort_values("degree")
    augmented = fit.augment(table.iloc[::-1])
    assert augmented["weight"].sum() == pytest.approx(300)
    assert np.average(augmented["insured"], weights=augmented["weight"]) == pytest.approx(
        fit.estimate("insured")["estimate"].iloc[1]
    )
    assert augmented["recruiter_used"].tolist() == augmented["recruiter"].fillna(0).tolist()


def test_an_augmented_table_is_read_as_before(fit, quick, table, findings):
    assert findings(quick(fit.augment(table))) == findings(fit)


def test_peers_have_the_users_own_ids(fit, table):
    peers = fit.choose_peers(4, eligible=table.loc[table["insured"], "id"])
    assert peers["name"].dtype == table["id"].dtype
    assert table.set_index("id").loc[peers["name"], "insured"].all()
    pd.testing.assert_frame_equal(peers, fit.choose_peers(4, eligible="insured"))
    rows = pd.Index(fit.nodes["name"]).get_indexer(peers["name"]).tolist()
    reach = [len(set().union(*graph.neighborhood(rows))) for graph in fit.draws()]
    assert peers["reach"].iloc[-1] == pytest.approx(np.mean(reach))


def test_the_plots_show_the_estimate(fit, table):
    estimates = fit.estimate("insured").set_index("value")["estimate"]
    (ax,) = fit.plot("convergence", outcome="insured", value=False).axes
    assert ax.get_ylabel() == "Share with insured = FALSE"
    assert ax.lines[-1].get_xydata()[-1] == pytest.approx([40, estimates["FALSE"]])
    (ax,) = fit.plot("bottleneck", outcome="insured").axes
    assert [len(line.get_xdata()) for line in ax.lines[1:]] == list(
        fit.nodes.groupby("seed").size()
    )
    (ax,) = fit.plot("homophily", outcome="insured").axes
    recruiter = table["recruiter"].map(table.set_index("id")["insured"])
    expected = table["insured"].groupby(recruiter).mean()
    assert list(ax.lines[0].get_ydata()) == pytest.approx(expected.tolist())
    plt.close("all")


def test_a_users_text_is_no_formula_in_a_plot(quick, table):
    fit = quick(table.assign(**{r"$\cost$": np.where(table["insured"], r"$\a$", r"$\b$")}))
    figure = fit.plot("homophily", outcome=r"$\cost$")
    figure.canvas.draw()
    assert figure.axes[0].get_xticklabels()[0].get_text().startswith(r"$\a$")
    plt.close(figure)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"kind": "convergence"}, "needs outcome"),
        ({"outcome": "age"}, "belong to"),
        ({"kind": "bottleneck", "outcome": "site", "value": "east"}, "has no value"),
    ],
)
def test_a_plot_says_what_is_wrong_with_its_outcome(arguments, message, fit):
    with pytest.raises(render.InputError, match=message):
        fit.plot(**arguments)
