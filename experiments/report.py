"""Summaries of results, and the files that an experiment leaves."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import pandas as pd

from experiments.design import Experiment


def number(value: float, digits: int = 3) -> str:
    return "" if pd.isna(value) else f"{round(value, digits) + 0:.{digits}f}"


def spread(values: "pd.Series[float]") -> str:
    """The median, then the quartiles."""
    if values.isna().all():
        return ""
    lower, median, upper = (number(value) for value in values.quantile([0.25, 0.5, 0.75]))
    return f"{median} ({lower} to {upper})"


def coverage(rows: pd.DataFrame, quantity: str, truth: "pd.Series[float]") -> float:
    """The share of intervals that hold the truth. A missing one holds nothing; NaN if all are."""
    lower, upper = rows[f"{quantity}_lower"], rows[f"{quantity}_upper"]
    if lower.isna().all():
        return float("nan")
    return float(((lower <= truth) & (truth <= upper)).mean())


def by_group(
    rows: pd.DataFrame,
    groups: Mapping[str, str],
    summarise: Callable[[pd.DataFrame], Mapping[str, object]],
) -> pd.DataFrame:
    """A line for each group, in order of appearance. `groups` gives each column its heading."""
    return pd.DataFrame(
        dict(zip(groups.values(), key, strict=True)) | dict(summarise(group))
        for key, group in rows.groupby(list(groups), sort=False)
    )


def with_all_networks(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows, and a copy of them under the network "all" if there are several."""
    return pd.concat([rows, rows.assign(network="all")]) if rows["network"].nunique() > 1 else rows


def detection(rows: pd.DataFrame) -> dict[str, str]:
    """The paper's rates over all ties, then the mean scores on hidden ties."""
    return {
        "TPR": spread(rows["tpr"]),
        "FPR": spread(rows["fpr"]),
        "TPR, tree alone": number(rows["tree_tpr"].median()),
        "F1": number(rows["f1"].mean()),
        "AP": number(rows["average_precision"].mean()),
        "AP, rule": number(rows["rule_average_precision"].mean()),
    }


DETECTION = (
    "TPR and FPR count all ties: median (quartiles). F1 and average precision (AP) count hidden "
    "ties alone: means"
)


def markdown(table: pd.DataFrame) -> str:
    lines = [list(table.columns), ["---"] * table.shape[1], *table.to_numpy(object).tolist()]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def write(experiment: Experiment, rows: pd.DataFrame, folder: Path, left_out: bool) -> str:
    """Writes NAME.csv, NAME.png and NAME.md, and gives the text of the last."""
    rows.to_csv(folder / f"{experiment.name}.csv", index=False)
    experiment.plot(rows).savefig(folder / f"{experiment.name}.png", dpi=130)
    studies = rows.drop_duplicates(["network", "setting", "study"])
    scope = (
        f"Studies: {len(studies)}. Respondents: {_listed(sorted(studies['n'].unique()))}. "
        f"Networks: {_listed(list(studies['network'].unique()))}."
    )
    if left_out:
        scope += " Each network is left out of the fit of the prior that its studies use."
    parts = [f"## {experiment.title}", f"{experiment.method} {scope}"]
    for caption, table in experiment.tabulate(rows).items():
        parts += [f"{caption}.", markdown(table)]
    text = "\n\n".join(parts) + "\n"
    (folder / f"{experiment.name}.md").write_text(text, encoding="utf-8")
    return text


def _listed(values: Sequence[object]) -> str:
    return ", ".join(map(str, values))
