"""MkDocs hooks that let one source read well both on GitHub and on the site."""

import html
import re
import textwrap

from latex2mathml.converter import convert
from mkdocs.exceptions import PluginError

_FENCE = r"```\w+\n(?:(?!```).*\n)*```\n"
_OUTPUT = rf"\n<!-- output.*-->\n{_FENCE}"
_TAB = re.compile(rf"\*\*(Python|R|Shell)\*\*\n\n({_FENCE})({_OUTPUT})?")
_TABS = re.compile(rf"^(?:{_TAB.pattern}\n?)+", re.MULTILINE)
_MARK = re.compile(r"^<!-- (output|not run).*-->\n", re.MULTILINE)
_DISPLAYED = re.compile(r"^```math\n(.*?)^```$", re.DOTALL | re.MULTILINE)
_INLINE = re.compile(r"\$<code>(.*?)</code>\$")


def on_page_markdown(markdown: str, **_: object) -> str:
    markdown = _MARK.sub("", _TABS.sub(_as_tabs, markdown))
    return _DISPLAYED.sub(
        lambda found: f'<div class="formula">{_mathml(found[1], "block")}</div>', markdown
    )


def on_page_content(content: str, **_: object) -> str:
    return _INLINE.sub(lambda found: _mathml(html.unescape(found[1]), "inline"), content)


def _as_tabs(group: re.Match[str]) -> str:
    """Code under bold names of languages. An output under the last alone is that of them all."""
    tabs = _TAB.findall(group[0])
    is_shared = not any(output for _, _, output in tabs[:-1])
    parts = []
    for language, code, output in tabs:
        body = code if is_shared else code + _MARK.sub("", output)
        parts.append(f'=== "{language}"\n\n{textwrap.indent(body, "    ")}\n')
    return "".join(parts) + (f"{tabs[-1][2]}\n" if is_shared else "")


def _mathml(latex: str, display: str) -> str:
    mathml: str = convert(latex, display=display)
    if "\\" in mathml:  # The converter passes on a command that it does not know.
        raise PluginError(f"This formula has an unknown command: {latex}")
    return mathml
