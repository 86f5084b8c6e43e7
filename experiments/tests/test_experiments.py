import dataclasses
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import render
from experiments import covariates, hidden_ties, power_law, prevalence, report, runner, studies
from experiments.__main__ import EXPERIMENTS, main
from experiments.design import Trial, find_networks

ROOT = Path(__file__).resolve().parents[2]


def test_quick_setting_runs_every_experiment(tmp_path):
    command = [sys.executable, "-m", "experiments", "--quick", "--jobs", "2", "--out", tmp_path]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    for name, experiment in EXPERIMENTS.items():
        assert (tmp_path / f"{name}.md").read_text(encoding="utf-8") in run.stdout
        assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
        assert pd.read_csv(tmp_path / f"{name}.csv")["setting"].nunique() == len(
            experiment.settings
        )
    rows = pd.read_csv(tmp_path / "gamma_shapes.csv")
    assert set(rows["method"]) == {"posterior", "anneal"}
    assert (rows["tpr"] >= rows["tree_tpr"]).all()
    assert rows.loc[rows["method"] == "posterior", "shape"].is_monotonic_increasing


def test_resumes_after_a_failure_and_a_torn_line(tmp_path):
    measured = []
    broken = {2}

    def measure(trial):
        if trial.number in broken:
            raise RuntimeError("stopped")
        measured.append(trial.number)
        return [{"seed": trial.seed()}]

    experiment = dataclasses.replace(power_law.EXPERIMENT, measure=measure)
    trials = experiment.trials([None], 4, quick=False)
    journal = tmp_path / "journal.jsonl"
    with pytest.raises(RuntimeError, match="stopped"):
        runner.run(experiment, trials[:3], journal, jobs=1)
    with journal.open("a") as file:
        file.write('["power_law/po')
    broken.clear()
    for _ in range(2):
        rows = runner.run(experiment, trials, journal, jobs=1)
    assert measured == [0, 1, 2, 3]
    assert list(rows["seed"]) == [trial.seed() for trial in trials]


def test_a_changed_engine_or_network_starts_afresh(tmp_path, monkeypatch):
    jar, network = tmp_path / "render.jar", tmp_path / "city.tsv"
    monkeypatch.setenv("RENDER_JAR", str(jar))
    prints = set()
    for engine, ties in [("a", "1\t2"), ("b", "1\t2"), ("b", "1\t3"), ("a", "1\t2")]:
        jar.write_text(engine)
        network.write_text(ties)
        prints.add(runner.fingerprint([network]))
    assert len(prints) == 3


def test_networks_share_the_studies_or_each_get_them_all(tmp_path):
    for name in ("a.tsv", "a.traits.tsv", "b.csv", "README.md"):
        people = 300 if name == "a.tsv" else 900
        (tmp_path / name).write_text("".join(f"{v},{v + 1}\n" for v in range(people)))
    networks = find_networks(tmp_path)
    shared = power_law.EXPERIMENT.trials(networks, None, quick=False)
    assert [trial.network_name for trial in shared] == ["a", "b"] * 50
    each = hidden_ties.EXPERIMENT.trials(networks, 3, quick=False)
    assert len({trial.seed() for trial in each}) == 3 * (1 + 3)  # a has room for 100 alone


@pytest.mark.filterwarnings("ignore::render.RenderWarning")
def test_a_study_that_dies_out_is_drawn_again(tmp_path):
    ring = tmp_path / "ring.tsv"
    ring.write_text("".join(f"{node}\t{(node + 1) % 30}\n" for node in range(30)))
    trial = Trial("test", "ring", 0, 12, ring)
    assert len(render.simulate(ring, 12, seeds=1, idle=0.4, seed=trial.seed()).table) < 12
    assert len(studies.draw(trial, idle=0.4).table) == 12
    with pytest.raises(render.InputError, match="died out"):
        studies.draw(trial, idle=1)


@pytest.mark.parametrize(
    "arguments",
    [["--networks", "no such folder"], ["--studies", "0"], ["--only", "none"], ["--left-out", "."]],
)
def test_bad_arguments_are_named(arguments, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)
    assert f"argument {arguments[0]}" in capsys.readouterr().err


def test_each_network_gets_the_prior_that_left_it_out(tmp_path, monkeypatch):
    for name in ("a.tsv", "b.tsv", "without-a.json", "without-b.json"):
        (tmp_path / name).touch()
    seen = []

    def measure(trial):
        seen.append((trial.network_name, os.environ["RENDER_JAVA_OPTIONS"]))
        return [{"traits": "none", "with": 1, "without": 1}]

    experiment = dataclasses.replace(covariates.EXPERIMENT, measure=measure)
    monkeypatch.setitem(EXPERIMENTS, "covariates", experiment)
    monkeypatch.setenv("RENDER_JAVA_OPTIONS", "-Xmx1g")
    folders = [f"--{option}={tmp_path}" for option in ("networks", "left-out", "out")]
    assert main(["--only", "covariates", *folders]) == 0
    assert [name for name, _ in seen] == ["a"] * 6 + ["b"] * 6
    for name, options in seen:
        assert options.startswith("-Xmx1g")
        assert options.count("without-") == options.count(f"without-{name}.json") == 1
    assert "left out" in (tmp_path / "covariates.md").read_text(encoding="utf-8")


def test_useless_traits_are_rare_and_correlated():
    traits = covariates.useless_traits(20_000, seed=1) == "yes"
    assert list(traits.mean()) == pytest.approx(list(covariates.PREVALENCES), abs=0.015)
    assert traits.corr().min().min() > 0.1


def test_a_missing_interval_does_not_hold_the_truth():
    rows = pd.DataFrame({"x_lower": [0, 1, 2, None], "x_upper": [1, 3, 3, None]})
    assert report.coverage(rows, "x", pd.Series([1, 1, 1, 1])) == 0.5


def test_calibration_weighs_pairs_and_not_studies():
    rows = pd.DataFrame(
        {"setting": "clean", "pairs_0.1": [1, 9], "expected_0.1": [0.2, 0.9], "tied_0.1": [1, 0]}
        | {"pairs_0.3": 0, "pairs_0.5": 0}
    )
    (line,) = hidden_ties.pooled_calibration(rows).itertuples(index=False)
    assert tuple(line) == ("clean", "0.1 to 0.3", 10, pytest.approx(0.11), 0.1)


def test_tpr_is_read_at_or_below_the_false_positive_rate():
    curve = pd.DataFrame({"tpr": [0.6, 0.7, 0.9], "fpr": [0.01, 0.1, 0.2]})
    assert power_law.best_tpr(curve, 0.106, 0.5) == 0.7
    assert power_law.best_tpr(curve, 0.001, 0.5) == 0.5


def test_the_tree_bootstrap_resamples_whole_branches():
    # A seed has two branches of two. Every replicate has two branches, and so two in wave two.
    nodes = pd.DataFrame(
        {"name": list("abcde"), "recruiter": [None, *"aabc"], "wave": [0, 1, 1, 2, 2], "degree": 3}
    )
    values = pd.DataFrame({"branch": [0, 0, 1, 0, 1], "wave_two": [0, 0, 0, 1, 1]}).to_numpy(float)
    ends = prevalence.tree_bootstrap(nodes, values, seed=1)
    assert ends.T.ravel() == pytest.approx([0, 0.8, 0.4, 0.4])
