"""How many respondents the chosen peers truly reach."""

import pandas as pd
from matplotlib.figure import Figure

from experiments import plots, populations, report, studies
from experiments.design import Experiment, Row, Trial, has_room

PEERS = 15


def reached(edges: pd.DataFrame, peers: "pd.Series[str]") -> int:
    touching = edges[edges["from"].isin(peers) | edges["to"].isin(peers)]
    return len({*peers, *touching["from"], *touching["to"]})


def measure(trial: Trial) -> list[Row]:
    study = populations.survey(trial, ask="hashes" if trial.setting == "hashes" else None)
    fit, _ = studies.fit(trial, study, population_size=populations.rough_size(trial))
    chosen = fit.choose_peers(PEERS)
    highest = fit.nodes.sort_values(["degree", "name"], ascending=[False, True])["name"][:PEERS]
    last = chosen.iloc[-1]
    true_reach, by_degree = reached(study.edges, chosen["name"]), reached(study.edges, highest)
    return [
        {
            "reach": last["reach"],
            "reach_lower": last["lower"],
            "reach_upper": last["upper"],
            "gain_lower": last["gain_lower"],
            "gain_upper": last["gain_upper"],
            "true_reach": true_reach,
            "true_by_degree": by_degree,
        }
    ]


def _summarise(rows: pd.DataFrame) -> dict[str, str]:
    truth, by_degree = rows["true_reach"], rows["true_by_degree"]
    figures = {
        "reach ÷ by degree": (truth / by_degree).mean(),
        "stated ÷ true": (rows["reach"] / truth).mean(),
        "reach held": report.coverage(rows, "reach", truth),
        "gain held": report.coverage(rows, "gain", truth - by_degree),
    }
    return {name: report.number(figure, 2) for name, figure in figures.items()}


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    groups = {"setting": "data", "network": "network"}
    return {
        "Means over studies": report.by_group(report.with_all_networks(rows), groups, _summarise)
    }


def plot(rows: pd.DataFrame) -> Figure:
    figure, (ax,) = plots.panels(f"Respondents truly reached by {PEERS} peers", 1)
    plots.scatter(ax, rows, "true_by_degree", "true_reach", "setting")
    plots.diagonal(ax)
    ax.set(xlabel="Those of highest reported degree", ylabel="Those that RENDER chose")
    ax.legend(title="Data")
    return figure


EXPERIMENT = Experiment(
    name="peers",
    title="Choosing peers",
    method=f"Studies run as at a real site, and the fit has a rough size. {PEERS} peers are "
    "chosen, and their reach is counted on the true ties.",
    settings=["table", "hashes"],
    studies=4,
    sizes=[250],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
    on_each_network=True,
    includes=has_room,
)
