"""The `render-rds` command: the engine's own, which also reads Excel, Stata and SPSS files."""

import contextlib
import itertools
import os
import subprocess
import sys
import warnings
from pathlib import Path

from render import _java
from render._errors import EngineError, InputError, RenderWarning
from render._formats import FORMATS, suffix

BAD_INPUT, FAILURE, INTERRUPTED = 2, 1, 130
_FLAGS_OF_PAIRS = ("--known-ties", "--known-non-ties", "--network")
_FLAGS_OF_LONG_RUNS = ("--method", "--sweeps", "--chains", "--draws")
_MOST_LINES_OF_A_BRIEF_RUN = 1000


def main() -> int:
    arguments = sys.argv[1:]
    try:
        command = _java.command(brief=_is_brief(arguments))
        jar, folder = _java.jar_and_folder()
        if folder is not None:
            arguments = _with_whole_paths(arguments)
        message = _foreign_tables(arguments)
        if any(map(_java.is_spoilt, arguments)):
            message[""], arguments = arguments, []
        if message:
            command.append("-Drender.tables=stdin")
        if sys.stderr.isatty():
            command.append("-Drender.terminal=true")
        return _hand_over([*command, "-jar", jar, *arguments], _encoded(message), folder)
    except (EngineError, ImportError, InputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, ImportError | InputError) else FAILURE
    except KeyboardInterrupt:
        return INTERRUPTED


def _flagged(arguments: list[str]) -> list[tuple[str, str]]:
    """Each word as (flag, value), where the flag is in the word, or else is the word before."""
    return [
        (word.partition("=")[0], word.partition("=")[2])
        if word.startswith("--")
        else (before, word)
        for before, word in zip(["", *arguments], arguments, strict=False)
    ]


def _is_brief(arguments: list[str]) -> bool:
    """A guess, and only speed rests on it."""
    words = _flagged(arguments)
    return not any(flag in _FLAGS_OF_LONG_RUNS for flag, _ in words) and all(
        _is_short(value) for _, value in words if os.path.isfile(value)
    )


def _is_short(path: str) -> bool:
    with contextlib.suppress(OSError), open(path, "rb") as file:  # the engine words any error
        lines = itertools.islice(file, _MOST_LINES_OF_A_BRIEF_RUN, None)
        return suffix(path) not in FORMATS and next(lines, None) is None
    return True


def _with_whole_paths(arguments: list[str]) -> list[str]:
    return [
        word.removesuffix(value) + os.path.abspath(value)
        if value and (flag == "--out" or os.path.isfile(value))
        else word
        for word, (flag, value) in zip(arguments, _flagged(arguments), strict=True)
    ]


def _foreign_tables(arguments: list[str]) -> dict[str, object]:
    """What stands in for the files which the engine cannot read, by their paths."""
    files = [(f, v) for f, v in _flagged(arguments) if suffix(v) in FORMATS and os.path.isfile(v)]
    if not files:
        return {}
    from render import _files

    tables: dict[str, object] = {}
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", RenderWarning)
        for flag, path in files:
            read = _files.read(path, dict(_flagged(arguments)).get("--by"))[0]
            tables[path] = _files.first_sheet(path, read) if flag in _FLAGS_OF_PAIRS else read
    for doubt in doubts:
        print(f"Warning: {doubt.message}", file=sys.stderr, flush=True)
    return tables


def _encoded(message: dict[str, object]) -> bytes | None:
    if not message:
        return None
    from render import _messages

    return _messages.encode(message)


def _hand_over(command: list[str], stdin: bytes | None, folder: Path | None) -> int:
    """Java takes this process's place where it can, so that any signal reaches it."""
    if sys.platform == "win32" or folder is not None:
        # Java ends itself once this process has gone, and can first remove a half-written file.
        watching = [command[0], f"-Drender.parent={os.getpid()}", *command[1:]]
        pipe = None if stdin is None else subprocess.PIPE
        java = subprocess.Popen(watching, stdin=pipe, cwd=folder, env=_java.environment())
        java.communicate(stdin)
        return java.returncode
    if stdin is not None:
        _feed_stdin(stdin)
    return os.execve(command[0], command, _java.environment())


def _feed_stdin(message: bytes) -> None:
    """A child writes the message into a pipe: a temporary file would be a copy of the data."""
    reading, writing = os.pipe()
    if os.fork() == 0:
        os.close(reading)
        with contextlib.suppress(OSError, KeyboardInterrupt), open(writing, "wb") as pipe:
            pipe.write(message)
        os._exit(0)
    os.close(writing)
    os.dup2(reading, 0)
