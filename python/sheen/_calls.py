"""Makes long calls so that Ctrl-C can stop them."""

import ctypes
import queue
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from ._library import is_current, library

T = TypeVar("T")
Work = Callable[[ctypes.CDLL, "Stop | None"], T]


class Stop:
    """A sheen_stop. It is freed when neither the caller nor the work holds it."""

    def __init__(self, native: ctypes.CDLL) -> None:
        self._native, self._as_parameter_ = native, ctypes.c_void_p()
        native.sheen_stop_create(ctypes.byref(self._as_parameter_))

    def __del__(self, is_current: Callable[[ctypes.CDLL], bool] = is_current) -> None:
        if is_current(self._native):
            self._native.sheen_stop_free(self)


class _Worker:
    """Python handles signals only on its main thread, and not inside a native call. So that thread waits, while this one calls."""

    def __init__(self, native: ctypes.CDLL) -> None:
        self.native = native
        self.jobs: queue.SimpleQueue[Callable[[], None] | None] = queue.SimpleQueue()
        threading.Thread(target=self._serve, name="sheen", daemon=True).start()

    def _serve(self) -> None:
        while job := self.jobs.get():
            job()
            del job


_idle: list[_Worker] = []


def call(work: Work[T], *, long: bool) -> T:
    """The work must hold every buffer that it passes: after Ctrl-C, it goes on for a moment without its caller."""
    native = library()
    if not long or threading.current_thread() is not threading.main_thread():
        return work(native, None)

    worker = _idle.pop() if _idle else None
    if worker is None or worker.native is not native:
        worker = _Worker(native)
    stop = Stop(native)
    outcome: queue.SimpleQueue[tuple[Any, BaseException | None]] = queue.SimpleQueue()

    def job() -> None:
        try:
            outcome.put((work(native, stop), None))
        except BaseException as error:
            outcome.put((None, error))

    try:
        worker.jobs.put(job)
        result, failure = _wait(outcome)
    except BaseException:
        native.sheen_stop_request(stop)
        worker.jobs.put(None)
        raise

    _idle.append(worker)
    if failure is not None:
        try:
            raise failure
        finally:
            del failure  # or its traceback would keep the caller's arrays until the next collection
    return result  # type: ignore[no-any-return]


def _wait(outcome: "queue.SimpleQueue[T]") -> T:
    """In short waits, since a signal that reaches another thread, or any on Windows, does not end a long one."""
    while True:
        try:
            return outcome.get(timeout=0.1)
        except queue.Empty:
            pass
