"""The pipes to hhctl serve. docs/serve.md describes what they carry."""

import contextlib
import itertools
import json
import logging
import os
import subprocess
import tempfile
import threading
import weakref
from typing import IO, Any, Optional

PROTOCOL = 1
MAX_REQUEST = 64 << 20

_log = logging.getLogger("hhsdk")
_LEVELS = {
    "error": logging.ERROR,
    "warn": logging.WARNING,
    "info": logging.INFO,
}


class Error(Exception):
    """A failure, with hhctl's message."""

    is_input: bool
    """Whether the fault lies in what hhctl was given, and not in a plugin."""

    def __init__(self, message: str, is_input: bool = False) -> None:
        super().__init__(message)
        self.is_input = is_input


class Closed(Error):
    """The client, or the object that was used, cannot be used any more."""


class Disconnected(Error):
    """hhctl has lost its connection to a process that serves functions."""


PRIVATE_PIPES: "weakref.WeakSet[IO[bytes]]" = weakref.WeakSet()
"""Pipes whose end tells another process that this one has gone.

A forked child must not hold them open, so it closes them at once.
"""


def _close_private_pipes() -> None:
    for pipe in list(PRIVATE_PIPES):
        pipe.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_close_private_pipes)


class Connection:
    """A running hhctl. Threads may share it, and then take turns."""

    def __init__(self, program: str) -> None:
        self._errors = tempfile.TemporaryFile()
        try:
            # In a session of its own, hhctl does not get our Ctrl-C.
            process = self._process = subprocess.Popen(
                [program, "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                bufsize=0,
                start_new_session=True,
            )
        except OSError as error:
            self._errors.close()
            raise Error(
                f"cannot start {program}: {error.strerror}; put hhctl on "
                "PATH, or give its path as Client(program=...)"
            ) from None
        assert process.stdin and process.stdout
        PRIVATE_PIPES.update([process.stdin, process.stdout])
        self._requests = process.stdin
        self._replies = open(process.stdout.fileno(), "rb", closefd=False)
        self.close = weakref.finalize(self, _stop, process, self._errors)
        self._turn = threading.Lock()
        self._interrupted = False
        self.numbers = itertools.count(1)
        self.unwanted: list[int] = []
        """The objects to close before the next request."""

        hello = self.call("hello", {})
        if hello["protocol"] != PROTOCOL:
            self.close()
            raise Error(
                f"{program} speaks protocol {hello['protocol']}, but this "
                f"hhsdk speaks {PROTOCOL}; hhctl sdk wheel gives the right one"
            )
        self.folder: str = hello["folder"]
        self.version: str = hello["version"]

    @property
    def is_open(self) -> bool:
        return not self._requests.closed

    def check_open(self) -> None:
        if not self.is_open:
            raise Closed(
                "the client is closed, or belongs to the process that this "
                "one was forked from; make a new Client"
            )

    def call(
        self,
        method: str,
        params: dict[str, Any],
        logged: Optional[set[str]] = None,
    ) -> Any:
        """Return the result of a request.

        The warnings in logged are not logged again, and new ones join them.
        """
        self.check_open()  # After a fork, the lock may be taken for ever.
        request = self._encode(method, params)
        with self._turn:
            try:
                self._tidy()
                self._interrupted = True
                reply = self._exchange(*request, logged)
                self._interrupted = False
            except BaseException:
                # The first newline ends a request that was cut short, and
                # the empty line cancels one that was not.
                with contextlib.suppress(OSError, ValueError):
                    self._requests.write(b"\n\n")
                raise
        if "error" in reply:
            kind = Disconnected if reply.get("disconnected") else Error
            raise kind(reply["error"], reply.get("input", False))
        return reply.get("result")

    def _tidy(self) -> None:
        # If hhctl is still writing an old reply, a long request could leave
        # both sides waiting. A short one cannot.
        if self._interrupted:
            self._exchange(*self._encode("hello", {}))
        while self.unwanted:
            closing = {"object": self.unwanted.pop()}
            self._exchange(*self._encode("close", closing))

    def _encode(
        self, method: str, params: dict[str, Any]
    ) -> tuple[int, bytes]:
        number = next(self.numbers)
        line = to_json({"id": number, "method": method, "params": params})
        if len(line) >= MAX_REQUEST:
            limit = f"the limit of {MAX_REQUEST >> 20} MiB"
            raise Error(f"the request is larger than {limit}", True)
        return number, line + b"\n"

    def _exchange(
        self, number: int, request: bytes, logged: Optional[set[str]] = None
    ) -> Any:
        self.check_open()
        with contextlib.suppress(BrokenPipeError):  # Reading will say why.
            rest = memoryview(request)
            while rest:
                rest = rest[self._requests.write(rest):]
        for line in self._replies:
            try:
                message = json.loads(line)
            except ValueError:  # An interruption has cut off its start.
                continue
            if message.get("id") == number:
                return message
            if "@message" in message:
                _log_entry(message, set() if logged is None else logged)
        raise self._ended()

    def _ended(self) -> Closed:
        ending = describe_exit(self._process.wait())
        self._errors.seek(0)
        last_words = self._errors.read(4000).decode(errors="replace")
        self.close()
        return Closed(f"hhctl has ended ({ending})\n{last_words}".strip())


def _stop(process: "subprocess.Popen[bytes]", errors: IO[bytes]) -> None:
    assert process.stdin and process.stdout
    if not process.stdin.closed:  # or else this is a forked child
        process.stdin.close()
        process.stdout.close()
        try:
            process.wait(timeout=10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
    errors.close()


def _log_entry(entry: dict[str, Any], logged: set[str]) -> None:
    level = _LEVELS.get(entry["@level"], logging.DEBUG)
    words = [f"{entry.get('@module', 'hhctl')}: {entry['@message']}"]
    words += [f"{k}={v}" for k, v in entry.items() if not k.startswith("@")]
    text = " ".join(words)
    if text not in logged:
        _log.log(level, "%s", text)
    if level >= logging.WARNING:
        logged.add(text)


def describe_exit(code: int) -> str:
    """Say how a process has ended, given its Popen.returncode."""
    return f"signal {-code}" if code < 0 else f"exit status {code}"


def _as_list(value: Any) -> Any:
    if hasattr(value, "tolist"):  # numpy's arrays and numbers
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"hhctl cannot be given {value!r:.80}")


_encoder = json.JSONEncoder(
    allow_nan=False, separators=(",", ":"), default=_as_list
)


def to_json(value: Any) -> bytes:
    """Return lists, dicts, arrays and numbers as JSON."""
    try:
        return _encoder.encode(value).encode()
    except ValueError as error:
        raise Error(f"every number must be finite: {error}", True) from None
