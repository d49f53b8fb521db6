import random
import socket
import struct

import pytest

import hhsdk
from hhsdk import _components, _direct, _play, _state
from hhsdk._play import APPEND, OBSERVE, PLAY, REPLAY, RESUME, START, SURVEY


def outcome(s, make):
    try:
        make()
        cause = ""
    except hhsdk.IllegalMove as error:
        cause = str(error)
    return cause, s.step, s.size, s.rooms, s._placed


def test_replaying_many_moves_is_applying_each():
    rand, causes = random.Random(1), set()
    for _ in range(2000):
        sizes = rand.choices(range(1, 7), k=rand.randint(1, 6))
        bins = rand.choices(range(-1, 4), [1, 9, 6, 3, 1], k=rand.randrange(8))
        instance, cut = _state.Instance(10, sizes), rand.randrange(4)
        a, b = _state.State(instance), _state.State(instance)
        want = outcome(a, lambda: [a._apply(bin) for bin in bins])
        halves = bins[:cut], bins[cut:]
        assert outcome(b, lambda: [*map(b._replay, halves)]) == want
        causes.add(want[0][:4])
    assert causes == {"", "the ", "ther", "size"}


def player_of(*functions):
    player = _play.Player([0] * 4)
    for c in _components.REGISTRY:
        if c.function in functions:
            player.add(c, {})
    return player


def test_no_component_is_blamed_for_a_move_made_elsewhere():
    player = player_of(hhsdk.feature("one")(lambda s: 1))
    player.instances = [_state.Instance(10, (4, 4, 4))]
    with pytest.raises(hhsdk.IllegalMove):
        player.run([START, 0, 0, OBSERVE, REPLAY, 3, 0, 0, 0])
    assert player.progress[_play.COMPONENT:] == [-1, 0, 2]


@pytest.mark.parametrize("known", [0, 1, 3])
def test_appending_an_item_is_loading_all_again(known):
    components = (
        hhsdk.heuristic("any")(lambda s: s.rand.choice([-1, *s.fitting])),
        hhsdk.feature("size", static=True)(lambda s: s.size + s.rand.random()),
        hhsdk.feature("past")(lambda s: hash(s.packed) + sum(s.rooms)),
    )
    sizes, made = (4, 7, 2, 6, 1, 3, 3, 2), list(range(known))
    streamed, loaded = player_of(*components), player_of(*components)
    streamed.instances = [_state.Instance(10, sizes[:known])]
    streamed.run([START, 0, 0, SURVEY, known])
    streamed.run([START, 1, 0, REPLAY, known, *made])
    ask = [RESUME, 0, SURVEY, 1, RESUME, 1, OBSERVE, PLAY, 0, 1]
    for step in range(known, len(sizes)):
        streamed.run([APPEND, 0, sizes[step], *ask])
        loaded.instances = [_state.Instance(10, sizes[:step + 1])]
        loaded.run([START, 0, 0, SURVEY, step])
        loaded.run([START, 1, 0, REPLAY, step, *made, *ask])
        assert streamed.values == loaded.values
        assert streamed.answers == loaded.answers
        made.append(loaded.answers[-1])


class Text(bytes):
    def SerializeToString(self):
        return bytes(self)


def test_sessions_follow_one_another_on_the_direct_socket():
    def echo(requests, context):
        yield from requests

    def first_twice(requests, context):
        yield Text(2 * next(requests))

    def frame(call, message=b""):
        return struct.pack("<BI", call, len(message)) + message

    end = frame(0)
    echoed = frame(1, b"a") + frame(1) + end
    host, plugin = socket.socketpair()
    with host:
        # The second session is empty, and the plugin itself ends the third.
        host.sendall(echoed + end + frame(2, b"b") + echoed)
        host.shutdown(socket.SHUT_WR)
        serves = echo, first_twice
        _direct._serve(plugin, [_direct.Call("", Text, s) for s in serves])
        assert host.recv(99) == echoed + end + frame(2, b"bb") + end + echoed
