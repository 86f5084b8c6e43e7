"""What `check` returns."""

import html
from typing import Any

import pandas as pd


class CheckedTable(pd.DataFrame):
    """A frame of notes that prints below an account of how the table was read."""

    def __repr__(self) -> str:
        notes = "No problems found." if self.empty else self._with_advice_in_full()
        return f"{self.attrs.get('reading', '')}\n{notes}".strip()

    def _repr_html_(self) -> str:
        return f'<pre class="tex2jax_ignore mathjax_ignore">{html.escape(repr(self))}</pre>'

    def __reduce__(self) -> str | tuple[Any, ...]:
        """It is pickled as a plain frame, so that this class need not be kept."""
        return pd.DataFrame(self).__reduce__()

    def _with_advice_in_full(self) -> str:
        """A frame cuts long messages short, and those on the whole table say what to do."""
        advice = [
            row.get("message", "") for row in self.to_dict("records") if pd.isna(row.get("id"))
        ]
        return "\n\n".join([super().__repr__(), *map(str, advice)])
