"""The rows of the table: what each measures."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

import render
from benchmarks import forecasts, kernels, processes, surveys
from benchmarks.processes import Call, Run

LANGUAGES = tuple(processes.COMMANDS)
TYPICAL, LARGE = 813, 8130
SEEDS = {TYPICAL: 10, LARGE: 30}
WARM_UPS, REPEATS = 2, 3
CURITIBA_COLUMNS = {
    "id": "MyUniID",
    "degree": "NS1",
    "redeemed": "refCoupNum",
    "issued": ["coup1", "coup2", "coup3"],
    "time": "interviewDt2",
}


class Row(NamedTuple):
    what: str
    measured: str


class Bench:
    """The inputs, and the measurements that several rows share."""

    def __init__(self, network: Path | None, curitiba: Path | None, folder: Path) -> None:
        self.network, self.curitiba, self.folder = network, curitiba, folder
        self._typical: dict[str, Run] = {}

    def study(self, n: int, *, hashes: bool = False) -> Path:
        """With exact times, or else with dates and hashes."""
        path = self.folder / f"study-{n}-{hashes}.csv"
        if not path.exists():
            table = render.simulate(
                self.network,
                n,
                seeds=SEEDS[n],
                round_to_days=hashes,
                ask="hashes" if hashes else None,
                seed=1,
                progress=False,
            ).table
            if len(table) < n:
                raise SystemExit(f"Recruitment died out before {n}. Give a larger network.")
            table.to_csv(path, index=False)
        return path

    def typical(self, language: str) -> Run:
        if language not in self._typical:
            calls: list[processes.Options] = [{}] * (WARM_UPS + REPEATS)
            self._typical[language] = processes.run(language, self.study(TYPICAL), calls)
        return self._typical[language]

    def warm_seconds(self, language: str) -> float:
        return _median(self.typical(language).calls[WARM_UPS:])

    def kernels(self, pattern: str) -> dict[str, float]:
        return kernels.nanoseconds(pattern, self.network, self.folder)


def posterior(bench: Bench) -> Iterator[Row]:
    for language in LANGUAGES:
        run, seconds = bench.typical(language), bench.warm_seconds(language)
        last = run.calls[-1]
        yield Row(
            f"posterior, n = {TYPICAL}, warm, {language}",
            f"{seconds:.2f} s; {_diagnostics(last)}; {_memory(run)}",
        )


def cold(bench: Bench) -> Iterator[Row]:
    for language in LANGUAGES:
        seconds = bench.typical(language).cold_seconds
        extra = seconds - bench.warm_seconds(language)
        what = f"posterior, n = {TYPICAL}, cold, {language}"
        yield Row(what, f"{seconds:.1f} s: {extra:.1f} s more")


def shell(bench: Bench) -> Iterator[Row]:
    render.example().to_csv(bench.folder / "example.csv", index=False)
    seconds = statistics.median(_shell_seconds(bench.folder) for _ in range(REPEATS))
    yield Row("the example from the shell, with all its files", f"{seconds:.1f} s")


def dates(bench: Bench) -> Iterator[Row]:
    yield from _with_and_without_hashes(bench, TYPICAL, WARM_UPS, REPEATS)


def _with_and_without_hashes(bench: Bench, n: int, warm_ups: int, repeats: int) -> Iterator[Row]:
    """Each in a process of its own, so that their memory can be compared."""
    path, count = bench.study(n, hashes=True), warm_ups + repeats
    without = processes.run("Python", path, [{"contact_hashes": False}] * count)
    hashed = processes.run("Python", path, [{}] * count)
    plain, seconds = (_median(run.calls[warm_ups:]) for run in (without, hashed))
    yield Row(
        f"posterior, n = {n:,}, dates, {'warm' if warm_ups else 'first call'}",
        f"{plain:.2f} s; {_diagnostics(without.calls[0])}; {_memory(without)}",
    )
    yield Row(
        "the same with hashes",
        f"{seconds:.2f} s: {seconds / plain:.2f} times; {_diagnostics(hashed.calls[0])}; "
        + _memory(hashed),
    )


def curitiba(bench: Bench) -> Iterator[Row]:
    if bench.curitiba is None:
        yield Row("the Curitiba table", "not run: no file given")
        return
    calls = [CURITIBA_COLUMNS] * (1 + REPEATS) + [{**CURITIBA_COLUMNS, "method": "anneal"}]
    run = processes.run("Python", bench.curitiba, calls, separator=" ")
    seconds = _median(run.calls[1:-1])
    measured = f"{seconds:.1f} s (cold {run.cold_seconds:.1f} s); {_diagnostics(run.calls[0])}"
    yield Row("posterior, the Curitiba table, warm", measured)
    yield Row("anneal, the Curitiba table", f"{run.calls[-1]['seconds']:.1f} s")


def large(bench: Bench) -> Iterator[Row]:
    for language in LANGUAGES:
        run = processes.run(language, bench.study(LARGE), [{}, {}])
        for when, call in zip(("first", "second"), run.calls, strict=True):
            ratio = call["seconds"] / bench.warm_seconds(language)
            yield Row(
                f"posterior, n = {LARGE:,}, {when} call, {language}",
                f"{call['seconds']:.1f} s: {ratio:.1f} times; {_diagnostics(call)}"
                + (f"; {_memory(run)}" if when == "second" else ""),
            )
    yield from _with_and_without_hashes(bench, LARGE, 0, 1)


def anneal(bench: Bench) -> Iterator[Row]:
    study = bench.study(TYPICAL)
    run = processes.run("Python", study, [{"method": "anneal"}])
    usual = run.calls[0]
    yield Row(
        f"anneal, n = {TYPICAL}, first call",
        f"{usual['seconds']:.1f} s; {_memory(run)}",
    )
    options = {"method": "anneal", "iterations": 10 * usual["iterations"]}
    longer = processes.run("Python", study, [options]).calls[0]
    gain = usual["objective"] - _bare_objective(study)
    share = (longer["objective"] - usual["objective"]) / gain
    yield Row(
        "anneal, ten times the iterations",
        f"{longer['seconds']:.0f} s; betters the gain of {gain:.1f} by {share:.2%}",
    )


def move(bench: Bench) -> Iterator[Row]:
    times = bench.kernels("MoveBenchmark")
    ratio = times["plainMove"] / times["move"]
    measured = f"{times['move']:,.0f} ns against {times['plainMove']:,.0f} ns: {ratio:.1f} times"
    yield Row("an annealing move against plain Theorem 3", measured)


def threads(bench: Bench) -> Iterator[Row]:
    calls = [{"threads": 2}] * WARM_UPS + [{"threads": 1}, {"threads": 2}] * REPEATS
    timed = processes.run("Python", bench.study(TYPICAL), calls).calls[WARM_UPS:]
    one, two = _median(timed[0::2]), _median(timed[1::2])
    measured = f"{two:.1f} s against {one:.1f} s: {one / two:.2f} times"
    yield Row("posterior, two threads against one", measured)


def each(bench: Bench) -> Iterator[Row]:
    path = bench.folder / "stacked.csv"
    tables = [
        render.simulate(
            bench.network,
            300,
            seeds=8,
            round_to_days=True,
            late_seeds=True,
            seed=site,
            progress=False,
        ).table.assign(site=site)
        for site in range(1, 17)
    ]
    pd.concat(tables).to_csv(path, index=False)
    for what, in_a_loop in [("`reconstruct_each`", False), ("a loop", True)]:
        run = processes.run("Python", path, [{"by": "site", "in_a_loop": in_a_loop}] * 2)
        first, second = (call["seconds"] for call in run.calls)
        yield Row(
            f"sixteen studies of 300, by {what}",
            f"{second:.1f} s (first call {first:.1f} s); {_memory(run)}",
        )


def estimates(bench: Bench) -> Iterator[Row]:
    for n in (TYPICAL, LARGE):
        of_estimate, of_peers = surveys.seconds(bench.study(n), WARM_UPS, REPEATS)
        yield Row(f"`estimate`, {surveys.OUTCOMES} outcomes, n = {n:,}", f"{of_estimate:.2f} s")
        yield Row(f"`choose_peers`, {surveys.PEERS} peers, n = {n:,}", f"{of_peers:.2f} s")


def forecast(bench: Bench) -> Iterator[Row]:
    at_site = render.simulate(
        bench.network, TYPICAL, seeds=SEEDS[TYPICAL], seed=1, progress=False, **forecasts.SITE
    ).table
    for where, table in [
        ("at a site", at_site),
        ("unchecked growth", pd.read_csv(bench.study(TYPICAL))),
    ]:
        seconds = forecasts.seconds(table, WARM_UPS, REPEATS)
        yield Row(
            f"`forecast`, {forecasts.WEEKS} weeks, n = {TYPICAL}, {where}", f"{seconds:.2f} s"
        )


def bridge(bench: Bench) -> Iterator[Row]:
    in_java = bench.kernels("MessageBenchmark")["writeAndReadFit"] / 1e9
    for language in LANGUAGES:
        calls = bench.typical(language).calls[WARM_UPS:]
        crossing = in_java + statistics.median(call["seconds"] - call["waited"] for call in calls)
        share = crossing / bench.warm_seconds(language)
        measured = f"{1000 * crossing:.0f} ms: {share:.1%} of the call"
        yield Row(f"crossing the bridge, {language}", measured)


def likelihood(bench: Bench) -> Iterator[Row]:
    times = bench.kernels("LikelihoodBenchmark")
    yield Row("the gamma's cumulative hazard", f"{times['gammaCumulativeHazard']:.0f} ns")
    for what, name in [
        ("the paper's likelihood", "paperLikelihood"),
        ("the paper's likelihood, from tables", "paperLikelihoodFromTables"),
        ("the recruiter likelihood", "recruiterLikelihood"),
    ]:
        yield Row(f"{what}, n = {TYPICAL}", f"{times[name] / 1e6:.1f} ms")


ROWS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    row.__name__: row
    for row in (
        posterior,
        cold,
        shell,
        dates,
        curitiba,
        large,
        anneal,
        move,
        threads,
        each,
        estimates,
        forecast,
        bridge,
        likelihood,
    )
}


def _shell_seconds(folder: Path) -> float:
    words = ["reconstruct", "example.csv", "--seed=1", "--out=fit"]
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "render", *words],
        cwd=folder,
        check=True,
        capture_output=True,
    )
    return time.perf_counter() - start


def _bare_objective(study: Path) -> float:
    """The log-likelihood of the recruitments alone, at their own best parameters."""
    table = pd.read_csv(study)
    no_ties = pd.DataFrame(columns=["from", "to"])
    fitted = render.estimate_parameters(table, no_ties, likelihood="paper")
    values = dict(zip(fitted["parameter"], fitted["estimate"], strict=True))
    return render.log_likelihood(table, no_ties, parameters=values, likelihood="paper")


def _median(calls: Sequence[Call]) -> float:
    return statistics.median(call["seconds"] for call in calls)


def _diagnostics(call: Call) -> str:
    return f"R-hat {call['rhat']:.3f}; ESS {call['ess']:,.0f}"


def _memory(run: Run) -> str:
    return "memory not measured" if run.peak_megabytes is None else f"{run.peak_megabytes:,.0f} MB"
