"""Runs the host's scripts. docs/protocol.md describes them."""

import operator
from collections import Counter
from collections.abc import Callable, MutableSequence, Sequence
from typing import Any

from ._components import Component
from ._state import NEW_BIN, Caller, IllegalMove, Instance, State

START, RESUME, REPLAY, PLAY, OBSERVE, SURVEY = range(1, 7)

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
        self.instances: Sequence[Instance] = []
        self.episodes: dict[int, State] = {}
        self.answers: list[int] = []
        self.values: list[float] = []
        # How many of each component's first calls must not change the state.
        self.audit = 0
        self.calls: Counter[int] = Counter()

    def add(self, component: Component, values: dict[str, Any]) -> None:
        """Add the next component of the session."""
        number = len(self.heuristics + self.static + self.dynamic)
        call, name = component.bind(values), component.name
        caller = Caller(call, name, component.lookahead, number, self.seed)
        if component.kind == "heuristic":
            self.heuristics.append(caller)
        else:
            (self.static if component.static else self.dynamic).append(caller)

    def run(self, script: Sequence[int]) -> None:
        """Run a script, which replaces the answers and the values."""
        self.answers, self.values = [], []
        progress, words = self.progress, iter(script)
        for op in words:
            progress[TICKS] += 1
            progress[COMPONENT] = -1
            if op == START:
                slot = next(words)
                s = self.episodes[slot] = State(self.instances[next(words)])
                progress[INSTANCE] = s._instance.number
            elif op == RESUME:
                s = self.episodes[next(words)]
                progress[INSTANCE] = s._instance.number
            elif op == REPLAY:
                for _ in range(next(words)):
                    progress[STEP] = s.step
                    s._apply(next(words))
            elif op == PLAY:
                self.play(s, self.heuristics[next(words)], next(words))
            elif op == OBSERVE:
                self.answers.append(1 if s.size else 0)
                self.measure(s, self.dynamic if s.size else [])
            elif op == SURVEY:
                for _ in range(next(words)):
                    self.measure(s, self.static)
                    s._apply(len(s.rooms))
            else:
                raise ValueError(f"the script has an unknown instruction {op}")

    def asker(self, caller: Caller) -> Callable[[State, Caller], Any]:
        """Return the function with which to call a component now."""
        if self.calls[caller.number] < self.audit:
            return self.ask_with_audit
        return State._ask

    def ask_with_audit(self, s: State, caller: Caller) -> Any:
        if self.calls[caller.number] >= self.audit:
            return s._ask(caller)
        self.calls[caller.number] += 1
        before = (s.size, s.capacity, s.step, list(s.rooms))
        answer = s._ask(caller)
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
        ask = self.asker(heuristic)
        for _ in range(n):
            progress[STEP] = s.step
            bin = ask(s, heuristic)
            if type(bin) is not int:
                bin = _whole(bin)
            if bin == NEW_BIN:
                bin = len(s.rooms)
            s._apply(bin)
            answers.append(bin)

    def measure(self, s: State, features: Sequence[Caller]) -> None:
        self.progress[STEP] = s.step
        for feature in features:
            self.progress[COMPONENT] = feature.number
            value = self.asker(feature)(s, feature)
            if not hasattr(value, "__float__"):
                raise TypeError(f"it returned {value!r}, not a number")
            self.values.append(float(value))


def _whole(answer: Any) -> int:
    if isinstance(answer, bool) or not hasattr(answer, "__index__"):
        raise IllegalMove(f"{answer!r} is not the number of a bin, or NEW_BIN")
    return operator.index(answer)
