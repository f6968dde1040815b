"""A run's threads, clock, history and stopping rule."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Callable, TypeVar

from ..messages import tr
from ..model.buffers import Scratchpad
from ..model.control import Control, Progress
from ..model.options import Options

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

LONGEST_SILENCE = 3.0  # seconds, after which a user starts to wonder whether anything is happening
BRIEF = 0.2  # seconds, for which no user minds that Ctrl+C waits
STREAMED_ITEMS_A_THREAD = 16  # enough that threads seldom wait for one another


class Monitor:
    def __init__(self, options: Options, control: Control, earlier_seconds: float = 0.0) -> None:
        self.options = options
        self.control = control
        self.wanted_gap = options.gap  # A method may aim lower for a while.
        self.history: list[Progress] = []
        self.demand_gap = 0.0  # of the last iteration
        self.larger_gaps: list[float] = []  # [iteration] its relative gap or its demand gap
        self.warnings: list[str] = []
        self.scratchpad = Scratchpad()
        self.is_tiny = False  # whether waking a thread would take longer than the work that it could do
        self._is_trusted = True
        self._longest_map = 0.0
        self._threads = ThreadPoolExecutor(options.thread_count, thread_name_prefix="tollpath")
        self._start = time.perf_counter() - earlier_seconds
        self._last_news = earlier_seconds

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._start

    def map(self, work: Callable[[Item], Outcome], items: Iterable[Item]) -> list[Outcome]:
        """Do the work on threads. The outcomes stand in the order of the items."""
        self.control.check()
        outcomes = [work(item) for item in items] if self.is_tiny else self._on_threads(work, items)
        self.control.check()  # A search that was cancelled has stopped short, so its outcome must not be used.
        return outcomes

    def _on_threads(self, work: Callable[[Item], Outcome], items: Iterable[Item]) -> list[Outcome]:
        # Each thread helps itself to the next item. Handing items over one by one would cost more than many take.
        waiting = deque(enumerate(items))
        count = len(waiting)
        outcomes: dict[int, Outcome] = {}

        def take_items() -> None:
            try:
                for number, item in _drained(waiting):
                    self.control.check()
                    outcomes[number] = work(item)
            finally:
                waiting.clear()  # After an error, the other threads need not go on.

        started = self.seconds
        thread_count = min(self.options.thread_count, count)
        if self.history and self._longest_map < BRIEF:
            # Waking a thread and waiting for it would be much of such work, so this thread takes part.
            workers = [self._threads.submit(take_items) for _ in range(thread_count - 1)]
            try:
                take_items()
            finally:
                workers = [worker for worker in workers if not worker.cancel()]
        else:
            # This thread stays free to hear Ctrl+C, and to say how far the work is.
            workers = [self._threads.submit(take_items) for _ in range(thread_count)]
        while wait(workers, LONGEST_SILENCE).not_done:
            self._show_status(len(outcomes), count)
        for worker in workers:
            worker.result()
        self._longest_map = max(self._longest_map, self.seconds - started)
        self._show_status(count, count)
        return [outcomes[number] for number in range(count)]

    def stream(self, work: Callable[[Item], Outcome], items: Sequence[Item]) -> Iterator[Outcome]:
        """As `map`, for outcomes that are too large to hold all at once."""
        size = STREAMED_ITEMS_A_THREAD * self.options.thread_count
        for start in range(0, len(items), size):
            yield from self.map(work, items[start : start + size])

    def _show_status(self, done: int, count: int) -> None:
        if self.seconds - self._last_news < LONGEST_SILENCE:
            return
        self._last_news = self.seconds
        number = len(self.history)
        self.control.on_status(
            tr("Iteration {number}: {done} of {count} parts are done.", number=number, done=done, count=count)
        )

    def warn(self, text: str) -> None:
        self.warnings.append(text)
        self.control.on_notice(text)

    def distrust(self, reason: str) -> None:
        """End the run after this iteration, as not converged."""
        self._is_trusted = False
        self.warn(reason)

    def record(self, objective: float, relative_gap: float, demand_gap: float = 0.0) -> None:
        """Close an iteration."""
        self.demand_gap = demand_gap
        self.larger_gaps.append(max(relative_gap, demand_gap))
        self._last_news = self.seconds
        self.history.append(Progress(len(self.history), relative_gap, objective, self.seconds))
        self.control.on_progress(self.history[-1])

    def would_converge(self, objective: float, larger_gap: float) -> bool:
        """Whether the next iteration would meet the stopping rule with these figures."""
        return self._meets_stopping_rule(objective, larger_gap, self.history)

    def _meets_stopping_rule(self, objective: float, larger_gap: float, earlier: list[Progress]) -> bool:
        if larger_gap <= self.wanted_gap:
            return True
        if self.options.objective_change is None or not earlier:
            return False
        # The rule of Kwon and Park, step 12.
        return abs(earlier[-1].objective - objective) <= self.options.objective_change * abs(objective)

    @property
    def converged(self) -> bool:
        objective = self.history[-1].objective
        return self._is_trusted and self._meets_stopping_rule(objective, self.larger_gaps[-1], self.history[-2:-1])

    @property
    def finished(self) -> bool:
        return self.converged or not self._is_trusted or self.history[-1].iteration >= self.options.iteration_limit


def _drained(queue: deque[Item]) -> Iterator[Item]:
    """The items that this thread gets from a queue which others take from too."""
    while True:
        try:
            yield queue.popleft()
        except IndexError:
            return
