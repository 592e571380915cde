"""Python's values as the library takes them, and its tables as Python's."""

import ctypes
import math
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import COUNT, TEXT, Sound, Table

Path = str | bytes | os.PathLike[str]
Audio = Path | ArrayLike
Option = str | float | bool | Iterable[str] | None
Row = dict[str, Any]
Samples = NDArray[np.float32]

_MAX_CHANNELS = 64
_FULL_SCALES = {("f", 4): 1, ("f", 8): 1, ("i", 2): 2**15, ("i", 4): 2**31}


class Input:
    """A path or an array as a sheen_sound, whose memory it keeps alive."""

    def __init__(self, audio: Audio, rate: float | None) -> None:
        self.samples: Samples | None = None
        if isinstance(audio, (str, bytes, os.PathLike)):
            if rate is not None:
                raise TypeError("a file has its own rate; give rate only with an array")
            self.sound = Sound(path=encode_path(audio))
        else:
            self.samples = samples = to_samples(audio)
            channels = samples.shape[1] if samples.ndim == 2 else 1
            self.sound = Sound(None, samples.ctypes.data, len(samples), to_rate(rate), channels)
        self._as_parameter_ = ctypes.byref(self.sound)

    @property
    def is_long(self) -> bool:
        """Whether a call may take long enough for someone to press Ctrl-C."""
        return self.samples is None or self.samples.size > 100_000


def encode_path(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded or not encoded:
        raise ValueError(f"{path!r} is not a path")
    return encoded


def to_rate(rate: float | None) -> int:
    if not isinstance(rate, numbers.Real):
        raise TypeError("an array needs its sample rate in Hz, such as rate=48_000")
    if not abs(float(rate)) < 2**31 or not float(rate).is_integer():
        raise ValueError(f"rate must be a whole number of Hz, such as 44100, not {rate}")
    return int(float(rate))


def to_samples(audio: ArrayLike, channels: int | None = None) -> Samples:
    """Interleaved float32 with a full scale of 1. An array that is so already is not copied."""
    array = np.asarray(audio)
    full_scale = _FULL_SCALES.get((array.dtype.kind, array.dtype.itemsize))
    if full_scale is None:
        raise TypeError(f"samples must be float32, float64, int16 or int32, not {array.dtype}")
    if array.ndim not in (1, 2):
        raise ValueError(f"samples must have the shape (frames,) or (frames, channels), not {array.shape}")
    if array.ndim == 2 and array.shape[1] != channels and 0 < len(array) <= _MAX_CHANNELS and array.shape[1] > max(len(array), 8):
        raise ValueError(f"the shape {array.shape} looks transposed, as librosa gives it; Sheen takes (frames, channels), so pass .T")

    # A float64 too large for float32 becomes infinite, which the library reports with its time.
    with np.errstate(over="ignore"):
        samples: Samples = np.require(array, np.float32, ("C", "A"))
    if full_scale != 1:
        samples *= np.float32(1 / full_scale)
    return samples


def to_texts(texts: list[bytes]) -> "ctypes.Array[ctypes.c_char_p]":
    """A list that ends with NULL."""
    return (ctypes.c_char_p * (len(texts) + 1))(*texts)


def to_options(options: Mapping[str, Option]) -> "ctypes.Array[ctypes.c_char_p]":
    texts = []
    for name, value in options.items():
        if value is not None:
            text = ",".join(value) if isinstance(value, Iterable) and not isinstance(value, str) else str(value)
            texts += [name.encode(), text.encode()]
    return to_texts(texts)


@contextmanager
def new_table(native: ctypes.CDLL) -> Iterator[Any]:
    """A pointer for a call to fill, whose table is then freed."""
    table = ctypes.POINTER(Table)()
    try:
        yield table
    finally:
        native.sheen_table_free(table)


def to_rows(table: Table) -> list[Row]:
    """None stands for a value that is not defined."""
    rows: list[Row] = [{} for _ in range(table.rows)]
    for column in table.columns[:table.column_count] if rows else []:
        name, kind = column.name.decode(), column.kind
        if kind == TEXT:
            for row, text in zip(rows, column.texts[:len(rows)]):
                row[name] = None if text is None else text.decode()
        else:
            for row, number in zip(rows, column.numbers[:len(rows)]):
                row[name] = None if math.isnan(number) else int(number) if kind == COUNT else number
    return rows


def to_arrays(table: Table) -> dict[str, NDArray[np.float64]]:
    return {column.name.decode(): copy_of(column.numbers, table.rows, np.float64) for column in table.columns[:table.column_count]}


def copy_of(pointer: Any, length: int, kind: Any) -> NDArray[Any]:
    array = np.empty(length, kind)
    ctypes.memmove(array.ctypes.data, pointer, array.nbytes)
    return array
