"""The gRPC service of a plugin."""

import functools
import itertools
import os
import queue
import threading
import traceback
from collections.abc import Callable, Iterator, MutableSequence, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Optional

from . import _wire
from ._components import DOMAIN, REGISTRY, find
from ._direct import Call
from ._domain import Unfinished
from ._episodes import CHOICES
from ._improving import improve
from ._instance import FileError
from ._play import APPEND, COMPONENT, INSTANCE, STEP, TICKS, ChangedState
from ._playing import PlaySession
from ._referee import RefereeSession
from ._search import Observation, Score, Search, Shape
from ._selecting import SelectSession
from ._selector import InputError
from ._space import Attribute, Candidate, Formula, Number, Space
from ._state import IllegalMove
from ._wire import grpc

# A plugin holds one session at a time, except under a debugger.
_MAX_SESSIONS = 2048


class _HostLeft(BaseException):
    """Unwinds an engine or a strategy whose host has ended the session."""


class Service:
    """Serves the registered components. One of them runs at a time."""

    def __init__(self, progress: MutableSequence[int]) -> None:
        self.progress = progress
        self.turn = threading.Lock()
        self.calls = [
            Call("Play", _wire.PlayRequest.FromString, self.play),
            Call("Search", _wire.SearchRequest.FromString, self.search),
            Call("Referee", _wire.RefereeRequest.FromString, self.referee),
        ]

    def listen(self, path: str, shutdown: Callable[[], None]) -> Any:
        """Start a server on a Unix socket, and return it."""

        def describe(request: bytes, context: Any) -> Any:
            specs = [component.spec() for component in REGISTRY]
            scored = {c.domain for c in REGISTRY if c.choices}
            # An Episode is made for a whole instance, which cannot grow.
            has_episodes = any(c.episode for c in REGISTRY)
            return _wire.DescribeResponse(
                components=specs,
                optional=[CHOICES if has_episodes else APPEND],
                offline=sorted({DOMAIN, *scored}),
                reopens=True,
            )

        def stop(request: bytes, context: Any) -> bytes:
            shutdown()
            return b""

        def encode(message: Any) -> Any:
            return message.SerializeToString()

        unary = grpc.unary_unary_rpc_method_handler
        stream = grpc.stream_stream_rpc_method_handler
        ours = {c.name: stream(c.serve, c.decode, encode) for c in self.calls}
        ours["Describe"] = unary(describe, None, encode)
        service = grpc.method_handlers_generic_handler
        server = grpc.server(
            ThreadPoolExecutor(_MAX_SESSIONS),
            handlers=[
                service(f"{_wire.PACKAGE}.Plugin", ours),
                service("plugin.GRPCController", {"Shutdown": unary(stop)}),
            ],
            options=[
                ("grpc.max_receive_message_length", -1),
                ("grpc.max_send_message_length", -1),
            ],
        )
        server.add_insecure_port(f"unix:{path}")
        server.start()
        return server

    def guard(self, work: Callable[[], None]) -> Optional[dict[str, Any]]:
        """Run an author's code, and return the Fault that it ends in."""
        progress = self.progress
        with self.turn:
            try:
                work()
                return None
            except BaseException as error:  # sys.exit too
                return {
                    "component": progress[COMPONENT],
                    "instance": progress[INSTANCE],
                    "step": progress[STEP],
                    **_explain(error),
                }
            finally:
                progress[TICKS] += 1
                progress[COMPONENT] = progress[INSTANCE] = progress[STEP] = -1

    def play(self, requests: Iterator[Any], context: Any) -> Iterator[Any]:
        session = PlaySession(self.progress)
        for request in requests:
            if request.HasField("select"):
                yield from self.select(itertools.chain([request], requests))
                return
            if request.HasField("strategy"):
                yield from self.improve(request, requests)
                return
            fault = self.guard(functools.partial(session.handle, request))
            if fault:
                yield _wire.PlayResponse(fault=fault)
                return
            yield session.reply

    def improve(self, first: Any, requests: Iterator[Any]) -> Iterator[Any]:
        """Serve a strategy. Like an engine, it has a thread of its own."""
        host = _RemoteHost(requests, self.turn)
        ended = _wire.PlayResponse(strategy={"ended": True})

        def each_instance() -> None:
            request = first
            while True:
                improve(host.ask, request.strategy)
                request = host.ask(ended)

        def run() -> None:
            fault = self.guard(each_instance)
            if not host.has_left:
                host.questions.put(_wire.PlayResponse(fault=fault))
            host.questions.put(None)

        threading.Thread(target=run, daemon=True).start()
        yield from iter(host.questions.get, None)

    def select(self, requests: Iterator[Any]) -> Iterator[Any]:
        """Serve a Play session that has shown itself to be with a selector."""
        session = SelectSession(self.progress)
        for request in requests:
            work = functools.partial(session.handle, request.select)
            fault = self.guard(work)
            if fault:
                yield _wire.PlayResponse(fault=fault)
                return
            yield session.reply

    def referee(self, requests: Iterator[Any], context: Any) -> Iterator[Any]:
        """Serve a domain. Refusing input is its job, so no fault ends this."""
        session = RefereeSession(self.progress)
        for request in requests:
            fault = self.guard(functools.partial(session.handle, request))
            if fault:
                yield _wire.RefereeResponse(fault=fault)
            else:
                yield session.reply

    def search(self, requests: Iterator[Any], context: Any) -> Iterator[Any]:
        # An engine is a plain loop and cannot yield, so it has its own thread.
        first: Any = next(requests, None)
        if first is None:
            return
        host = _RemoteHost(requests, self.turn)

        def run() -> None:
            fault = self.guard(lambda: _run_engine(host, first.open))
            if fault:
                host.questions.put(_wire.SearchResponse(fault=fault))
            host.questions.put(None)

        threading.Thread(target=run, daemon=True).start()
        yield from iter(host.questions.get, None)


def _run_engine(host: "_RemoteHost", opening: Any) -> None:
    component = find("engine", opening.engine.name)
    shape = Shape(*(getattr(opening, field) for field in Shape._fields))
    run = component.bind(component.parse(opening.engine.values))
    run(Search(host, shape, _space(opening)))


def _space(opening: Any) -> Space:
    if not opening.HasField("space"):
        return Space(rules=True)
    s = opening.space
    numbers = [
        Number(tuple(n.path), n.low, n.high, n.log, n.whole, tuple(n.words))
        for n in s.numbers
    ]
    formulas = [
        Formula(
            tuple(f.path),
            [Attribute(a.name, a.help, a.lookahead) for a in f.attributes],
        )
        for f in s.formulas
    ]
    name, values = s.selector.name, dict(s.selector.values)
    return Space(s.rules, numbers, s.tuned, formulas, name, values, s.once)


class _RemoteHost:
    """Puts the questions of an engine or a strategy to hhctl."""

    def __init__(self, replies: Iterator[Any], turn: threading.Lock) -> None:
        self.replies, self.turn = replies, turn
        self.questions: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.has_left = False

    def evaluate(
        self, candidates: Sequence[Candidate], by_instance: bool, sample: int
    ) -> list[Score]:
        question = _wire.SearchResponse(by_instance=by_instance, sample=sample)
        for c in candidates:
            rules = [rule._asdict() for rule in c.rules]
            question.candidates.add(
                rules=rules, numbers=c.numbers, formulas=c.formulas
            )
        scores = self.ask(question).scores
        return [(score.fitness, list(score.instances)) for score in scores]

    def observe(self, n: int) -> list[Observation]:
        return self.states(_wire.SearchResponse(observe=n))

    def starts(self) -> list[Observation]:
        return self.states(_wire.SearchResponse(starts=True))

    def states(self, question: Any) -> list[Observation]:
        sample = self.ask(question).observations
        return [
            Observation(o.instance, o.step, list(o.features)) for o in sample
        ]

    def ask(self, question: Any) -> Any:
        self.turn.release()
        try:
            self.questions.put(question)
            return next(self.replies)
        except (StopIteration, grpc.RpcError):
            self.has_left = True
            raise _HostLeft from None
        finally:
            self.turn.acquire()


def _explain(error: BaseException) -> dict[str, Any]:
    """Return the message of a fault, and the author's part of its trace."""
    if isinstance(error, IllegalMove):
        step = {} if error.step is None else {"step": error.step}
        return {"message": f"illegal move: {error}", **step}
    if isinstance(error, Unfinished):
        return {"message": "the episode is not over", "unfinished": True}
    if isinstance(error, ChangedState):
        return {"message": str(error)}
    if isinstance(error, InputError):
        message = str(error).encode(errors="replace").decode()
        fault = {"message": message, "input": True}
        if isinstance(error, FileError):
            fault.update(file=error.path, line=error.line)
        return fault
    frames, ours = error.__traceback__, os.path.dirname(__file__) + os.sep
    while frames and frames.tb_frame.f_code.co_filename.startswith(ours):
        frames = frames.tb_next
    trace = traceback.format_exception(type(error), error, frames)
    texts = {
        "message": f"{type(error).__name__}: {error}",
        "trace": "".join(trace) if frames else "",
    }
    # Protobuf refuses to send text that is not UTF-8.
    return {k: v.encode(errors="replace").decode() for k, v in texts.items()}
