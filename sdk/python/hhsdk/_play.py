"""Runs the host's scripts. docs/protocol.md describes them."""

import operator
from collections import Counter
from collections.abc import (
    Callable,
    Iterable,
    Iterator,
    MutableSequence,
    Sequence,
)
from itertools import islice
from typing import Any

from ._components import Component
from ._offline import Item, OfflineState
from ._state import NEW_BIN, Caller, IllegalMove, Instance, State, Stream

START, RESUME, REPLAY, PLAY, OBSERVE, SURVEY = range(1, 7)
APPEND = 8

# The fields of the progress file.
TICKS, COMPONENT, INSTANCE, STEP = range(4)


class ChangedState(Exception):
    """A component has changed the state."""


class Player:
    """A session with heuristics and features, and its copies of episodes."""

    def __init__(self, progress: MutableSequence[int], seed: int = 1) -> None:
        self.progress, self.seed = progress, seed
        self.heuristics: list[Caller] = []
        self.static: list[Caller] = []
        self.dynamic: list[Caller] = []
        self.instances: list[Instance] = []
        self.episodes: dict[int, State] = {}
        self.answers: list[int] = []
        self.values: list[float] = []
        # How many of each component's first calls must not change the state.
        self.audit = 0
        self.calls: Counter[int] = Counter()
        # Whether a move names its item too, and the heuristics that choose it.
        self.offline = False
        self.choosers: set[int] = set()

    def add(self, component: Component, values: dict[str, Any]) -> None:
        """Add the next component of the session."""
        number = len(self.heuristics + self.static + self.dynamic)
        call, name = component.bind(values), component.name
        caller = Caller(call, name, component.lookahead, number, self.seed)
        self.start_audit(caller)
        if component.offline:
            if not self.offline:
                raise ValueError("it chooses the item, so it needs --offline")
            self.choosers.add(number)
        if component.kind == "heuristic":
            self.heuristics.append(caller)
        elif component.static and not self.offline:
            self.static.append(caller)
        else:
            self.dynamic.append(caller)

    def run(self, script: Sequence[int]) -> None:
        """Run a script, which replaces the answers and the values."""
        self.answers, self.values = [], []
        progress, words = self.progress, iter(script)
        # A training run makes millions of turns, so the commonest come first.
        for op in words:
            if op == RESUME:
                s = self.episodes[next(words)]
                progress[TICKS] += 1
                progress[INSTANCE] = s._instance.number
            elif op == REPLAY:
                self.replay(s, next(words), words)
            elif op == OBSERVE:
                self.answers.append(1 if s.size else 0)
                if s.size:
                    self.measure(s, self.dynamic)
            elif op == PLAY and isinstance(s, OfflineState):
                self.play_offline(s, self.heuristics[next(words)], next(words))
            elif op == PLAY:
                self.play(s, self.heuristics[next(words)], next(words))
            elif op == START:
                slot, instance = next(words), self.instances[next(words)]
                progress[TICKS] += 1
                progress[COMPONENT], progress[INSTANCE] = -1, instance.number
                state = OfflineState if self.offline else State
                s = self.episodes[slot] = state(instance)
            elif op == SURVEY:
                for _ in range(next(words)):
                    self.measure(s, self.static)
                    s._apply(len(s.rooms))
            elif op == APPEND:
                self.append(next(words), next(words))
            else:
                raise ValueError(f"the script has an unknown instruction {op}")

    def replay(self, s: State, n: int, words: Iterator[int]) -> None:
        try:
            if self.offline and isinstance(s, OfflineState):
                for _ in range(n):
                    self.progress[STEP] = s.step
                    s._put(next(words), next(words))
            elif n == 1:
                s._apply(next(words))
            else:
                s._replay(list(islice(words, n)))
        except IllegalMove:
            self.progress[COMPONENT], self.progress[STEP] = -1, s.step
            raise

    def append(self, number: int, size: int) -> None:
        stream = self.instances[number]
        if not isinstance(stream, Stream):
            stream = self.instances[number] = Stream(stream)
        stream.append(size)
        for s in self.episodes.values():
            if s._instance.number == number:
                s._instance, s._sizes = stream, stream.padded
                s.size = s._sizes[s.step]

    def start_audit(self, caller: Caller) -> None:
        """Audit a component's first calls. The later ones cost no more."""
        plain = caller.call

        def call(s: State) -> Any:
            if self.calls[caller.number] < self.audit:
                return self.audited(s, caller, lambda: plain(s))
            caller.call = plain
            return plain(s)

        caller.call = call

    def audited(self, s: State, caller: Caller, ask: Callable[[], Any]) -> Any:
        self.calls[caller.number] += 1
        before = (s.size, s.capacity, s.step, list(s.rooms))
        answer = ask()
        if before != (s.size, s.capacity, s.step, s.rooms):
            raise ChangedState(
                "it changed the state that it was handed; "
                "copy a list before you sort it or write to it"
            )
        return answer

    def play(self, s: State, heuristic: Caller, n: int) -> None:
        progress, answers = self.progress, self.answers
        progress[COMPONENT] = heuristic.number
        n = min(n, len(s._instance.sizes) - s.step)
        answers.append(n)
        for _ in range(n):
            progress[STEP] = s.step
            s._caller, s._rand = heuristic, None
            bin = heuristic.call(s)
            if type(bin) is not int:
                bin = _whole(bin)
            if bin == NEW_BIN:
                bin = len(s.rooms)
            s._apply(bin)
            answers.append(bin)

    def play_offline(self, s: OfflineState, heuristic: Caller, n: int) -> None:
        """Let a heuristic make whole decisions, for n moves or more."""
        progress, answers = self.progress, self.answers
        progress[COMPONENT] = heuristic.number
        first, count = s.step, len(answers)
        answers.append(0)
        while s.size and s.step < first + n:
            before = progress[STEP] = s.step
            for number, bin in self.decision(s, heuristic):
                bin = _whole(bin)
                if bin == NEW_BIN:
                    bin = len(s.rooms)
                s._put(number, bin)
                answers += number, bin
                progress[STEP] = s.step
            if s.step == before:
                raise IllegalMove("it made no move, although items are left")
        answers[count] = s.step - first

    def decision(
        self, s: OfflineState, heuristic: Caller
    ) -> Iterator[tuple[int, Any]]:
        """Yield the number of an item and its bin, for each move."""
        s._caller, s._rand = heuristic, None
        answer = heuristic.call(s)
        if heuristic.number not in self.choosers:
            yield s._numbers[s.step], answer
            return
        if not isinstance(answer, Iterable):
            raise IllegalMove(f"it returned {answer!r}; yield item, bin")
        moves, end = iter(answer), object()
        while True:
            if self.calls[heuristic.number] < self.audit:
                move = self.audited(s, heuristic, lambda: next(moves, end))
            else:
                move = next(moves, end)
            if move is end:
                return
            if not (type(move) is tuple and isinstance(move[0], Item)):
                raise IllegalMove(f"{move!r} is not an Item and a bin")
            item, bin = move
            yield item.number, bin

    def measure(self, s: State, features: Sequence[Caller]) -> None:
        progress = self.progress
        progress[STEP] = s.step
        for feature in features:
            progress[COMPONENT] = feature.number
            s._caller, s._rand = feature, None
            x = feature.call(s)
            self.values.append(x if type(x) is float else as_value(x))


def as_value(answer: Any) -> float:
    """Return what a feature has answered, as a number."""
    if not hasattr(answer, "__float__"):
        raise TypeError(f"it returned {answer!r}, not a number")
    return float(answer)


def _whole(answer: Any) -> int:
    if isinstance(answer, bool) or not hasattr(answer, "__index__"):
        raise IllegalMove(f"{answer!r} is not the number of a bin, or NEW_BIN")
    return operator.index(answer)
