"""Sessions on hhctl's direct socket, which spares each message gRPC."""

import contextlib
import socket
import struct
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

# A frame begins with its call, and the size of its message.
_HEADER = struct.Struct("<BI")
_END = 0


class Call(NamedTuple):
    """A kind of session: how to read its requests, and what replies."""

    name: str
    decode: Callable[[bytes], Any]
    serve: Callable[[Iterator[Any], Any], Iterator[Any]]


def accept(path: str, calls: Sequence[Call]) -> None:
    """Serve the calls, numbered from 1, unless there is no such socket."""
    host = socket.socket(socket.AF_UNIX)
    host.settimeout(None)  # A library may have set a default.
    try:
        host.connect(path)
    except OSError:
        host.close()  # hhctl then stays with gRPC.
        return
    threading.Thread(target=_serve, args=(host, calls), daemon=True).start()


def _serve(host: socket.socket, calls: Sequence[Call]) -> None:
    def frames() -> Iterator[tuple[int, bytes]]:
        with contextlib.suppress(OSError), host.makefile("rb") as file:
            while len(header := file.read(_HEADER.size)) == _HEADER.size:
                number, size = _HEADER.unpack(header)
                if len(message := file.read(size)) == size:
                    yield number, message

    def requests(call: Call, first: bytes) -> Iterator[Any]:
        yield call.decode(first)
        for number, message in received:
            if number == _END:
                return
            yield call.decode(message)

    received = frames()
    with contextlib.suppress(OSError), host:  # hhctl may go at any time.
        for number, first in received:
            if number != _END:  # A session may end before its first request.
                call = calls[number - 1]
                for reply in call.serve(requests(call, first), None):
                    message = reply.SerializeToString()
                    host.sendall(_HEADER.pack(number, len(message)) + message)
            host.sendall(_HEADER.pack(_END, 0))
