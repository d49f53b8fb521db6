"""Serves a program's own functions to hhctl, as a plugin without a folder.

A forked child runs them. It has every closure and global that they use, and
it can crash or be killed at no cost to the program.
"""

import contextlib
import importlib
import inspect
import io
import os
import re
import selectors
import signal
import sys
import threading
import traceback
import uuid
import weakref
from collections.abc import Callable, Mapping, Sequence
from typing import IO, Any, NoReturn

import numpy

from ._choices import choice_feature, choice_heuristic
from ._components import REGISTRY, Component, feature, heuristic
from ._connection import PRIVATE_PIPES, Disconnected, Error, describe_exit
from ._priority import priority

Function = Callable[..., Any]

# How long a child may take to end, once hhctl has lost its connection to it.
_EXIT_SECONDS = 10

# One thread forks at a time, so no child gets a pipe that is not yet private.
_forking = threading.Lock()


class Functions:
    """The functions that a request names, as components.

    Served holds those that hhctl already has, by their names.
    """

    def __init__(self, domain: str, served: Mapping[str, Function]) -> None:
        self.domain, self.by_name = domain, dict(served)
        self.new: list[Component] = []

    def name(self, function: Function, kind: str) -> str:
        """Add a function, and return the name by which hhctl knows it."""
        for name, known in self.by_name.items():
            if known is function:
                return name
        decorated = [c for c in REGISTRY if c.function is function]
        if decorated:
            component = decorated[-1]
        else:
            name = self._free_name(function)
            component = _declare(function, kind, name, self.domain)
        if self.by_name.setdefault(component.name, function) is not function:
            raise Error(f"two functions are named {component.name!r}", True)
        self.new.append(component)
        return component.name

    def _free_name(self, function: Function) -> str:
        own = getattr(function, "__name__", "function")
        name = stem = "py-" + re.sub(r"[^\w-]", "", own)
        number = 1
        while name in self.by_name:
            number += 1
            name = f"{stem}-{number}"
        return name

    def with_names(self, model: Mapping[str, Any]) -> dict[str, Any]:
        """Return a model with a name in place of each function."""

        def change(name: Any, kind: str) -> Any:
            return self.name(name, kind) if callable(name) else name

        return _change_components(model, change)

    def with_functions(self, model: Mapping[str, Any]) -> dict[str, Any]:
        """Return a model that holds the functions which it names."""
        return _change_components(model, lambda n, _: self.by_name.get(n, n))


def _change_components(
    model: Mapping[str, Any], change: Callable[[Any, str], Any]
) -> dict[str, Any]:
    def changed(component: Any, kind: str) -> Any:
        is_dict = isinstance(component, Mapping)
        fields = component if is_dict else {"name": component}
        old = fields.get("name")
        if (new := change(old, kind)) is old:
            return component
        # The rules go on calling a function by the name that it has now.
        label = {"as": old} if callable(new) and kind != "selector" else {}
        return {**label, **fields, "name": new}

    model = dict(model)
    for key in "features", "heuristics":
        if isinstance(model.get(key), (list, tuple)):
            model[key] = [changed(c, key[:-1]) for c in model[key]]
    if "selector" in model:
        model["selector"] = changed(model["selector"], "selector")
    return model


def _declare(
    function: Function, kind: str, name: str, domain: str
) -> Component:
    """Return the component that the arguments of a plain function ask for."""
    arguments = [
        argument.replace(annotation=argument.empty)
        for argument in inspect.signature(function).parameters.values()
        if argument.kind <= argument.POSITIONAL_OR_KEYWORD
        and argument.default is argument.empty
    ]
    names = [argument.name for argument in arguments]

    def call(*values: Any) -> Any:
        return function(*values)

    def score(*values: Any) -> Any:
        scores = function(*values)
        if numpy.any(numpy.not_equal(scores, scores)):
            raise ArithmeticError("it gave a choice the score NaN")
        return scores

    is_heuristic = kind == "heuristic"
    if not names or not is_heuristic and kind != "feature":
        raise Error(
            f"cannot tell what kind of function {name} is; docs/python.md "
            "lists the arguments that a plain function may have",
            True,
        )
    if names in (["s"], ["state"]):
        decorator = heuristic(name) if is_heuristic else feature(name)
        wrapper = call
    elif not is_heuristic:
        decorator, wrapper = choice_feature(name, domain=domain), call
    elif names == ["item", "bins"]:
        decorator, wrapper = priority(name), score
    else:
        decorator, wrapper = choice_heuristic(name, domain=domain), score
    setattr(wrapper, "__signature__", inspect.Signature(arguments))
    decorator(wrapper)
    component = next(c for c in reversed(REGISTRY) if c.function is wrapper)
    REGISTRY.remove(component)
    return component


class Child:
    """A process that serves components, until stop or the end of this one."""

    def __init__(self, components: list[Component], folder: str) -> None:
        if not hasattr(os, "fork"):
            raise Error("functions need fork; on Windows, use WSL", True)
        try:  # Imported here, gRPC is not imported again by each child.
            importlib.import_module("._server", __package__)
        except SystemExit as missing:
            raise ImportError(missing.code) from None

        path = os.path.join(folder, uuid.uuid4().hex[:12])
        self.address = f"unix:{path}"
        for stream in sys.stdout, sys.stderr:  # or both would print the rest
            if stream:
                stream.flush()
        with _forking:
            guard, lifeline = _start_guard()
            self._unreaped = [guard]
            self._alive, alive = _pipe()
            self.stop = weakref.finalize(
                self, _stop, self._unreaped, lifeline, self._alive, path
            )
            with alive:
                parent = os.getpid()
                try:
                    self._unreaped.append(os.fork())
                finally:  # Not even Ctrl-C may return a child to the caller.
                    if os.getpid() != parent:
                        _serve(components, path, guard, lifeline, alive)
                    PRIVATE_PIPES.add(lifeline)
        self._ending = ""
        if not self._alive.read(1):
            self.stop()
            raise Error("the process for the functions failed to start")

    def fileno(self) -> int:
        """Return a pipe that becomes readable when the process ends."""
        return self._alive.fileno()

    def ending(self) -> str:
        """Wait for the process to end, and say how it did."""
        if not self._ending:
            _, status = os.waitpid(self._unreaped.pop(), 0)
            self._ending = describe_exit(os.waitstatus_to_exitcode(status))
        return self._ending


def explain(error: Error, children: Sequence[Child]) -> Error:
    """Return a better error if one of the children has died."""
    children = [child for child in children if child.stop.alive]
    if error.is_input or not children:
        return error
    # A dying process closes its files one by one, so hhctl may see the end of
    # the socket well before we can see the end of the pipe.
    patience = _EXIT_SECONDS if isinstance(error, Disconnected) else 0
    with selectors.DefaultSelector() as selector:
        for child in children:
            selector.register(child, selectors.EVENT_READ, child)
        for ended, _ in selector.select(patience):
            ending = ended.data.ending()
            return Error(f"the function's process crashed ({ending})")
    return error


def _pipe() -> tuple[IO[bytes], IO[bytes]]:
    reading, writing = os.pipe()
    return io.FileIO(reading, "r"), io.FileIO(writing, "w")


def _start_guard() -> tuple[int, IO[bytes]]:
    """Start a process group that is killed when the returned pipe closes.

    A thread of the child could not do that, since a function that is stuck
    in C code lets no other thread run.
    """
    reading, lifeline = _pipe()
    with reading:
        guard = os.posix_spawn(
            "/bin/sh",
            ["sh", "-c", "read _; kill -s KILL -- -$$"],
            os.environ,
            file_actions=[(os.POSIX_SPAWN_DUP2, reading.fileno(), 0)],
            setpgroup=0,
        )
    return guard, lifeline


def _serve(
    components: list[Component],
    path: str,
    guard: int,
    lifeline: IO[bytes],
    alive: IO[bytes],
) -> NoReturn:
    try:
        # The guard cannot act before the child is in its group.
        os.setpgid(0, guard)
        lifeline.close()
        from ._server import Service

        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(line_buffering=True)  # or stop loses it
        REGISTRY[:] = components
        server = Service([0, -1, -1, -1]).listen(path, lambda: None)
        alive.write(b".")
        server.wait_for_termination()
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)


def _stop(
    processes: list[int], lifeline: IO[bytes], alive: IO[bytes], path: str
) -> None:
    if not lifeline.closed:  # or else this is a forked child
        with contextlib.suppress(OSError):
            os.killpg(processes[0], signal.SIGKILL)
        for process in processes:
            with contextlib.suppress(OSError):
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)
        with contextlib.suppress(OSError):
            os.unlink(path)
    lifeline.close()
    alive.close()
