"""A feature and a heuristic, as plainly as a user would write them."""

import hhsdk


@hhsdk.feature("python-room")
def room(s: hhsdk.State) -> float:
    """mean room in the open bins, as a share of the capacity"""
    return sum(s.rooms) / (len(s.rooms) * s.capacity) if s.rooms else 0.0


@hhsdk.heuristic("python-ff")
def first_fit(s: hhsdk.State) -> int:
    """the oldest bin that the item fits in"""
    for bin, room in enumerate(s.rooms):
        if room >= s.size:
            return bin
    return hhsdk.NEW_BIN


if __name__ == "__main__":
    hhsdk.serve()
