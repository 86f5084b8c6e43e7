"""The manual's code runs, and prints what its pages show. docs/development/manual.md says how."""

import re
import sys

import pytest


@pytest.mark.parametrize("language", ["python", "r", "sh"])
def test_the_pages_run_and_their_outputs_are_current(language, run, repository):
    run(sys.executable, "docs/tools/examples.py", "--check", language, cwd=repository)


def test_the_readmes_links_lead_somewhere(repository):
    links = re.findall(r"\]\(([^)#]+)", (repository / "README.md").read_text(encoding="utf-8"))
    assert links
    assert [link for link in links if not (repository / link).exists()] == []
