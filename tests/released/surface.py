"""The public surface of the installed product, as a set of one-line facts.

A later release keeps every fact of an earlier one, and may add its own.
"""

import inspect
import json
import os
import re
import shutil
from pathlib import Path

import pandas as pd

import render

HERE = Path(__file__).parent
SHELL_RUNS = {
    "example": [],
    "simulate": ["--n", "30", "--seed", "1"],
    "check": ["simulate/table.csv"],
    "reconstruct": ["simulate/table.csv", "--sweeps", "20", "--seed", "1"],
    "compare": ["simulate/table.csv", "--sweeps", "20", "--seed", "1"],
}
DISTRIBUTIONS = ["gamma", "exponential", "weibull", "lognormal", "power_law"]


def facts(run, repository, folder):
    """`run` runs a command in `cwd`, and gives what it printed."""
    return {
        *python_names(),
        *python_results(),
        *run("Rscript", HERE / "surface.R", cwd=folder).splitlines(),
        *shell(run, folder),
        *java(run, repository),
        *note_codes(repository),
    }


def python_names():
    for name in render.__all__:
        member = getattr(render, name)
        if not inspect.isclass(member):
            yield from arguments(name, member)
            continue
        for base in member.__mro__:
            yield f"python {name} is a {base.__name__}"
        for method, function in inspect.getmembers(member, inspect.isfunction):
            if not method.startswith("_"):
                yield from arguments(f"{name}.{method}", function)


def arguments(name, function):
    parameters = inspect.signature(function).parameters.values()
    yield f"python {name} requires {[p.name for p in parameters if p.default is p.empty]}"
    for place, parameter in enumerate(parameters):
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        where = "" if parameter.kind is parameter.KEYWORD_ONLY else f" in place {place}"
        yield f"python {name} takes {parameter.name}{default}{where}"


def python_results():
    study = render.simulate(n=30, round_to_days=True, seed=1)
    quick = {"seed": 1, "sweeps": 20}
    fits = {
        "posterior": render.reconstruct(study.table, **quick),
        "untimed": render.reconstruct(study.table, time=False, **quick),
        "anneal": render.reconstruct(study.table, method="anneal", iterations=2, seed=1),
    }
    for name, fit in fits.items():
        yield from fields(name, fit)
        yield from (f"result {name} setting {key}" for key in fit.settings)
        yield from (f"result {name} parameter {row}" for row in fit.parameters["parameter"])
    for name in DISTRIBUTIONS:
        estimates = render.estimate_parameters(study.table, study.edges, distribution=name)
        yield from (f"result {name} parameter {row}" for row in estimates["parameter"])
    evaluation = render.evaluate(fits["posterior"], study.edges)
    yield from (f"result evaluate measure {row}" for row in evaluation.scores["measure"])
    yield from fields("evaluate", evaluation)
    yield from fields("simulate", study)
    tables = {
        "check": render.check(study.table),
        "estimate_parameters": estimates,
        "compare_distributions": render.compare_distributions(study.table, **quick),
        "statistic": fits["posterior"].statistic(lambda graph: graph.ecount()),
        "augment": fits["posterior"].augment(study.table),
        "example": render.example(),
        "example_edges": render.example_edges(),
    }
    for name, table in tables.items():
        yield from (f"result {name} column {column}" for column in table.columns)


def fields(name, result):
    for field, value in vars(result).items():
        if not field.startswith("_"):
            yield f"result {name}.{field} is a {type(value).__name__}"
        if not field.startswith("_") and isinstance(value, pd.DataFrame):
            yield from (f"result {name}.{field} column {column}" for column in value.columns)


def shell(run, folder):
    for command, words in SHELL_RUNS.items():
        usage = run("render-rds", command, "--help", cwd=folder)
        for flag in re.findall(r"^ {2,6}(?:-\w, )?(--[a-z-]+)", usage, re.MULTILINE):
            yield f"shell {command} takes {flag}"
        run("render-rds", command, *words, "--out", command, cwd=folder)
        for path in (folder / command).iterdir():
            yield f"shell {command} writes {path.name}"
            if path.suffix == ".csv":
                for column in pd.read_csv(path, nrows=0).columns:
                    yield f"shell {command} {path.name} column {column}"
    for name, columns in json.loads((folder / "reconstruct" / "fit.json").read_text())[
        "tables"
    ].items():
        yield from (f"fit.json {name} column {c['name']} of {c['type']}" for c in columns)


def java(run, repository):
    """The signatures of the members that docs/reference/java.md lists as public."""
    page = (repository / "docs" / "reference" / "java.md").read_text(encoding="utf-8")
    rows = dict(re.findall(r"^\| `(org\.renderrds[\w.]+)` \|(.*)\|$", page, re.MULTILINE))
    rows["org.renderrds.table.Column$Type"] = "`TEXT` `CATEGORY` `INTEGER` `NUMBER` `BOOLEAN`"
    rows["org.renderrds.table.Column$Type"] += " `DATE` `DATETIME`"
    home = os.environ.get("JAVA_HOME")
    javap = shutil.which("javap", path=home and str(Path(home, "bin")))
    jar = repository / "java" / "engine" / "target" / "render.jar"
    listing = run(javap, "-public", "-cp", jar, *rows, cwd=repository)
    for header, body in re.findall(r"^(public .*) \{\n((?:  .*\n)*)", listing, re.MULTILINE):
        name = re.search(r"class ([\w.$]+)", header)[1]
        yield f"java {header}"
        for member in body.splitlines():
            called = re.search(r"([\w.$]+)[(;]", member)[1]
            if ("the constructor" if called == name else f"`{called}`") in rows[name]:
                yield f"java {name}: {member.strip()}"


def note_codes(repository):
    """Each code that the manual lists and the engine's source holds."""
    manual = "".join(p.read_text(encoding="utf-8") for p in (repository / "docs").rglob("*.md"))
    codes = set()
    for path in (repository / "java" / "engine" / "src" / "main").rglob("*.java"):
        source = path.read_text(encoding="utf-8")
        if "ERROR_SIZE," in source:
            codes |= {name.lower() for name in re.findall(r"^  ([A-Z_]+)[,(]", source, re.M)}
        elif "core.Note;" in source:
            codes |= set(
                re.findall(
                    r'(?:(?:Note|Remark|aboutStudy|Recruits)\(|=)\s*"([a-z]+_[a-z_]+)"', source
                )
            )
    codes -= {"anneal_steps", "hidden_ties"}  # constants that are no codes
    return (f"note {code}" for code in codes if f"`{code}`" in manual)
