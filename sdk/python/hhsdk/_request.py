"""Turns Python values into the arguments and the files of a command."""

import binascii
import numbers
import os
import shutil
import tempfile
import weakref
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Optional, TypeVar, Union

import numpy
import numpy.typing

from ._connection import Closed, Connection, Error, to_json
from ._functions import Child, Function, Functions, explain

Floats = numpy.typing.NDArray[numpy.float64]

Path = Union[str, "os.PathLike[str]"]

Instances = Union[
    Path, bytes, Mapping[str, Any], Sequence[Any], numpy.typing.ArrayLike
]
"""A path, one instance, or a list of either.

An instance is a dict or a list, as a JSON file would have it; a DataFrame, as
a CSV file would; or the bytes of any file. A list of lists is several
instances, so one whose items are lists must itself stand in a list.
"""

Component = Union[str, Mapping[str, Any], Function]
"""As in a flag, "harmonic:k=5"; as in a config, a dict; or a function."""

Model = Union[Path, Mapping[str, Any]]
"""A model's file, or the same as a dict."""

# The flags that name components, and the kind of those.
_KINDS = {
    "heuristic": "heuristic",
    "heuristics": "heuristic",
    "operators": "heuristic",
    "features": "feature",
}


class Request:
    """Collects the arguments of one request. Its files last until its end."""

    def __init__(self, connection: Connection, functions: Functions) -> None:
        connection.check_open()
        self.connection, self.functions = connection, functions
        self.args: list[str] = []
        self.child: Optional[Child] = None
        self._folder = ""

    def __enter__(self) -> "Request":
        return self

    def __exit__(self, *error: object) -> None:
        if self.child:
            self.child.stop()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)

    def add_flags(self, flags: Mapping[str, Any]) -> None:
        """Add keyword arguments. A list repeats its flag, and None is none."""
        for key, given in flags.items():
            name = key.replace("_", "-")
            values = list(given) if _is_list(given) else [given]
            if name == "capacity" and len(values) > 1:
                values = ["x".join(map(_text, values))]
            if name in ("time", "timeout") and _is_number(given):
                values = [f"{given:f}s"]
            if name == "columns" and isinstance(given, Mapping):
                values = [f"{role}={column}" for role, column in given.items()]
            if not values and name in _KINDS:
                raise Error(f"the list of {name} is empty", True)
            self.args += [
                f"--{name}={self.text(value, _KINDS.get(name, name))}"
                for value in values
                if value is not None
            ]

    def text(self, value: Any, kind: str) -> str:
        """Return a value, which may be a component, as a flag takes it."""
        if callable(value):
            return self.functions.name(value, kind)
        if not isinstance(value, Mapping):
            return _text(value)
        if "name" not in value:
            raise Error(f'the {kind} {value!r:.80} needs a "name"', True)
        words = [f"{k}={_text(v)}" for k, v in value.items() if k != "name"]
        return ":".join([self.text(value["name"], kind), *words])

    def paths(self, instances: Instances, name: str) -> list[str]:
        """Return paths for instances. Those in memory get the set's name."""
        listed: Any = instances if _is_list(instances) else [instances]
        if not len(listed):
            raise Error(f"the list of {name} is empty", True)
        if _is_number(next(iter(listed))):
            listed = [listed]
        if not any(map(_is_path, listed)):  # One folder is a short argument.
            files = [self._file(name, i, x) for i, x in enumerate(listed)]
            return [os.path.dirname(files[0])]
        return [
            os.fspath(x) if _is_path(x) else self._file(name, i, x)
            for i, x in enumerate(listed)
        ]

    def _file(self, set_name: str, number: int, instance: Any) -> str:
        stem = os.path.join(set_name, str(number))
        if isinstance(instance, bytes):
            return self._write(stem, instance)
        if hasattr(instance, "columns"):
            text = instance.to_csv(index=False)
            return self._write(stem + ".csv", text.encode())
        return self._write(stem + ".json", to_json(instance))

    def model_path(self, model: Model, name: str) -> str:
        """Return a path for a model, such that hhctl calls it by the name."""
        if not name.strip(".\\") or "/" in name:
            raise Error(f"a model cannot be named {name!r}", True)
        if isinstance(model, Mapping):
            content = to_json(self.functions.with_names(model))
        else:
            with open(model, "rb") as file:
                content = file.read()
        return self._write(os.path.join("models", name, "model.yaml"), content)

    def _write(self, name: str, content: bytes) -> str:
        if not self._folder:
            self._folder = tempfile.mkdtemp(dir=self.connection.folder)
        path = os.path.join(self._folder, name)
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path, "wb") as file:
            file.write(content)
        return path

    def shorten(self, text: str) -> str:
        """Take the folder out of the paths of the request's own files."""
        if not self._folder:
            return text
        return text.replace(self._folder + os.sep, "")

    def send(
        self,
        method: str,
        params: dict[str, Any],
        logged: Optional[set[str]] = None,
        children: Sequence[Child] = (),
    ) -> Any:
        """Serve any functions, and return the result of the request.

        The children serve the functions that hhctl already has.
        """
        if self.args:
            params = {**params, "args": self.args, "dir": os.getcwd()}
        if self.functions.new:
            self.child = Child(self.functions.new, self.connection.folder)
            params = {**params, "attach": self.child.address}
            children = [*children, self.child]
        try:
            return self.connection.call(method, params, logged)
        except Closed:
            raise
        except Error as error:
            error.args = (self.shorten(str(error)),)
            raise explain(error, children) from None


def _is_list(value: Any) -> bool:
    if hasattr(value, "ndim"):  # an array, a number of numpy, or from pandas
        return value.ndim > 0 and not hasattr(value, "columns")
    single = (str, bytes, Mapping)
    return isinstance(value, Iterable) and not isinstance(value, single)


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Number)


def _is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def _text(value: Any) -> str:
    if isinstance(value, (bool, numpy.bool_)):
        return str(value).lower()
    return str(os.fspath(value) if _is_path(value) else value)


R = TypeVar("R", bound="Remote")


class Remote:
    """An object that hhctl keeps, until close or the end of its client."""

    instances: list[str]
    """The name of each instance."""
    features: list[str]
    heuristics: list[str]
    """The labels of the heuristics, in the order in which they count."""
    measure: str
    maximize: bool
    """Whether more of the measure is better."""

    def __init__(self, request: Request, kind: str) -> None:
        connection = self._connection = request.connection
        self._number = next(connection.numbers)
        self._logged: set[str] = set()
        self._children: list[Child] = []
        self._release = weakref.finalize(
            self, _release, connection, self._number, self._children
        )
        about = self._about = request.send(kind, {"object": self._number})
        if request.child:
            self._children.append(request.child)
        self._served, request.child = request.functions.by_name, None
        self.instances, self.measure = about["instances"], about["measure"]
        self.features, self.heuristics = about["features"], about["heuristics"]
        self.maximize = about["maximize"]

    def close(self) -> None:
        """Stop the plugins that work for this object."""
        if self._release.alive and self._connection.is_open:
            self._connection.call("close", {"object": self._number})
        self._release()

    def __enter__(self: R) -> R:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def _new_request(self) -> Request:
        functions = Functions(self._about["domain"], self._served)
        return Request(self._connection, functions)

    def _send(self, request: Request, method: str, **params: Any) -> Any:
        if not self._release.alive:
            raise Closed(f"the {type(self).__name__.lower()} is closed")
        params["object"] = self._number
        return request.send(method, params, self._logged, self._children)


def _release(
    connection: Connection, number: int, children: list[Child]
) -> None:
    # The garbage collector may call this in the middle of another request.
    connection.unwanted.append(number)
    for child in children:
        child.stop()


def unpack(text: str) -> Floats:
    """Return the numbers that hhctl has sent in base64."""
    return numpy.frombuffer(binascii.a2b_base64(text), "<f8").astype(float)
