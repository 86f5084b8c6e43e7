"""The progress bar, for a terminal or a notebook."""

import contextlib
import multiprocessing
import shutil
import sys
import threading
from collections.abc import Callable, Iterator

from render._errors import InputError


def wanted(progress: object) -> bool:
    """Unless told, shows a bar only where a person is watching, and never from a worker."""
    if progress not in (None, True, False):
        raise InputError(f"progress must be True, False or None, not {progress!r}.")
    if progress is not None:
        return bool(progress)
    if multiprocessing.parent_process() or threading.current_thread() != threading.main_thread():
        return False
    return _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())


@contextlib.contextmanager
def bar(shown: bool) -> Iterator[Callable[[float, str], None]]:
    """Gives a function of the fraction done and the stage. The bar is wiped at the end."""
    if not shown:
        yield lambda _fraction, _stage: None
        return
    from tqdm import tqdm

    size = shutil.get_terminal_size()  # tqdm draws nothing in a terminal that reports no size
    with tqdm(
        total=100,
        desc="starting",
        bar_format="{percentage:3.0f}% |{bar:30}| {elapsed} {desc}",
        file=sys.stdout if _in_notebook() else sys.stderr,  # notebooks paint stderr as an error
        leave=False,
        miniters=0,
        ncols=(size.columns or 80) - 1,
        nrows=size.lines or 24,
    ) as meter:

        def report(fraction: float, stage: str) -> None:
            meter.set_description_str(stage, refresh=False)
            meter.update(round(100 * fraction) - meter.n)

        yield report


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
