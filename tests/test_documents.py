"""The code in the README and the Python tutorial runs as printed.

A page's blocks of one language run in order as one program, in an empty folder that the page's
languages share. A block with the line `<!-- not run -->` above it is left out.
"""

import re
import sys

import pytest

INTERPRETERS = {"python": [sys.executable], "r": ["Rscript"], "sh": ["bash", "-e"]}
PAGES = {
    "README.md": ["python", "r", "sh"],
    "docs/tutorial-python.md": ["python"],
    "docs/studies.md": ["python", "r", "sh"],
    "docs/tutorial-forecast.md": ["python", "r", "sh"],
    "docs/questions.md": ["python"],
    "python-package/README.md": ["python"],
}


def code(page, language):
    block = rf"^(<!-- not run -->\s*)?```{language}\n(.*?)^```"
    found = re.findall(block, page, re.DOTALL | re.MULTILINE)
    return "\n".join(text for left_out, text in found if not left_out)


@pytest.mark.parametrize("name", PAGES)
def test_the_page_runs(name, run, repository, tmp_path):
    page = (repository / name).read_text(encoding="utf-8")
    assert all(code(page, language) for language in PAGES[name])
    for language, interpreter in INTERPRETERS.items():
        if program := code(page, language):
            script = tmp_path / f"page.{language}"
            script.write_text(program, encoding="utf-8")
            run(*interpreter, script, cwd=tmp_path)
