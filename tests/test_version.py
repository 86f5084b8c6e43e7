"""Everything that gives RENDER's version gives the one in pom.xml."""

import re
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

import pytest

import render


@pytest.fixture(scope="module")
def version(repository: Path) -> str | None:
    return ElementTree.parse(repository / "pom.xml").findtext("{*}properties/{*}revision")


@pytest.mark.parametrize("name", ["CITATION.cff", "r-package/DESCRIPTION"])
def test_a_file_that_must_spell_it_out(name: str, repository: Path, version: str) -> None:
    text = (repository / name).read_text(encoding="utf-8")
    assert re.findall(r"^[Vv]ersion: (.+)$", text, re.MULTILINE) == [version]


@pytest.mark.parametrize("name", ["README.md", "docs/guide/install.md", "docs/reference/java.md"])
def test_a_page_that_names_it(name: str, repository: Path, version: str) -> None:
    text = (repository / name).read_text(encoding="utf-8")
    assert set(re.findall(r"\d+\.\d+\.\d+", text)) == {version}


def test_the_package_and_the_engine(run: Callable[..., str], tmp_path: Path, version: str) -> None:
    assert render.__version__ == version
    assert run("render-rds", "--version", cwd=tmp_path) == f"render-rds {version}\n"
