"""Runs the host's scripts in a domain of this plugin's own."""

from collections.abc import Iterator, MutableSequence, Sequence
from itertools import islice
from typing import Any, NamedTuple

from ._components import Component, find
from ._episode import Column, Episode, columns
from ._instance import Instance, numbers, rows
from ._play import (
    COMPONENT,
    INSTANCE,
    OBSERVE,
    PLAY,
    REPLAY,
    RESUME,
    START,
    STEP,
    SURVEY,
    TICKS,
    as_value,
)
from ._state import Caller, IllegalMove, most_lookahead

CHOICES, CHOOSE = 9, 10


class _Slot(NamedTuple):
    episode: Episode
    instance: int


class EpisodePlayer:
    """Like Player, for the states that a subclass of Episode defines."""

    def __init__(
        self, progress: MutableSequence[int], domain: str, seed: int = 1
    ) -> None:
        declared: Any = find("domain", domain)
        self.episode: type[Episode] = declared.episode
        self.move_size: int = declared.function.move_size
        self.progress, self.seed = progress, seed
        self.heuristics: list[Caller] = []
        self.static: list[Caller] = []
        self.dynamic: list[Caller] = []
        # The columns that each heuristic lists, if it is a formula.
        self.listed: list[list[Column]] = []
        self.instances: Sequence[Instance] = []
        self.episodes: dict[int, _Slot] = {}
        self.answers: list[int] = []
        self.values: list[float] = []

    def add(
        self,
        component: Component,
        values: dict[str, Any],
        attributes: Sequence[str] = (),
    ) -> None:
        """Add the next component of the session."""
        number = len(self.heuristics + self.static + self.dynamic)
        known = columns(self.episode)
        listed = [known[name] for name in attributes]
        lookahead = most_lookahead(
            component.lookahead, *(c.about.lookahead for c in listed)
        )
        call, name = component.bind(values), component.name
        caller = Caller(call, name, lookahead, number, self.seed)
        if component.kind == "heuristic":
            self.heuristics.append(caller)
            self.listed.append(listed)
        elif not component.static:
            self.dynamic.append(caller)
        elif self.episode.done is Episode.done:
            self.static.append(caller)
        else:
            raise TypeError("a static feature needs an Episode without done")

    def run(self, script: Sequence[int]) -> None:
        """Run a script, which replaces the answers and the values."""
        self.answers, self.values = [], []
        progress, words = self.progress, iter(script)
        for op in words:
            progress[TICKS] += 1
            progress[COMPONENT] = progress[STEP] = -1
            if op == START:
                slot, progress[INSTANCE] = next(words), next(words)
                s = self.start(self.instances[progress[INSTANCE]])
                self.episodes[slot] = _Slot(s, progress[INSTANCE])
            elif op == RESUME:
                s, progress[INSTANCE] = self.episodes[next(words)]
            elif op == REPLAY:
                self.replay(s, next(words), words)
            elif op == PLAY:
                self.play(s, self.heuristics[next(words)], next(words))
            elif op == OBSERVE:
                self.answers.append(0 if _is_over(s) else 1)
                self.measure(s, self.dynamic if self.answers[-1] else [])
            elif op == SURVEY:
                self.survey(s, next(words))
            elif op == CHOICES:
                self.list_choices(s, self.heuristics[next(words)])
            elif op == CHOOSE:
                self.enter(s, self.heuristics[next(words)])
                self.answers.append(1)
                self.answers += self.make(s, _choices(s)[next(words)])
            else:
                raise ValueError(f"the script has an unknown instruction {op}")

    def start(self, instance: Instance) -> Episode:
        s = self.episode(instance)
        Episode.__init__(s, instance)  # so that a subclass need not
        s._caller = _NOBODY
        return s

    def enter(self, s: Episode, caller: Caller) -> None:
        """Note that a component is about to work on a state."""
        self.progress[COMPONENT], self.progress[STEP] = caller.number, s.step
        s._caller, s._rand = caller, None

    def replay(self, s: Episode, n: int, words: Iterator[int]) -> None:
        s._caller = _NOBODY
        progress, size = self.progress, self.move_size
        last = len(s.instance.items)
        for move in rows(islice(words, n * size), size):
            progress[STEP] = s.step
            if s.step == last or s.done():
                raise IllegalMove("the episode is over")
            s.apply(move)
            s.step += 1

    def make(self, s: Episode, choice: Any) -> list[int]:
        """Make the move for a choice, and return its numbers."""
        if choice is None:
            raise IllegalMove("it returned None")
        s._caller = _NOBODY
        move, size = s.encode(choice), self.move_size
        try:
            made = numbers(move)
        except TypeError:
            made = []
        if len(made) != size:
            want = f"{size} integers" if size > 1 else "an integer"
            raise IllegalMove(f"{move!r:.80} is not {want}")
        s.apply(tuple(made) if size > 1 else made[0])
        s.step += 1
        return made

    def play(self, s: Episode, heuristic: Caller, n: int) -> None:
        first, count = s.step, len(self.answers)
        self.answers.append(0)
        while s.step < first + n and not _is_over(s):
            self.enter(s, heuristic)
            self.answers += self.make(s, heuristic.call(s))
        self.answers[count] = s.step - first

    def measure(self, s: Episode, features: Sequence[Caller]) -> None:
        for feature in features:
            self.enter(s, feature)
            self.values.append(as_value(feature.call(s)))

    def survey(self, s: Episode, n: int) -> None:
        for _ in range(n):
            self.measure(s, self.static)
            s._caller = _NOBODY
            self.make(s, _choices(s)[0])

    def list_choices(self, s: Episode, heuristic: Caller) -> None:
        if _is_over(s):
            self.answers.append(0)
            return
        self.enter(s, heuristic)
        choices = _choices(s)
        self.answers.append(len(choices))
        for column in self.listed[heuristic.number]:
            self.values += column.values(s, choices)


# The state's own methods may read anything while no component is at work.
_NOBODY = Caller(lambda s: None, "", "full")


def _is_over(s: Episode) -> bool:
    s._caller = _NOBODY
    return s.step == len(s.instance.items) or s.done()


def _choices(s: Episode) -> Sequence[Any]:
    choices = list(s.choices())
    if not choices:
        raise ValueError("there is no choice, though the episode is not over")
    return choices
