"""Each way of installing the Python package runs the main job, outside the checkout."""

import os
import shutil
import sys
import zipfile

import pytest

import render

MAIN_JOB = """
import render
print(render.__file__)
fit = render.reconstruct(render.example().head(60), seed=1, sweeps=40)
print(fit.parameters.to_csv(), fit.statistic(lambda graph: graph.ecount()).to_csv())
"""
PIP = (sys.executable, "-m", "pip")
UNAIDED = {"RENDER_JAR": None, "PYTHONPATH": None}


@pytest.fixture(scope="module")
def outside(tmp_path_factory):
    return tmp_path_factory.mktemp("a folder with spaces")


@pytest.fixture(scope="module")
def main_job(run, outside):
    """Checks that the package in a folder gives the checkout's answer."""

    def answer(python, **variables):
        return run(python, "-c", MAIN_JOB, cwd=outside, **variables).split("\n", 1)

    _, expected = answer(sys.executable)

    def check(python, folder, **variables):
        location, printed = answer(python, **UNAIDED | variables)
        assert location.startswith(str(folder))
        assert printed == expected

    return check


@pytest.fixture(scope="module")
def built(run, repository, outside):
    """The wheel and the sdist, around the jar that is already built. The Git test runs Maven."""
    jar = repository / "java" / "engine" / "target" / "render.jar"
    build = [sys.executable, "-m", "build", "--no-isolation", "--wheel", "--sdist"]
    run(*build, "--outdir", outside, cwd=repository / "python-package", RENDER_JAR=jar)
    return {path.suffix: path for path in outside.glob("render_rds-*")}


def test_the_wheel_holds_the_engine_its_licences_and_its_types(built):
    names = set(zipfile.ZipFile(built[".whl"]).namelist())
    assert names >= {
        f"render/{n}" for n in ("render.jar", "LICENSE", "THIRD-PARTY.txt", "py.typed")
    }


def test_the_wheel_with_its_java_extra_needs_no_java_on_the_machine(run, built, outside, main_job):
    home = outside / "fresh environment"
    run(sys.executable, "-m", "venv", "--without-pip", home, cwd=outside)
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    python = shutil.which("python", path=scripts)
    install = ["install", "--no-compile", f"{built['.whl']}[java]"]
    run(*PIP, "--python", python, *install, cwd=outside, **UNAIDED)

    no_java = {"PATH": scripts, "JAVA_HOME": None}
    main_job(python, home, **no_java)
    render.example().to_csv(outside / "my study.csv", index=False)
    command = ["render-rds", "reconstruct", "my study.csv", "--sweeps", "40", "--out", "my fit"]
    run(*command, cwd=outside, **UNAIDED | no_java)
    assert len(render.load(outside / "my fit" / "fit.json").nodes) == len(render.example())


@pytest.fixture
def sdist(built):
    return built[".gz"]


@pytest.fixture
def git(run, repository, outside):
    """The address of a repository that holds the checkout as it is now, committed or not."""
    copy = outside / "repository"
    listed = run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=repository)
    for name in listed.split("\0"):
        if (repository / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(repository / name, copy / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for words in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Copy"]):
        run("git", *words, cwd=copy)
    return f"git+{copy.as_uri()}#subdirectory=python-package"


@pytest.mark.parametrize("source", ["sdist", "git"])
def test_an_install_from_source(source, request, run, outside, main_job):
    target, requirement = outside / source, request.getfixturevalue(source)
    run(*PIP, "install", "--no-deps", "--target", target, requirement, cwd=outside, **UNAIDED)
    main_job(sys.executable, target, PYTHONPATH=target)


def test_frames_files_and_fits_under_pandas_2(run, repository, outside):
    target = outside / "pandas 2"
    install = ["install", "--no-deps", "--no-compile", "--target", target, "pandas>=2,<3", "pytz"]
    run(*PIP, *install, cwd=outside)
    path = os.pathsep.join(filter(None, [str(target), os.environ.get("PYTHONPATH")]))
    version = "import pandas; print(pandas.__version__)"
    assert run(sys.executable, "-c", version, cwd=outside, PYTHONPATH=path).startswith("2.")
    tests = [f"tests/test_{name}.py" for name in ("frames", "files", "fit")]
    pytest_command = [sys.executable, "-m", "pytest", "-q", "-k", "not command", *tests]
    run(*pytest_command, cwd=repository / "python-package", PYTHONPATH=path)
