"""The `render-rds` command: the engine's own, which also reads Excel, Stata and SPSS files."""

import contextlib
import os
import subprocess
import sys
import warnings

from render import _java
from render._errors import EngineError, InputError, RenderWarning
from render._formats import FORMATS, suffix

BAD_INPUT, FAILURE, INTERRUPTED = 2, 1, 130


def main() -> int:
    arguments = sys.argv[1:]
    try:
        command = _java.command()
        tables = _foreign_tables(arguments)
        if tables is not None:
            command.append("-Drender.tables=stdin")
        if sys.stderr.isatty():
            command.append("-Drender.terminal=true")
        return _hand_over([*command, "-jar", str(_java.jar()), *arguments], tables)
    except (EngineError, ImportError, InputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, ImportError | InputError) else FAILURE
    except KeyboardInterrupt:
        return INTERRUPTED


def _foreign_tables(arguments: list[str]) -> bytes | None:
    """The message that stands in for the files which the engine cannot read, if there are any."""
    values = [word.partition("=")[2] if word.startswith("--") else word for word in arguments]
    paths = [value for value in values if suffix(value) in FORMATS and os.path.isfile(value)]
    if not paths:
        return None
    from render import _files, _messages

    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", RenderWarning)
        tables = {path: _files.read(path)[0] for path in paths}
    for doubt in doubts:
        print(f"Warning: {doubt.message}", file=sys.stderr, flush=True)
    return _messages.encode(tables)


def _hand_over(command: list[str], stdin: bytes | None) -> int:
    """Java takes this process's place where it can, so that any signal reaches it."""
    if sys.platform == "win32":
        return subprocess.run(command, input=stdin).returncode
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
