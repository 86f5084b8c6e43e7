"""Runs one job in the engine: start, poll, and fetch or cancel."""

import atexit
import contextlib
import os
import threading
import uuid
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from render import _java, _messages, _progress
from render._errors import EngineError, InputError, warn
from render._gateway import MORE_HEAP, Gateway

POLL_MILLISECONDS = 50


class Reply(NamedTuple):
    entries: dict[str, Any]
    encoded: bytes


class _SharedJvm:
    """The JVM of this process: started on first use, and replaced once it has stopped."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._gateway: Gateway | None = None
        self._users = 0

    @contextlib.contextmanager
    def borrow(self) -> Iterator[Gateway]:
        with self._lock:
            # New options, such as a larger heap, take effect when no other thread is at work.
            if self._gateway and not self._users and self._gateway.options != _java.user_options():
                self._gateway.stop()
            if self._gateway is None or self._gateway.stopped:
                self._gateway = Gateway()
            gateway = self._gateway
            self._users += 1
        try:
            yield gateway
        finally:
            with self._lock:
                self._users -= 1

    def stop(self) -> None:
        if self._gateway is not None:
            self._gateway.stop()

    def before_fork(self) -> None:
        self._lock.acquire()

    def after_fork_in_parent(self) -> None:
        self._lock.release()

    def after_fork_in_child(self) -> None:
        """A child that kept the parent's pipe open would keep a killed parent's JVM alive."""
        if self._gateway is not None:
            self._gateway.disown()
        self._lock, self._gateway, self._users = threading.RLock(), None, 0


jvm = _SharedJvm()
atexit.register(jvm.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=jvm.before_fork,
        after_in_parent=jvm.after_fork_in_parent,
        after_in_child=jvm.after_fork_in_child,
    )


def run(operation: str, arguments: Mapping[str, object]) -> Reply:
    """Raises the reply's error or its warnings. Of the arguments, `progress` stays here."""
    request = {"operation": operation, **arguments}
    progress = request.pop("progress", False)
    with jvm.borrow() as gateway:
        encoded = _exchange(gateway, _messages.encode(request), _progress.wanted(progress))
    entries = _messages.decode(encoded)
    if "error" in entries:
        raise _exception(**entries["error"])
    for message in entries["warnings"]:
        warn(message)
    return Reply(entries, encoded)


def _exchange(gateway: Gateway, request: bytes, show_progress: bool) -> bytes:
    key = uuid.uuid4().hex
    try:
        with gateway.connect() as bridge, _progress.bar(show_progress) as report:
            bridge.start(key, request)
            while (state := bridge.call("poll", key, POLL_MILLISECONDS)) != "done":
                _, fraction, stage = state.split(" ", 2)
                report(float(fraction), stage)
            return bridge.fetch(key)
    except BaseException:
        # The first connection may have been cut in mid-message, so the cancel takes another.
        if gateway.port is not None and not gateway.stopped:
            with contextlib.suppress(EngineError), gateway.connect() as bridge:
                bridge.call("cancel", key)
        raise


def _exception(kind: str, message: str) -> Exception:
    if kind == "input":
        return InputError(message)
    return EngineError(f"{message} {MORE_HEAP}" if kind == "memory" else message)
