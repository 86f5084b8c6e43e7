"""Runs the experiments and writes their tables and plots. Run it again to resume."""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

import render
from experiments import (
    covariates,
    distribution_choice,
    forecast,
    gamma_shapes,
    hidden_ties,
    no_clustering,
    peers,
    power_law,
    prevalence,
    questions,
    report,
    runner,
    shape_bias,
    shape_intervals,
    wrong_distribution,
)
from experiments.design import Experiment, Network, find_networks, traits_file

EXPERIMENTS: dict[str, Experiment] = {
    module.EXPERIMENT.name: module.EXPERIMENT
    for module in (
        power_law,
        gamma_shapes,
        wrong_distribution,
        shape_bias,
        shape_intervals,
        distribution_choice,
        hidden_ties,
        questions,
        covariates,
        no_clustering,
        prevalence,
        peers,
        forecast,
    )
}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    try:
        priors = _left_out_priors(options.left_out, options.networks)
    except argparse.ArgumentTypeError as error:
        parser.error(f"argument --left-out: {error}")
    folder = options.out or Path("build", "experiments-quick" if options.quick else "experiments")
    # A study that dies out is drawn again, and the tables say how many fits converged.
    warnings.simplefilter("ignore", render.RenderWarning)
    try:
        _run(options, priors, folder)
    except KeyboardInterrupt:
        print("Interrupted. The same command resumes from here.", file=sys.stderr)
        return 130
    except (render.InputError, render.EngineError) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, render.InputError) else 1
    print(f"Tables, plots and every study's results are in {folder}.")
    return 0


def _run(options: argparse.Namespace, priors: dict[Path, Path], folder: Path) -> None:
    networks: list[Network] = options.networks
    version = runner.fingerprint([*networks, *map(traits_file, networks), *priors.values()])
    plans = [
        (
            EXPERIMENTS[name],
            EXPERIMENTS[name].trials(networks, options.studies, options.quick),
            folder / "journals" / f"{name}-{version}.jsonl",
        )
        for name in options.only
    ]
    # One engine serves all of a network's trials. The last loop then finds them in the journals.
    for network, coefficients in priors.items():
        print(f"With {network.stem} left out of the prior:", file=sys.stderr)
        with runner.prior_from(coefficients):
            for experiment, trials, journal in plans:
                own = [trial for trial in trials if trial.network == network]
                runner.run(experiment, own, journal, options.jobs)
    for experiment, trials, journal in plans:
        rows = runner.run(experiment, trials, journal, options.jobs)
        print(report.write(experiment, rows, folder, left_out=bool(priors)), flush=True)


def _left_out_priors(folder: Path | None, networks: Sequence[Network]) -> dict[Path, Path]:
    if folder is None:
        return {}
    priors = {path: folder / f"without-{path.stem}.json" for path in filter(None, networks)}
    if not priors:
        raise argparse.ArgumentTypeError("it needs --networks")
    for path in priors.values():
        if not path.is_file():
            raise argparse.ArgumentTypeError(f"there is no file {path}; `make prior` writes it")
    return priors


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m experiments", description=__doc__)
    add = parser.add_argument
    add(
        "--networks",
        type=_networks,
        default=[None],
        metavar="FOLDER",
        help="edge lists to simulate on (default: the built-in network)",
    )
    add(
        "--only",
        nargs="+",
        choices=list(EXPERIMENTS),
        default=list(EXPERIMENTS),
        metavar="NAME",
        help="the experiments to run: " + ", ".join(EXPERIMENTS),
    )
    add(
        "--left-out",
        type=Path,
        metavar="FOLDER",
        help="fit each network's studies with the prior in FOLDER/without-NAME.json",
    )
    add("--studies", type=_count, metavar="N", help="studies for each setting")
    add("--quick", action="store_true", help="one small study for each setting, to check the code")
    add(
        "--jobs",
        type=_count,
        default=os.cpu_count() or 1,
        metavar="N",
        help="studies to run at once (default: one for each core)",
    )
    add("--out", type=Path, metavar="FOLDER", help="where to write (default: build/experiments)")
    return parser


def _networks(text: str) -> list[Network]:
    folder = Path(text)
    if not folder.is_dir() or not (networks := find_networks(folder)):
        raise argparse.ArgumentTypeError(
            f"{text} is not a folder with edge lists (.tsv, .csv, .txt)"
        )
    names = [path.stem for path in filter(None, networks)]
    if len(set(names)) < len(names):
        raise argparse.ArgumentTypeError(f"two edge lists in {text} have one name; rename one")
    return networks


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number of 1 or more")
    return int(text)


if __name__ == "__main__":
    sys.exit(main())
