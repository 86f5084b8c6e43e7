"""Runs pages' Python code for examples.py."""

import contextlib
import io
import os
import sys
import warnings
from pathlib import Path

import matplotlib.pyplot as plt

import render


def show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"Warning: {message}\n")


plt.switch_backend("agg")
warnings.simplefilter("ignore")
warnings.simplefilter("always", render.RenderWarning)
warnings.showwarning = show_warning
os.environ["COLUMNS"] = "80"

for folder in map(Path, sys.argv[1:]):
    os.chdir(folder / "work")
    variables: dict[str, object] = {}
    for code in sorted(folder.glob("*.code")):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(compile(code.read_text(encoding="utf-8"), code, "exec"), variables)
        code.with_suffix(".out").write_text(printed.getvalue(), encoding="utf-8")
    plt.close("all")
