"""Reading and measuring."""

import ctypes
import os
import threading
from collections.abc import Callable, Iterable
from ctypes import CDLL, byref
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _convert as convert
from ._calls import Stop, call
from ._convert import Audio, Input, Option, Path, Row, Samples
from ._library import Table, is_current, library

T = TypeVar("T")
Groups = str | Iterable[str] | None


def analyze(sound: Audio, rate: float | None = None, *, measures: Groups = None, **options: Option) -> Row:
    """Measures a whole sound, and gives the row of `sheen analyze` as a dict.

    `measures` names groups of `columns()`, or is "all"; the default is brightness, clarity and loudness. A value that the sound does not
    define is None, and "note" says why. The options are clarity_model, clarity_limit, jobs, and for hearing spl and field.
    """
    source = Input(sound, rate)
    return _ask("sheen_analyze", source, {"measures": measures, **options}, convert.to_rows, source.is_long)[0]


def analyze_many(paths: Path | Iterable[Path], *, measures: Groups = None, **options: Option) -> list[Row]:
    """Measures files, and the audio in folders, on all cores, and gives their rows in order.

    A bad file raises nothing: its "status" is "error", and its "note" says why.
    """
    each = [paths] if isinstance(paths, (str, bytes, os.PathLike)) else paths
    names = convert.to_texts([convert.encode_path(path) for path in each])
    return _ask("sheen_analyze_many", names, {"measures": measures, **options}, convert.to_rows, True)


def track(sound: Audio, rate: float | None = None, *, measures: Groups = None, **options: Option) -> dict[str, NDArray[np.float64]]:
    """Follows a sound over time, and gives "time_s" and each curve as an array, with NaN where it is not defined.

    The default measures are cobe and balance. The options are interval and response (in ms), gate (in dBFS), envelope, passes,
    and for hearing spl and field.
    """
    source = Input(sound, rate)
    return _ask("sheen_track", source, {"measures": measures, **options}, convert.to_arrays, source.is_long)


def columns() -> list[Row]:
    """Everything that can be measured: its "call" (analyze or track), "group", "name", "unit" and "meaning"."""
    native = library()
    with convert.new_table(native) as table:
        native.sheen_columns(byref(table))
        return convert.to_rows(table.contents)


def read(path: Path) -> tuple[Samples, int]:
    """Decodes a file, and gives its samples and rate. Mono has the shape (frames,), and the rest (frames, channels)."""
    source = Input(os.fspath(path), None)

    def work(native: CDLL, stop: Stop | None) -> tuple[Samples, int]:
        native.sheen_read(source, stop)
        sound = source.sound
        try:
            samples = convert.copy_of(sound.samples, sound.frames * sound.channels, np.float32)
        finally:
            native.sheen_samples_free(sound.samples)
        return samples if sound.channels == 1 else samples.reshape(-1, sound.channels), sound.rate

    return call(work, long=True)


class Tracker:
    """Follows live audio, block by block. Its values do not depend on how the audio is cut.

    It takes the measures and options of `track`, but for interval. A sample that is NaN or infinite counts as zero.
    """

    def __init__(self, rate: float, channels: int = 1, *, measures: Groups = None, **options: Option) -> None:
        self._as_parameter_, self._channels, self._lock = ctypes.c_void_p(), channels, threading.Lock()
        self._native = library()
        settings = convert.to_options({"measures": measures, **options})
        self._native.sheen_tracker_create(convert.to_rate(rate), channels, settings, byref(self._as_parameter_))

    def process(self, block: ArrayLike) -> Row:
        """Takes in the next frames, and gives the values after them, with None where one is not defined."""
        samples = convert.to_samples(block, self._channels)
        if (samples.shape[1:] or (1,)) != (self._channels,):
            raise ValueError(f"this tracker takes blocks of the shape (frames, {self._channels}), not {samples.shape}")
        native = self._own_library()
        with self._lock:
            for start in range(0, len(samples), 1 << 16):
                part = samples[start:start + (1 << 16)]
                native.sheen_tracker_process(self, part.ctypes.data, len(part))
            return convert.to_rows(native.sheen_tracker_values(self).contents)[0]

    def reset(self) -> None:
        """Forgets all audio so far."""
        native = self._own_library()
        with self._lock:
            native.sheen_tracker_reset(self)

    def _own_library(self) -> CDLL:
        if not is_current(self._native):
            raise RuntimeError("this tracker was made before the process was forked; make a new one")
        return self._native

    def __reduce__(self) -> Any:
        raise TypeError("a tracker cannot be copied or pickled; make a new one")

    def __del__(self, is_current: Callable[[CDLL], bool] = is_current) -> None:
        if getattr(self, "_as_parameter_", None) and is_current(self._native):
            self._native.sheen_tracker_free(self)


def _ask(function: str, subject: object, options: dict[str, Option], take: Callable[[Table], T], long: bool) -> T:
    settings = convert.to_options(options)

    def work(native: CDLL, stop: Stop | None) -> T:
        with convert.new_table(native) as table:
            getattr(native, function)(subject, settings, stop, byref(table))
            return take(table.contents)

    return call(work, long=long)
