"""Runs the manual's code, and checks or refreshes the outputs and pictures that it shows.

docs/development/manual.md says how a page marks them. Each language gets one process, and each
page an empty folder and no variables.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

TOOLS = Path(__file__).resolve().parent
REPOSITORY = TOOLS.parents[1]
PAGES = ["README.md", "python-package/README.md", "docs/guide/*.md", "docs/reference/*.md"]

SESSIONS = {
    "python": [sys.executable, str(TOOLS / "session.py")],
    "r": ["Rscript", str(TOOLS / "session.R")],
    "sh": ["bash", str(TOOLS / "session.sh")],
}
BLOCK = re.compile(
    r"^(?:<!-- (?P<mark>not run|output)(?:: (?P<excerpt>[^\n]+))? -->\n)?"
    r"```(?P<language>\w*)\n(?P<text>.*?)^```$",
    re.DOTALL | re.MULTILINE,
)
BETWEEN_TABS = re.compile(r"\s*(\*\*\w+\*\*)?\s*")
PICTURE = re.compile(r"!\[[^\]]*\]\(([^)]+\.png)\)")
NUMBER = re.compile(r"-?\d+([.,]\d+)*")
LINE_WIDTH = 80
PICTURE_WIDTH = 760


@dataclass
class Code:
    language: str
    text: str
    printed: str | None = None


@dataclass
class Output:
    """What a page shows of the code just above it, in one language or in several that agree."""

    span: tuple[int, int]
    excerpt: str | None
    sources: list[Code]

    def versions(self) -> list[str]:
        return [self._shown(code.printed) for code in self.sources if code.printed is not None]

    def _shown(self, printed: str) -> str:
        paragraphs = "\n".join(_lines(printed)).strip("\n").split("\n\n")
        if self.excerpt:
            starts = tuple(self.excerpt.split(" | "))
            paragraphs = [each for each in paragraphs if each.lstrip().startswith(starts)]
            if len(paragraphs) != len(starts):
                sys.exit(f"There is not one paragraph for each of {starts} in:\n{printed}")
        return "\n\n".join(paragraphs) + "\n"


def _lines(printed: str) -> Iterator[str]:
    """Long sentences are wrapped. The rows of a table, which have runs of spaces, are not."""
    for line in printed.splitlines():
        if len(line) > LINE_WIDTH and "  " not in line.strip():
            yield textwrap.fill(line, LINE_WIDTH, subsequent_indent="  ", break_on_hyphens=False)
        else:
            yield line.rstrip()


class Page:
    def __init__(self, path: Path, folder: Path) -> None:
        self.path = path
        self.folder = folder
        self.text = path.read_text(encoding="utf-8")
        self.code: list[Code] = []
        self.outputs: list[Output] = []
        above: list[Code] = []
        end = 0
        for block in BLOCK.finditer(self.text):
            if not BETWEEN_TABS.fullmatch(self.text, end, block.start()):
                above = []
            end = block.end()
            if block["mark"] == "output":
                if not above:
                    sys.exit(f"{path}: an output stands under no code.")
                self.outputs.append(Output(block.span("text"), block["excerpt"], above))
                above = []
            elif block["language"] in SESSIONS and not block["mark"]:
                self.code.append(Code(block["language"], block["text"]))
                above.append(self.code[-1])


def run(pages: list[Page], language: str) -> None:
    """A session takes folders. It runs each one's NN.code in its `work`, and writes NN.out."""
    files: list[tuple[Code, Path]] = []
    for page in pages:
        for number, code in enumerate(page.code):
            if code.language == language:
                file = page.folder / language / f"{number:02}.code"
                (file.parent / "work").mkdir(parents=True, exist_ok=True)
                file.write_text(code.text, encoding="utf-8")
                files.append((code, file))
    if not files:
        sys.exit(f"No page has code in {language}.")
    folders = sorted({str(file.parent) for _, file in files})
    if subprocess.run([*SESSIONS[language], *folders], stdin=subprocess.DEVNULL).returncode:
        failed = next(code for code, file in files if not file.with_suffix(".out").exists())
        sys.exit(f"This code failed:\n{failed.text}")
    for code, file in files:
        code.printed = file.with_suffix(".out").read_text(encoding="utf-8")


def wording(output: str) -> list[str]:
    """Figures are left out, since their last digits can differ between processors."""
    return NUMBER.sub("#", output).split()


def stale(page: Page) -> Iterator[str]:
    for output in page.outputs:
        shown = page.text[slice(*output.span)]
        for printed in output.versions():
            if wording(printed) != wording(shown):
                yield f"{page.path} shows:\n{shown}\nBut its code prints:\n{printed}"


def refresh_outputs(page: Page) -> None:
    text = page.text
    for output in reversed(page.outputs):
        first, *others = output.versions()
        if any(other.split() != first.split() for other in others):
            sys.exit(f"{page.path}: the languages disagree.\n" + "\n".join([first, *others]))
        text = text[: output.span[0]] + first + text[output.span[1] :]
    page.path.write_text(text, encoding="utf-8")


def refresh_pictures(page: Page) -> None:
    """NAME.png is the file of that name that the Python code wrote, or a view of its NAME.html."""
    for link in PICTURE.findall(page.text):
        made = page.folder / "python" / "work" / Path(link).name
        if made.with_suffix(".html").exists():
            photograph(made.with_suffix(".html"), made)
        picture = Image.open(made).convert("RGB")
        picture.thumbnail((PICTURE_WIDTH, 2 * PICTURE_WIDTH), Image.Resampling.LANCZOS)
        few_colours = picture.quantize(128, Image.Quantize.FASTOCTREE)
        few_colours.save(page.path.parent / link, optimize=True)


def photograph(html: Path, png: Path) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page(viewport={"width": 1000, "height": 1060})
        tab.goto(html.as_uri())
        tab.screenshot(path=png)


def manual() -> Iterable[Path]:
    return (path for pattern in PAGES for path in sorted(REPOSITORY.glob(pattern)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("--check", choices=SESSIONS, help="fail if this language's outputs are stale")
    task.add_argument("--refresh", action="store_true", help="rewrite the outputs and pictures")
    parser.add_argument("pages", nargs="*", type=Path, help="by default, the whole manual")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        paths = enumerate(arguments.pages or manual())
        pages = [Page(path, Path(folder, f"{number:02}")) for number, path in paths]
        if arguments.check:
            run(pages, arguments.check)
            if faults := [fault for page in pages for fault in stale(page)]:
                sys.exit("\n".join([*faults, "If the code is right, run: make docs-refresh"]))
            return
        for language in sorted({code.language for page in pages for code in page.code}):
            run(pages, language)
        for page in pages:
            refresh_outputs(page)
            refresh_pictures(page)


if __name__ == "__main__":
    main()
