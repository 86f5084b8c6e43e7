import functools

import matplotlib
import pandas as pd
import pytest

import render

matplotlib.use("agg")


@pytest.fixture(scope="session")
def quick():
    """A short, seeded posterior run: enough to tell two readings of a table apart."""
    return functools.partial(render.reconstruct, seed=1, sweeps=40, draws=10, threads=1)


@pytest.fixture(scope="session")
def simulated():
    return render.simulate(n=40, seeds=2, round_to_days=True, seed=3)


@pytest.fixture
def table(simulated):
    """Forty respondents with whole-number ids, whole days, and three traits."""
    source = simulated.table
    numbers = {name: 101 + row for row, name in enumerate(source["id"])}
    return pd.DataFrame(
        {
            "id": source["id"].map(numbers).astype("int64"),
            "recruiter": source["recruiter"].map(numbers).astype("Int64"),
            "date": source["time"],
            "degree": source["degree"].astype("int64"),
            "site": ["north", "south", "São José", None] * 10,
            "age": [20.5 + row if row % 7 else None for row in range(40)],
            "insured": [True, False] * 20,
        }
    )


@pytest.fixture
def fit(quick, table):
    return quick(table)


@pytest.fixture(scope="session")
def findings():
    """What a fit found, with each id as its row in `nodes`, whatever the ids' type."""

    def by_row(fit):
        row = {name: place for place, name in enumerate(fit.nodes["name"])}
        columns = ["from", "to", "probability"]
        ties = [
            [
                (row[a], row[b], repr(p))
                for a, b, p in zip(*table[columns].to_dict("list").values(), strict=True)
            ]
            for table in (fit.edges, fit.pairs)
        ]
        return ties, fit.parameters.to_csv(), fit.nodes["degree"].tolist()

    return by_row
