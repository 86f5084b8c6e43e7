"""One JVM that dies with this process, and Py4J connections to it."""

import collections
import contextlib
import logging
import os
import re
import secrets
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from typing import IO, Any, cast

from py4j import protocol
from py4j.java_gateway import GatewayConnection, GatewayParameters

from render import _java
from render._errors import EngineError

START_SECONDS = 120

MORE_HEAP = (
    f"Give Java more with the environment variable {_java.OPTIONS_VARIABLE}, for example "
    f'os.environ["{_java.OPTIONS_VARIABLE}"] = "-Xmx4g", and call again.'
)

# At DEBUG level Py4J logs every message, with the token and the respondents' data in it. Only
# our threads are silenced, since PySpark may share the logger.
_this_thread = threading.local()
logging.getLogger("py4j.java_gateway").addFilter(
    lambda _: not getattr(_this_thread, "quiet", False)
)


@contextlib.contextmanager
def _unlogged() -> Iterator[None]:
    _this_thread.quiet = True
    try:
        yield
    finally:
        _this_thread.quiet = False


class Connection:
    """Calls the engine's facade from one thread.

    Py4J's pooled client turns Ctrl-C into an AttributeError and writes to the root logger, so
    each job has a bare connection of its own.
    """

    def __init__(self, link: GatewayConnection) -> None:
        self._link = link

    def call(self, method: str, *arguments: str | int) -> Any:
        parts = "".join(map(protocol.get_command_part, arguments))
        target = f"{protocol.CALL_COMMAND_NAME}{protocol.ENTRY_POINT_OBJECT_ID}\n{method}\n"
        return self._send(target + parts + protocol.END_COMMAND_PART)

    def start(self, key: str, request: bytes) -> None:
        self._send(f"transfer\nstart\n{key}\n{len(request)}\n")
        try:
            self._link.socket.sendall(request)
        except OSError as error:
            raise protocol.Py4JError("the request was cut short") from error
        self._send("")

    def fetch(self, key: str) -> bytes:
        length = self._send(f"transfer\nfetch\n{key}\n")
        with contextlib.suppress(OSError):
            reply: bytes = self._link.stream.read(length)
            if len(reply) == length:
                return reply
        raise protocol.Py4JError("the reply was cut short")

    def _send(self, command: str) -> Any:
        """Gives the engine's next answer."""
        with _unlogged():
            answer = self._link.send_command(command)
        if protocol.is_error(answer)[0]:
            raise protocol.Py4JError("the call failed")
        return protocol.get_return_value(answer, None)


class Gateway:
    """The JVM halts when its stdin closes, which happens however this process ends."""

    def __init__(self) -> None:
        self.options = _java.user_options()
        self.port: int | None = None
        self._token = secrets.token_urlsafe(32)
        self._output: collections.deque[str] = collections.deque(maxlen=8)
        self._settled = threading.Event()
        self._sockets: set[socket.socket] = set()
        self._process = _launch()
        self._stdin = cast("IO[bytes]", self._process.stdin)
        self._stdout = cast("IO[bytes]", self._process.stdout)
        with contextlib.suppress(OSError):  # a JVM that has already failed is reported by connect
            self._stdin.write(f"{self._token}\n".encode())
        self._reader = threading.Thread(target=self._read_output, name="render-jvm", daemon=True)
        self._reader.start()

    @contextlib.contextmanager
    def connect(self) -> Iterator[Connection]:
        """Waits for the JVM to start. If the connection fails, stops the JVM and says why."""
        self._await_port()
        parameters = GatewayParameters(address="127.0.0.1", port=self.port, auth_token=self._token)
        link = GatewayConnection(parameters)
        link.wr = None  # its finalizer would shut a forked parent's socket, and log
        self._sockets.add(link.socket)
        try:
            link.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            with _unlogged():
                link.start()
            yield Connection(link)
        except KeyboardInterrupt:
            _drain(link.socket)
            raise
        except protocol.Py4JError:
            raise self._failure(
                "The Java engine stopped unexpectedly",
                f"The next call starts another. If memory was short: {MORE_HEAP}",
            ) from None
        finally:
            self._sockets.discard(link.socket)
            if link.is_connected:
                link.close()
            link.socket.close()

    @property
    def stopped(self) -> bool:
        """Whether this process has stopped the JVM, or has reported its death."""
        return self._stdin.closed

    def stop(self) -> None:
        self._stdin.close()
        self._process.kill()
        self._process.wait()

    def disown(self) -> None:
        """In a forked child: lets go of the parent's JVM without disturbing it."""
        self._stdin.close()
        self._stdout.close()
        for inherited in self._sockets:
            os.close(inherited.detach())
        self._process.returncode = 0  # not ours to wait for

    def _await_port(self) -> None:
        deadline = time.monotonic() + START_SECONDS
        # Short waits, because Ctrl-C does not end a wait on Windows.
        while not self._settled.wait(0.1) and time.monotonic() < deadline:
            pass
        if self.port is None:
            raise self._failure(
                "Java did not start the engine",
                f"Check JAVA_HOME, and {_java.OPTIONS_VARIABLE}, which sets the heap (-Xmx4g).",
            )

    def _read_output(self) -> None:
        with self._stdout:
            for line in self._stdout:
                if self.port is None and (found := re.match(rb"render-gateway (\d+)", line)):
                    self.port = int(found[1])
                    self._settled.set()
                else:
                    self._output.append(line.decode(errors="replace").rstrip())
        self._settled.set()

    def _failure(self, what: str, mend: str) -> EngineError:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self.stop()
        self._reader.join(1)
        said = "".join(f"\nJava: {line}" for line in self._output if re.match(r"\S", line))
        return EngineError(f"{what} (exit status {self._process.returncode}). {mend}{said}")


def _drain(link: socket.socket) -> None:
    """Lets the JVM finish the call under way, so that a cancel cannot overtake its job's start."""
    with contextlib.suppress(OSError):
        link.shutdown(socket.SHUT_WR)
        link.settimeout(0.5)
        while link.recv(1 << 20):
            pass


def _launch() -> "subprocess.Popen[bytes]":
    jar, folder = _java.jar_and_folder()
    command = [*_java.command(), "-cp", jar, "org.renderrds.bridge.Gateway"]
    # Its own process group keeps the terminal's Ctrl-C from reaching the JVM.
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    try:
        return subprocess.Popen(
            command,
            bufsize=0,  # a buffer's lock could be held at the moment of a fork
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=folder,
            env=_java.environment(),
            start_new_session=True,
            creationflags=flags,
        )
    except OSError as error:
        raise EngineError(
            f"{command[0]} cannot be run: {error.strerror}. Check JAVA_HOME."
        ) from None
