"""A fit's table of structure, beside the true graph's values as igraph gives them."""

import igraph
import numpy as np
import pandas as pd

import render
from experiments import report, studies
from experiments.design import Row

# These can be 0 or less, so their errors are differences and not ratios.
BY_DIFFERENCE = ("degree_assortativity", "share_between_trees")


def measure(fit: render.Fit, study: render.Simulation) -> Row:
    """Each statistic as `x`, `x_lower`, `x_upper` and `true_x`."""
    graph = igraph.Graph.DataFrame(
        study.edges, directed=False, vertices=fit.nodes[["name", "seed"]], use_vids=False
    )
    seed = graph.vs["seed"]
    truth = {
        "ties_per_respondent": np.mean(graph.degree()),
        "density": graph.density(),
        "transitivity": graph.transitivity_undirected(),
        "mean_clustering": graph.transitivity_avglocal_undirected(),
        "mean_path_length": graph.average_path_length(),
        "largest_component": max(graph.connected_components().sizes()),
        "largest_core": max(graph.coreness()),
        "degree_assortativity": graph.assortativity_degree(),
        "share_between_trees": np.mean([seed[a] != seed[b] for a, b in graph.get_edgelist()]),
    }
    return studies.estimates(fit.structure()) | {f"true_{x}": float(v) for x, v in truth.items()}


def tabulate(rows: pd.DataFrame, by: str) -> pd.DataFrame:
    """A line for each statistic, and a column for each value of `by`."""
    names = rows.loc[:, "true_ties_per_respondent":"true_share_between_trees"].columns
    return pd.DataFrame(
        {"statistic": name}
        | {str(label): _cell(group, name) for label, group in rows.groupby(by, sort=False)}
        for name in names.str.removeprefix("true_")
    )


def _cell(rows: pd.DataFrame, name: str) -> str:
    truth = rows[f"true_{name}"]
    values = rows[[name, f"true_{name}", f"{name}_lower", f"{name}_upper"]]
    if name not in BY_DIFFERENCE:
        values = values.clip(lower=0.001).map(np.log)
    estimate, true, lower, upper = values.to_numpy().T
    figures = (np.nanmean(abs(estimate - true)), report.coverage(rows, name, truth))
    return ", ".join(report.number(x, 2) for x in (*figures, np.nanmean(upper - lower)))


CAPTION = (
    "Structure. Each cell has the mean error, the share of 95% intervals that hold the truth, and "
    "their mean width. Errors and widths are on the log scale, but in the last two rows"
)
