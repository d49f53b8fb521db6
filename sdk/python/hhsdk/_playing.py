"""A Play session with heuristics and features, in the protocol's messages."""

import struct
from collections.abc import MutableSequence, Sequence
from typing import Any, Union

from . import _wire
from ._choices import Scorer
from ._components import Component, find
from ._episodes import EpisodePlayer
from ._play import COMPONENT, Player
from ._referee import from_message
from ._state import Instance


class PlaySession:
    """Answers requests. The components of its open say who plays them."""

    player: Union[Player, EpisodePlayer, Scorer]

    def __init__(self, progress: MutableSequence[int]) -> None:
        self.progress = progress
        # These outlast a later open.
        self.instances: list[Any] = []
        self.reply: Any = None

    def handle(self, request: Any) -> None:
        """Do what a PlayRequest asks, and set the reply."""
        if request.HasField("open"):
            self.open(request.open)
        player, script = self.player, _wire.decode_numbers(request.script)
        if isinstance(player, Scorer):
            player.run(script, request.values)
        else:
            if request.instances:
                self.instances = self.load(request.instances)
                player.episodes.clear()
            player.instances = self.instances
            player.run(script)
        self.reply = _wire.PlayResponse(
            answers=_wire.encode_numbers(player.answers),
            values=struct.pack(f"<{len(player.values)}d", *player.values),
        )

    def open(self, opening: Any) -> None:
        bound = [
            (find(kind, binding.name, opening.domain), binding)
            for kind in ("heuristic", "feature")
            for binding in getattr(opening, kind + "s")
        ]
        player = self.player = self.player_for(bound[0][0], opening)
        for number, (component, binding) in enumerate(bound):
            self.progress[COMPONENT] = number
            values = component.parse(binding.values)
            if isinstance(player, EpisodePlayer):
                player.add(component, values, binding.attributes)
            else:
                player.add(component, values)

    def player_for(
        self, component: Component, opening: Any
    ) -> Union[Player, EpisodePlayer, Scorer]:
        if component.episode:
            return EpisodePlayer(self.progress, opening.domain, opening.seed)
        if component.choices:
            return Scorer(self.progress)
        player = Player(self.progress, opening.seed)
        player.audit, player.offline = opening.audit, opening.offline
        return player

    def load(self, messages: Sequence[Any]) -> list[Any]:
        if isinstance(self.player, EpisodePlayer):
            return [from_message(m) for m in messages]
        return [
            Instance(m.shared[0], tuple(m.items), m.decimals, i)
            for i, m in enumerate(messages)
        ]
