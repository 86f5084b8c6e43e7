"""One measured Python process: a JSON line for each call, then it waits for stdin to close."""

import json
import sys
import time
import warnings
from typing import Any

import pandas as pd

import render
from render._gateway import Connection

waits: list[float] = []


def record_waits() -> None:
    """Times each poll: the rest of a call is spent on this side of the bridge."""
    untimed = Connection.call

    def timed(self: Connection, method: str, *arguments: str | int) -> Any:
        start = time.perf_counter()
        answer = untimed(self, method, *arguments)
        if method == "poll":
            waits.append(time.perf_counter() - start)
        return answer

    Connection.call = timed  # type: ignore[method-assign]


def describe(fit: render.Fit) -> dict[str, float]:
    diagnostics = fit.diagnostics
    if "objective" in diagnostics:
        return {"objective": diagnostics["objective"].iloc[-1], "iterations": len(diagnostics)}
    theta = diagnostics[diagnostics["quantity"].isin(["shape", "rate"])]
    return {"rhat": diagnostics["rhat"].max(), "ess": theta["ess"].min()}


def fit_each(table: pd.DataFrame, by: str, in_a_loop: bool, seed: int) -> render.Fit:
    """Keeps every study's fit until the end, as a user would, and gives the last."""
    if in_a_loop:
        fits = [
            render.reconstruct(rows, seed=seed, progress=False) for _, rows in table.groupby(by)
        ]
    else:
        fits = list(render.reconstruct_each(table, by, seed=seed, progress=False).values())
    return fits[-1]


def main() -> None:
    job = json.loads(sys.argv[1])
    warnings.simplefilter("ignore", render.RenderWarning)
    record_waits()
    table = pd.read_csv(job["path"], sep=job["separator"])
    for options in job["calls"]:
        waits.clear()
        start = time.perf_counter()
        if "by" in options:
            fit = fit_each(table, **options)
        else:
            fit = render.reconstruct(table, progress=False, **options)
        seconds = time.perf_counter() - start
        print(json.dumps({"seconds": seconds, "waited": sum(waits), **describe(fit)}), flush=True)
    sys.stdin.read()


if __name__ == "__main__":
    main()
