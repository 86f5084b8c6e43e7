"""Python, R and the shell give the same estimates and peers, from new and released fits."""

import warnings

import pandas as pd
import pytest

import render

IN_R = """
library(render)
fit <- render_load("fit.json")
write <- function(table, name) write.csv(table, name, row.names = FALSE, na = "")
write(render_estimate(fit, c("hiv", "age"), by = "district"), "r/estimates.csv")
write(render_choose_peers(fit, 8, eligible = "consent"), "r/peers.csv")
write(render_augment(fit, render_example())[c("recruiter_used", "weight")], "r/weights.csv")
for (path in commandArgs(trailingOnly = TRUE)) {
  old <- readRDS(file.path(path, "fit.rds"))
  write(render_estimate(old, "district"), paste0("r/", basename(path), "-estimates.csv"))
  write(render_choose_peers(old, 3), paste0("r/", basename(path), "-peers.csv"))
}
"""
RELEASES = ["a32a297", "4083914"]


@pytest.fixture(autouse=True)
def quiet():
    warnings.simplefilter("ignore", render.RenderWarning)


@pytest.fixture(scope="module")
def folder(run, repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("estimates")
    table = render.example().assign(consent=lambda t: t["age"] > 30)
    render.reconstruct(table, time=False, population_size=2000, seed=1).save(folder / "fit.json")
    (folder / "r").mkdir()
    (folder / "run.R").write_text(IN_R)
    run("Rscript", "run.R", *(repository / "tests/released" / r for r in RELEASES), cwd=folder)
    for words in (
        "estimate fit.json --outcomes hiv,age --by district",
        "choose-peers fit.json --k 8 --eligible consent",
    ):
        run("render-rds", *words.split(), "--out", "shell", cwd=folder)
    return folder


def assert_written(table, path):
    table = table.replace("", None)
    pd.testing.assert_frame_equal(pd.read_csv(path, dtype=dict(table.dtypes)), table, rtol=1e-12)


@pytest.mark.parametrize("front_end", ["r", "shell"])
def test_the_results_are_those_of_python(front_end, folder):
    fit = render.load(folder / "fit.json")
    assert_written(fit.estimate(["hiv", "age"], "district"), folder / front_end / "estimates.csv")
    assert_written(fit.choose_peers(8, eligible="consent"), folder / front_end / "peers.csv")


def test_r_adds_the_weights_that_python_does(folder):
    augmented = render.load(folder / "fit.json").augment(render.example())
    assert_written(augmented[["recruiter_used", "weight"]], folder / "r" / "weights.csv")


def test_the_examples_interval_holds_its_true_prevalence(folder):
    positive = render.load(folder / "fit.json").estimate("hiv").iloc[1]
    assert positive["lower"] < 0.2 < positive["upper"]
    assert positive["homophily"] > 0.1


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_fit_has_estimates_and_peers(release, folder, repository):
    saved = repository / "tests" / "released" / release
    fit = render.load(saved / "posterior.json")
    assert_written(fit.estimate("district"), folder / "r" / f"{release}-estimates.csv")
    with pytest.warns(render.RenderWarning) as caught:
        assert_written(fit.choose_peers(3), folder / "r" / f"{release}-peers.csv")
    assert any("triangles" in str(each.message) for each in caught) == (release == "a32a297")
    for name in ("untimed", "anneal"):
        other = render.load(saved / f"{name}.json").estimate("district")
        assert other["upper"].tolist() == pytest.approx(fit.estimate("district")["upper"].tolist())
