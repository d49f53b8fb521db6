"""The instances of a domain of your own, and the files that hold them."""

import functools
import operator
import re
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Optional, TypeVar

from ._selector import InputError

T = TypeVar("T")

_MOST = 2**63 - 1


@dataclass(frozen=True, eq=False)
class Instance:
    """One problem to solve, as exact integers that the domain gives a meaning.

    An episode takes at most one move for each item. Instances are shared, so
    never change one; dataclasses.replace makes another.
    """

    items: Sequence[Any]
    """In order of arrival: each an int, or each a tuple of as many ints."""
    shared: Sequence[int] = ()
    """What belongs to no item, such as a capacity."""
    name: str = ""
    """If it is empty, hhctl uses the name of the file or of the sampler."""
    set: str = ""
    """The family that results are grouped by. hhctl fills it in."""
    decimals: int = 0
    """How many decimal places the file's numbers were scaled by."""
    bound: int = 0
    """A limit on the objective, if the domain wants to keep one."""
    labels: Sequence[str] = ()
    """The user's name for each item, in the file's order."""
    order: Sequence[int] = ()
    """Each item's place in the file, if --order has moved the items."""


def rows(numbers: Iterable[int], width: int) -> Sequence[Any]:
    """Return items or moves as authors get them: as ints, or as tuples."""
    return tuple(zip(*[iter(numbers)] * width) if width > 1 else numbers)


def numbers(row: Any) -> list[int]:
    """Return the numbers of an item or a move."""
    return list(map(operator.index, row if hasattr(row, "__len__") else [row]))


def per_instance(function: Callable[[Instance], T]) -> Callable[[Instance], T]:
    """Remember what a function works out for an instance, such as a table.

    All episodes on the instance share the result, so do not change it.
    """
    results: weakref.WeakKeyDictionary[Instance, T]
    results = weakref.WeakKeyDictionary()

    @functools.wraps(function)
    def remembered(instance: Instance) -> T:
        try:
            return results[instance]
        except KeyError:
            pass  # An error of the function should not seem to follow this.
        result = results[instance] = function(instance)
        return result

    return remembered


class FileError(InputError):
    """Refuses a file, at a line or, if that is 0, as a whole."""

    def __init__(self, cause: str, path: str, line: int) -> None:
        super().__init__(cause)
        self.path, self.line = path, line


class Line(NamedTuple):
    """A line of a file that is not blank."""

    path: str
    number: int
    """From 1."""
    words: Sequence[str]

    def error(self, cause: str) -> InputError:
        """Return the exception that refuses the file at this line."""
        return FileError(cause, self.path, self.number)

    def whole(
        self, word: int, what: str, low: int = 0, high: int = _MOST
    ) -> int:
        """Return a word, counted from 0, as a number from low to high."""
        if word >= len(self.words):
            raise self.error(f"{what} is missing")
        text = self.words[word]
        if re.fullmatch(r"-?[0-9]{1,19}", text) and low <= int(text) <= high:
            return int(text)
        raise self.error(
            f"{what} must be a whole number from {low} to {high}, "
            f"not {text[:40]!r}"
        )


@dataclass
class File:
    """An instance file, which hhctl has found, unpacked and decoded."""

    text: str
    """The content, with lines that end in a line feed."""
    path: str = ""
    """How messages name the file."""
    name: str = ""
    """Its name without folder and extension."""
    format: str = ""
    """One of Domain.formats, or empty to tell by the content."""
    sheets: Optional[list[Any]] = None
    """The cells of a workbook, as the protocol has them in JSON."""
    companions: Sequence["File"] = ()
    """The files that belong to it, as NAME_bins.csv does to NAME_items.csv."""
    notes: list[str] = field(default_factory=list)
    """Add warnings about how the file was read. hhctl shows each once."""
    remarks: list[str] = field(default_factory=list)
    """Like notes, for what is no cause for worry."""

    def lines(self) -> Iterator[Line]:
        """Yield the lines that are not blank, split at white space."""
        for number, line in enumerate(self.text.split("\n"), 1):
            if words := line.split():
                yield Line(self.path, number, words)

    def error(self, cause: str) -> InputError:
        """Return the exception that refuses the file as a whole."""
        return FileError(cause, self.path, 0)
