"""Fits the default prior: local.json, and without-NAME.json without that network's family."""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from . import layers, regression, studies, unknowns
from .studies import SYNTHETIC, Study

FOLDS = 5
"""One perceptron serves all the families of a fold, and has seen none of them."""

USUAL_PERCENTILE = 99.5


class Fitter:
    def __init__(self, simulated: Sequence[Study], steps: int) -> None:
        self._steps = steps
        self._studies = studies.balanced(simulated, 300, 1600)
        with_ties = [study for study in self._studies if len(study.ties) >= 5]
        self._for_pairs = studies.balanced(with_ties, 150, 800)
        self._for_effects = studies.balanced(with_ties, 50, 150)
        self._for_pairs = list(dict.fromkeys(self._for_pairs + self._for_effects))
        self._trainer = layers.Trainer(self._for_pairs)
        self._of_graph = np.array([unknowns.of_graph(study) for study in self._studies])

    def write(self, left_out: Sequence[str], folder: Path) -> None:
        seen = [study for study in self._for_pairs if study.family not in left_out]
        weights = self._trainer.fit(seen, self._steps)
        found = unknowns.of_layers(self._trainer, weights, self._for_effects)
        rows = dict(zip(self._for_effects, found, strict=True))
        missing = np.full(found.shape[1], np.nan)
        values = np.c_[self._of_graph, [rows.get(study, missing) for study in self._studies]]
        for family in left_out or [""]:
            kept = np.array([study.family != family for study in self._studies])
            text = _as_json(self._coefficients(weights, values, kept)) + "\n"
            members = {study.network for study in self._studies if study.family == family}
            for name in sorted(f"without-{network}" for network in members) or ["local"]:
                (folder / f"{name}.json").write_text(text, encoding="utf-8")
            print("Fitted", f"without {family}" if family else "on all families", flush=True)

    def _coefficients(self, weights: layers.Weights, values: Any, kept: Any) -> dict[str, Any]:
        used = [study for study, keep in zip(self._studies, kept, strict=True) if keep]
        families = np.array([study.family for study in used])
        first = used[0].features.shape[1]
        statistics = np.array([self._trainer.inputs(study)[0, first:] for study in used])
        values = values[kept]
        log_n = np.log([study.n for study in used])
        earlier = np.c_[log_n - values[:, 0], values[:, 1:]]
        given_size = {
            name: regression.fit(
                statistics, earlier[:, :i], values[:, i], families, of_level=name == "level"
            )
            for i, name in enumerate(unknowns.NAMES)
            if i > 0
        }
        unsized = regression.fit(
            statistics, log_n[:, None], values[:, 1], families, of_size=True, of_level=True
        )
        size = regression.fit(
            statistics, np.c_[log_n, values[:, 1]], values[:, 0], families, of_size=True
        )
        mixing = np.array([study.mixing for study in used], float)
        typical_degrees = [np.exp(study.statistics[0]) for study in used]
        return {
            "families": sorted(set(families) - {SYNTHETIC}),
            "largest_typical_degree": np.ceil(np.percentile(typical_degrees, USUAL_PERCENTILE)),
            "centre": self._trainer.centre,
            "spread": self._trainer.spread,
            "perceptron": [np.c_[matrix.T, bias] for matrix, bias in weights],
            "unsized_level": unsized,
            "regressions": {unknowns.NAMES[0]: size, **given_size},
            "sharing_given_names": regression.fit_on_few(mixing[:, :-1], mixing[:, -1], families),
            "size_given_names": regression.fit_on_few(mixing, values[:, 0], families),
        }


def _as_json(value: Any) -> str:
    """With one row of numbers to a line, so that a refit gives a readable diff."""
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f'"{k}": {_as_json(v)}' for k, v in value.items()) + "\n}"
    if isinstance(value, str):
        return json.dumps(value)
    if np.isscalar(value):
        return f"{value:.5g}"  # type: ignore[str-bytes-safe]
    return "[" + (", " if np.isscalar(value[0]) else ",\n").join(map(_as_json, value)) + "]"


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
    parser.add_argument("studies", type=Path, help="the folder that simulate-studies.jar wrote")
    parser.add_argument("out", type=Path)
    parser.add_argument("--steps", type=int, default=6000, help="of each perceptron's training")
    parser.add_argument("--no-folds", action="store_true", help="write local.json alone")
    parser.add_argument(
        "--relatives",
        nargs="*",
        default=[],
        metavar="NETWORK=FAMILY",
        help="networks whose names do not begin with their family's and two underscores",
    )
    given = parser.parse_args(arguments)
    simulated = studies.read(given.studies, dict(pair.split("=") for pair in given.relatives))
    families = sorted({study.family for study in simulated} - {SYNTHETIC})
    if len(families) < 3:
        parser.error("The spreads are fitted on families left out, so give three families or more.")
    given.out.mkdir(parents=True, exist_ok=True)
    fitter = Fitter(simulated, given.steps)
    fitter.write([], given.out)
    for fold in range(0 if given.no_folds else min(FOLDS, len(families))):
        fitter.write(families[fold::FOLDS], given.out)


if __name__ == "__main__":
    main()
