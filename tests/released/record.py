"""Records a release: `python tests/released/record.py CHECKOUT FOLDER`.

Run it with the Python and R packages of that checkout installed. A record is never made again.
"""

import pickle
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import surface

import render

IN_R = """
library(render)
table <- read.csv("study.csv", colClasses = c(interview_date = "Date", district = "factor"),
                  encoding = "UTF-8")
fit <- render_reconstruct(table, seed = 1, sweeps = 10, draws = 4, min_probability = 0.05)
saveRDS(fit, "fit.rds")
"""


def run(*command, cwd):
    words = list(map(str, command))
    return subprocess.run(words, cwd=cwd, check=True, capture_output=True, text=True).stdout


def record(checkout, folder):
    folder.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        facts = surface.facts(run, checkout, Path(scratch))
    (folder / "surface.txt").write_text("\n".join(sorted(facts)) + "\n", encoding="utf-8")
    table = render.example().head(30)
    table = table.replace({"district": {table["district"][0]: "São José"}})
    table.to_csv(folder / "study.csv", index=False)
    fits = {
        "posterior": render.reconstruct(table, seed=1, sweeps=10, draws=4, min_probability=0.05),
        "untimed": render.reconstruct(
            table, time=False, seed=1, sweeps=10, draws=4, min_probability=0.05
        ),
        "anneal": render.reconstruct(table, method="anneal", iterations=2, seed=1),
    }
    for name, fit in fits.items():
        fit.save(folder / f"{name}.json")
    (folder / "fits.pickle").write_bytes(pickle.dumps(fits))
    run("Rscript", "-e", IN_R, cwd=folder)


if __name__ == "__main__":
    warnings.simplefilter("ignore", render.RenderWarning)
    record(*(Path(word).resolve() for word in sys.argv[1:]))
