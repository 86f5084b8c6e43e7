"""How `estimate` compares with RDS-II and the tree bootstrap."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import NDArray

import render
from experiments import plots, populations, report
from experiments.design import Experiment, Row, Trial, has_room

REPLICATES = 500

# A 95% interval's score is its width, plus this many times the distance by which it misses.
MISS_PENALTY = 40


def tree_bootstrap(
    nodes: pd.DataFrame, values: NDArray[np.float64], seed: int
) -> NDArray[np.float64]:
    """The ends of Baraff, McCormick and Raftery's intervals for RDS-II, for each column of values.

    The seeds are drawn with replacement, then the recruits of each one drawn, and so on.
    """
    rng = np.random.default_rng(seed)
    recruiter = pd.Index(nodes["name"]).get_indexer(pd.Index(nodes["recruiter"]))
    # The last row stands for the seeds' recruiter, -1, who is in each replicate once.
    times_drawn = np.ones((len(nodes) + 1, REPLICATES), dtype=int)
    for row in [-1, *np.argsort(nodes["wave"].to_numpy(), kind="stable")]:
        recruits = np.flatnonzero(recruiter == row)
        if count := len(recruits):
            times_drawn[recruits] = rng.multinomial(count * times_drawn[row], [1 / count] * count).T
    weights = times_drawn[:-1].T / nodes["degree"].clip(lower=1).to_numpy()
    totals = weights.sum(axis=1)
    means = weights @ values / totals[:, None]
    order = means.argsort(axis=0)
    below = totals[order].cumsum(axis=0) / totals.sum()
    places = np.array([(below < share).sum(axis=0) for share in (0.025, 0.975)])
    return np.take_along_axis(np.sort(means, axis=0), places, axis=0)


def measure(trial: Trial) -> list[Row]:
    study, people = populations.survey(trial), populations.outcomes(trial.network)
    answers = people.reindex(study.table["network_node"].astype(str)).reset_index(drop=True)
    names = [name for name in answers.columns.drop("half") if answers[name].nunique() > 1]
    # The estimates use neither the times nor the ties, so the briefest fit serves.
    fit = render.reconstruct(
        study.table.join(answers),
        time=False,
        population_size=populations.rough_size(trial) if trial.setting == "rough size" else None,
        sweeps=10,
        draws=0,
        min_probability=1,
        seed=trial.seed(),
        threads=1,
        progress=False,
    )
    table = fit.estimate(names, by="half").query("value != 'FALSE'").set_index("outcome")
    halves = people.groupby("half")[names].mean()
    truths = {
        "all": people[names].mean(),
        "TRUE": halves.iloc[1],
        "TRUE - FALSE": halves.iloc[1] - halves.iloc[0],
    }
    parts = {
        group: table[table["group"] == group].assign(truth=truth) for group, truth in truths.items()
    }
    lower, upper = tree_bootstrap(fit.nodes, answers[names].to_numpy(float), trial.seed())
    rows = parts["all"][["estimate", "rds_ii", "truth"]].assign(
        render_lower=parts["all"]["lower"],
        render_upper=parts["all"]["upper"],
        bootstrap_lower=lower,
        bootstrap_upper=upper,
        group_held=_held(parts["TRUE"]),
        difference_held=_held(parts["TRUE - FALSE"]),
        on_seeds=parts["all"]["caution"].str.contains("short_chains|bottleneck|drift"),
    )
    return [{"outcome": name, **dict(row)} for name, row in rows.astype(float).iterrows()]


def _held(rows: pd.DataFrame) -> "pd.Series[bool]":
    return rows["truth"].between(rows["lower"], rows["upper"])


def _losses(rows: pd.DataFrame, estimate: str, interval: str) -> pd.DataFrame:
    """Means over the studies, for each network's each outcome."""
    lower, upper = rows[f"{interval}_lower"], rows[f"{interval}_upper"]
    miss = (rows["truth"] - rows["truth"].clip(lower, upper)).abs()
    losses = pd.DataFrame(
        {
            "square": (rows[estimate] - rows["truth"]) ** 2,
            "width": upper - lower,
            "score": upper - lower + MISS_PENALTY * miss,
        }
    )
    return losses.groupby([rows["population"], rows["outcome"]]).mean()


def _summarise(rows: pd.DataFrame) -> dict[str, str]:
    ratios = _losses(rows, "estimate", "render") / _losses(rows, "rds_ii", "bootstrap")
    typical = ratios.map(np.log).mean().map(np.exp)
    figures = {
        "error ÷ RDS-II's": typical["square"] ** 0.5,
        "held": report.coverage(rows, "render", rows["truth"]),
        "bootstrap held": report.coverage(rows, "bootstrap", rows["truth"]),
        "width ÷ bootstrap's": typical["width"],
        "score ÷ bootstrap's": typical["score"],
        "group held": rows["group_held"].mean(),
        "difference held": rows["difference_held"].mean(),
        "warned of seeds": rows["on_seeds"].mean(),
    }
    return {name: report.number(figure, 2) for name, figure in figures.items()}


def _with_kinds(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(kind=rows["outcome"].str.split("_").str[0], population=rows["network"])


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    rows = _with_kinds(rows)
    sized = rows[rows["setting"] == "rough size"]
    return {
        "By outcome, with a rough size": report.by_group(sized, {"kind": "outcome"}, _summarise),
        "By network, with a rough size": report.by_group(sized, {"network": "network"}, _summarise),
        "All": report.by_group(rows, {"setting": "the fit has"}, _summarise),
    }


def plot(rows: pd.DataFrame) -> Figure:
    shares = _with_kinds(rows).query("kind != 'number'")
    figure, (ax,) = plots.panels("Widths of the 95% intervals for a share", 1)
    widths = {x: shares[f"{x}_upper"] - shares[f"{x}_lower"] for x in ("bootstrap", "render")}
    plots.scatter(ax, shares.assign(**widths), "bootstrap", "render", "kind")
    plots.diagonal(ax)
    ax.set(xlabel="Tree bootstrap", ylabel="RENDER")
    ax.legend(title="Outcome")
    return figure


EXPERIMENT = Experiment(
    name="prevalence",
    title="Shares and means, beside RDS-II and the tree bootstrap",
    method="Studies run as at a real site. Ratios are geometric means over each network's "
    f"outcomes. An interval's score is its width plus {MISS_PENALTY} times its miss. The group is "
    "a random half of the population, and the difference is from the other half.",
    settings=["rough size", "no size"],
    studies=40,
    sizes=[250, 100],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
    on_each_network=True,
    includes=has_room,
)
