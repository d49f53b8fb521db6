"""The state of one-dimensional bin packing."""

import functools
import hashlib
import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Optional, TypeVar

NEW_BIN = -1
"""A heuristic's answer when the item should open a new bin."""

_LOOKAHEADS = ["none", "count", "summary", "full"]

T = TypeVar("T")


class Rest(NamedTuple):
    """A summary of the sizes not yet packed, the current one included."""

    total: int
    largest: int
    mean: float
    deviation: float


@dataclass
class Instance:
    """An instance, with what is worked out for it when first needed."""

    capacity: int
    sizes: Sequence[int]
    decimals: int = 0
    number: int = 0

    def __post_init__(self) -> None:
        # All episodes share this. 0 is the size after the last.
        self.padded: Sequence[int] = (*self.sizes, 0)

    @functools.cached_property
    def digest(self) -> str:
        numbers = repr((self.capacity, self.sizes))
        return hashlib.sha256(numbers.encode()).hexdigest()

    @functools.cached_property
    def rests(self) -> list[Rest]:
        rests = []
        total = squares = largest = 0
        for count, size in enumerate(reversed(self.sizes), 1):
            total, squares = total + size, squares + size * size
            largest = max(largest, size)
            deviation = math.sqrt(count * squares - total * total) / count
            rests.append(Rest(total, largest, total / count, deviation))
        return rests[::-1]


class Stream(Instance):
    """An instance that grows. No component of a stream looks ahead."""

    sizes: list[int]
    padded: list[int]

    def __init__(self, start: Instance) -> None:
        super().__init__(start.capacity, [], start.decimals, start.number)
        self.padded = [0]
        self._hash = hashlib.sha256(f"({self.capacity}, (".encode())
        for size in start.sizes:
            self.append(size)

    def append(self, size: int) -> None:
        """Add an item, and keep the digest that of the items so far."""
        self._hash.update(f"{', ' if self.sizes else ''}{size}".encode())
        self.sizes.append(size)
        self.padded.insert(-1, size)
        whole = self._hash.copy()
        whole.update(b",))" if len(self.sizes) == 1 else b"))")
        self.digest = whole.hexdigest()


@dataclass
class Caller:
    """A heuristic or a feature in a session."""

    call: Callable[[Any], Any]
    name: str
    lookahead: str
    number: int = 0
    seed: int = 1

    def rand(self, digest: str, step: int) -> random.Random:
        """Return its source of chance at a step of an instance."""
        return random.Random(f"{self.seed} {digest} {step} {self.name}")


class IllegalMove(Exception):
    """A move that breaks the rules. A referee gives its step too, from 0."""

    def __init__(self, cause: str, step: Optional[int] = None) -> None:
        super().__init__(cause)
        self.step = step


def most_lookahead(*lookaheads: str) -> str:
    """Return the one that includes the others."""
    for lookahead in lookaheads:
        if lookahead not in _LOOKAHEADS:
            return lookahead  # for hhctl to refuse
    return max(lookaheads, key=_LOOKAHEADS.index)


def require_lookahead(have: str, need: str) -> None:
    """Raise unless a component's lookahead includes the one that it needs."""
    if _LOOKAHEADS.index(have) < _LOOKAHEADS.index(need):
        raise PermissionError(
            f'it reads the items to come, but declares lookahead "{have}";'
            f' pass lookahead="{need}" to its decorator'
        )


class State:
    """A packing in progress: the current item and the bins so far.

    It is valid only during the call that receives it, and must not be
    changed. Sizes are exact integers: decimals in a file are scaled.
    """

    size: int
    """The size of the current item."""
    capacity: int
    """The size of a bin."""
    rooms: Sequence[int]
    """The room left in each open bin, oldest first."""
    step: int
    """How many items have been packed."""

    _caller: Caller
    _rand: Optional[random.Random]

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._sizes = instance.padded
        self._rooms: list[int] = []
        self._placed: list[int] = []
        self._tracks: dict[object, Any] = {}
        self.size, self.capacity = self._sizes[0], instance.capacity
        self.rooms, self.step = self._rooms, 0

    def fits(self, bin: int) -> bool:
        """Report whether the current item fits in an open bin."""
        return 0 <= bin < len(self.rooms) and self.rooms[bin] >= self.size

    @property
    def fitting(self) -> list[int]:
        """The open bins that the current item fits in, oldest first."""
        size = self.size
        return [bin for bin, room in enumerate(self.rooms) if room >= size]

    @property
    def packed(self) -> Sequence[int]:
        """The sizes of the items packed so far, in order."""
        return tuple(self._sizes[:self.step])

    @property
    def left(self) -> int:
        """How many items are not yet packed. Needs lookahead "count"."""
        self._require("count")
        return len(self._instance.sizes) - self.step

    @property
    def rest(self) -> Rest:
        """A summary of those items. Needs lookahead "summary"."""
        self._require("summary")
        return self._instance.rests[self.step]

    @property
    def upcoming(self) -> Sequence[int]:
        """Their sizes, the current one first. Needs lookahead "full"."""
        self._require("full")
        return self._instance.sizes[self.step:]

    @property
    def rand(self) -> random.Random:
        """The only source of chance that a heuristic or a feature may use.

        It is seeded by the run, the instance, the step and the component.
        """
        if self._rand is None:
            self._rand = self._caller.rand(self._instance.digest, self.step)
        return self._rand

    def _require(self, need: str) -> None:
        require_lookahead(self._caller.lookahead, need)

    def _apply(self, bin: int) -> None:
        rooms, size = self._rooms, self.size
        if not size:
            raise IllegalMove("the episode is over")
        if bin == len(rooms):
            rooms.append(self.capacity - size)
        elif not 0 <= bin < len(rooms):
            raise IllegalMove(
                f"there is no bin {bin} among the {len(rooms)} open"
            )
        elif rooms[bin] < size:
            raise IllegalMove(
                f"size {size} does not fit in bin {bin}, "
                f"which has room for {rooms[bin]}"
            )
        else:
            rooms[bin] -= size
        self._placed.append(bin)
        self.step += 1
        self.size = self._sizes[self.step]

    def _replay(self, bins: list[int]) -> None:
        """Apply many moves, in a fraction of the time that _apply takes."""
        rooms, capacity, step = self._rooms, self.capacity, self.step
        sizes, opened = self._sizes, len(rooms)
        for bin in bins[:len(sizes) - 1 - step]:
            if bin == opened:
                rooms.append(capacity - sizes[step])
                opened += 1
            elif 0 <= bin < opened and (left := rooms[bin] - sizes[step]) >= 0:
                rooms[bin] = left
            else:
                break
            step += 1
        made = step - self.step
        self._placed += bins[:made]
        self.step, self.size = step, sizes[step]
        if made < len(bins):
            self._apply(bins[made])  # This says why the move is illegal.


def track(
    start: Callable[[], T], add: Callable[[T, int, int], object]
) -> Callable[[State], T]:
    """Keep a summary of the past, such as a histogram, for each episode.

    The function returned gives a state's summary: what start() made, after
    add(summary, size, bin) for each packed item, whoever packed it. A plain
    variable would not do, because calls for different episodes interleave.
    """

    def summary_of(s: State) -> T:
        summary, seen = s._tracks.get(summary_of) or (start(), 0)
        for step in range(seen, s.step):
            add(summary, s._sizes[step], s._placed[step])
        s._tracks[summary_of] = summary, s.step
        return summary

    return summary_of
