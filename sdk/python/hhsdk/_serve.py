"""The life of a plugin process."""

import faulthandler
import io
import mmap
import os
import shlex
import signal
import sys
import tempfile
import threading
import typing
from collections.abc import MutableSequence

_IDLE = [0, -1, -1, -1]


def serve() -> None:
    """Serve the decorated functions, until hhctl has finished with them.

    Whatever they print shows in hhctl's log. Started by hand with the
    argument --debug, the script instead waits for hhctl to attach.
    """
    if sys.platform == "win32":
        sys.exit("Python plugins need Unix sockets; on Windows, use WSL.")
    if os.environ.get("HH_PLUGIN") == "hhctl":
        _serve_host()
    elif "--debug" in sys.argv[1:]:
        _serve_debugger()
    else:
        print(
            "this script is a plugin for hhctl, which starts it; "
            "try hhctl plugin check FOLDER, or pass --debug",
            file=sys.stderr,
        )
        sys.exit(2)


def _serve_host() -> None:
    threading.Thread(target=_exit_with_host, daemon=True).start()
    faulthandler.enable()
    faulthandler.register(signal.SIGQUIT)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)  # or a crash loses it

    # Importing gRPC only now lets tests run without it.
    from . import _direct, _server, _wire

    path = os.path.join(os.environ["PLUGIN_UNIX_SOCKET_DIR"], "plugin")
    finished = threading.Event()
    service = _server.Service(_map_progress())
    if direct := os.environ.get("HH_DIRECT_SOCKET"):
        _direct.accept(direct, service.calls)
    server = service.listen(path, finished.set)
    if "HH_WORKING_DIR" in os.environ:  # An older hhctl would log the line.
        print(f"\nhh-interpreter: {sys.executable}", file=sys.__stdout__)
    handshake = f"\n1|{_wire.VERSION}|unix|{path}|grpc"
    print(handshake, file=sys.__stdout__, flush=True)
    finished.wait()
    server.stop(grace=None).wait()


def _serve_debugger() -> None:
    from . import _server

    # TMPDIR may be too long for the path of a socket.
    with tempfile.TemporaryDirectory(prefix="hh-debug", dir="/tmp") as private:
        path = os.path.join(private, "plugin")
        finished = threading.Event()
        for stop in signal.SIGINT, signal.SIGTERM:
            signal.signal(stop, lambda *_: finished.set())
        server = _server.Service(list(_IDLE)).listen(path, finished.set)
        value = shlex.quote(f"{os.path.basename(os.getcwd())}=unix:{path}")
        print(
            "Waiting for hhctl. Run it in another terminal with:\n\n"
            f"\tHH_REATTACH={value}\n",
            flush=True,
        )
        finished.wait()
        server.stop(grace=None)


def _exit_with_host() -> None:
    """End when the host does. It never writes to standard input."""
    while os.read(0, 4096):
        pass
    os._exit(1)


def _map_progress() -> MutableSequence[int]:
    """Return the progress file as four integers.

    Without it the plugin still works, but only whole requests can be timed.
    """
    try:
        with open(os.environ["HH_PROGRESS_FILE"], "r+b") as file:
            page = mmap.mmap(file.fileno(), 8 * len(_IDLE))
    except (KeyError, OSError):
        return list(_IDLE)
    return typing.cast(MutableSequence[int], memoryview(page).cast("q"))
