"""The shell command's class-data archive, with real processes."""

import os
import subprocess
import sys
import time

import pytest

from render import _command

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="places the cache by XDG")

SECRET = "Zebulon"


def command(folder, cache, options=""):
    inherited = {k: v for k, v in os.environ.items() if not k.endswith("_OPTIONS")}
    words = "reconstruct study.csv --seed 1 --out fit --no-progress"
    done = subprocess.run(
        [sys.executable, "-m", "render", *words.split()],
        env=inherited | {"XDG_CACHE_HOME": str(cache), "RENDER_JAVA_OPTIONS": options},
        cwd=folder,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout, done.stderr, (folder / "fit" / "pairs.csv").read_text()


@pytest.fixture(scope="module")
def first_run(simulated, tmp_path_factory):
    """A folder with a study, what the first command gave, and the archive that followed it."""
    folder = tmp_path_factory.mktemp("first run")
    table = simulated.table.copy()
    table[["id", "recruiter"]] = table[["id", "recruiter"]].replace("^", SECRET, regex=True)
    table.to_csv(folder / "study.csv", index=False)
    result = command(folder, folder / "cache")
    assert SECRET in result[2]
    (home,) = (folder / "cache").glob("*/*")
    deadline = time.monotonic() + 120
    while [path.suffix for path in home.iterdir()] != [".jsa"]:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return folder, result, next(home.iterdir())


def test_the_archive_holds_the_engine_and_none_of_the_data(first_run):
    _, _, archive = first_run
    assert b"org/renderrds/posterior/Posterior" in archive.read_bytes()
    assert SECRET.encode() not in archive.read_bytes()
    assert archive.parent.stat().st_mode & 0o077 == 0


def test_the_next_command_starts_from_it_and_gives_the_same(first_run):
    folder, result, _ = first_run
    assert command(folder, folder / "cache", "-Xlog:class+load:classes.log") == result
    assert "posterior.Posterior source: shared" in (folder / "classes.log").read_text()


@pytest.mark.parametrize("damage", ["cut short", "overwritten"])
def test_a_damaged_archive_is_passed_over(damage, first_run, tmp_path):
    folder, result, archive = first_run
    whole = archive.read_bytes()
    half = whole[: len(whole) // 2]
    copy = tmp_path / archive.relative_to(folder / "cache")
    copy.parent.mkdir(parents=True)
    copy.write_bytes(half if damage == "cut short" else half.ljust(len(whole), b"x"))
    assert command(folder, tmp_path) == result


def test_a_cache_that_cannot_be_written_changes_nothing(first_run):
    folder, result, _ = first_run
    assert command(folder, folder / "study.csv" / "cache") == result  # not even by root


def test_naming_xshare_leaves_the_cache_alone(first_run, tmp_path):
    command(first_run[0], tmp_path, "-Xshare:auto")
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize(
    ("lines", "flags", "brief"),
    [(200, [], True), (5000, [], False), (200, ["--method=anneal"], False)],
)
def test_only_a_small_run_goes_without_the_optimising_compiler(lines, flags, brief, tmp_path):
    (tmp_path / "study.csv").write_text("a,b\n" * lines)
    assert _command._is_brief(["reconstruct", str(tmp_path / "study.csv"), *flags]) == brief
