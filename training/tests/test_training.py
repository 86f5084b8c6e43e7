import subprocess
from pathlib import Path

import igraph
import numpy as np
import pytest

import render
from training import regression
from training.__main__ import main

SIMULATOR = Path(__file__).parents[2] / "java" / "tools" / "target" / "simulate-studies.jar"


def test_a_regression_recovers_its_slopes_and_the_spread_between_families():
    """The bounds are over three standard errors: a false alarm in about 1 in 200."""
    rng = np.random.default_rng(1)
    family = np.repeat(np.arange(100), 20)
    statistics, earlier = rng.normal(size=(2000, 2)), rng.normal(3, 1, size=(2000, 1))
    errors = 0.3 * rng.normal(size=100)[family] + 0.4 * rng.normal(size=2000)
    values = 1 + 0.8 * earlier[:, 0] + errors
    fitted = regression.fit(statistics, earlier, values, family.astype(str))
    assert fitted["location"] == pytest.approx([1, 0, 0, 0.8], abs=0.15)
    assert np.exp(fitted["log_scale"] @ [1, 0, 0, 3]) == pytest.approx(0.5, abs=0.06)


@pytest.mark.filterwarnings("ignore::render.RenderWarning")
def test_the_engine_runs_on_what_the_trainer_writes(tmp_path, monkeypatch):
    (tmp_path / "networks").mkdir()
    for number, name in enumerate(["ring__a", "ring__b", "wide", "wider"]):
        ring = igraph.Graph.Lattice([220], nei=3 + number, circular=True)
        np.savetxt(tmp_path / "networks" / f"{name}.tsv", ring.get_edgelist(), "%d", "\t")
    folders = [tmp_path / "networks", tmp_path / "studies"]
    sizes = ["--studies", "16", "--synthetic", "0"]
    subprocess.run(["java", "-jar", SIMULATOR, *folders, *sizes], check=True)
    main([str(tmp_path / "studies"), str(tmp_path), "--steps", "10", "--no-folds"])
    shipped = render.reconstruct(render.example(), time=False, seed=1, sweeps=20).pairs
    monkeypatch.setenv("RENDER_JAVA_OPTIONS", f"-Drender.coefficients={tmp_path / 'local.json'}")
    refitted = render.reconstruct(render.example(), time=False, seed=1, sweeps=20).pairs
    assert refitted["probability"].between(0, 1).all()
    assert len(refitted) > 0
    assert not refitted.equals(shipped)
