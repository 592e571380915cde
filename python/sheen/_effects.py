"""Changing sounds. Every result is float32, of the input's shape."""

import os
import warnings
from ctypes import CDLL, byref
from typing import Literal, NamedTuple, TypeGuard

import numpy as np

from . import _convert as convert
from ._calls import Stop, call
from ._convert import Audio, Input, Option, Path, Row, Samples
from ._measures import read


class Stems(NamedTuple):
    """The three parts of a sound, which add up to it."""

    transient: Samples
    steady: Samples
    residual: Samples


def shape(
    sound: Audio, rate: float | None = None, *, by: float | None = None, to: float | None = None, scale: str | None = None,
    like: Audio | None = None, like_rate: float | None = None, **options: Option,
) -> Samples:
    """Moves a sound `by` some points, `to` a score, or to the score of the sound `like`, and keeps its loudness.

    `scale` is brightness, the default, or a word such as warmth. An array `like` has the sound's rate, unless `like_rate` gives its own.
    method="match" copies its whole spectrum, as far as strength says. The other options are centroid (a target in Hz) and max_tilt.
    A target that is out of reach gives the nearest result, and a warning.
    """
    source = _samples_of(sound, rate)
    if like_rate is None and not _is_path(like):
        like_rate = source.sound.rate
    model = None if like is None else Input(like, like_rate)
    return _apply("sheen_shape", source, {"by": by, "to": to, "scale": scale, **options}, model)


def excite(
    sound: Audio, rate: float | None = None, *, amount: float | Literal["warm", "bright", "harsh"] = "bright", published: bool = False,
) -> Samples:
    """Makes one pitched voice warmer (0), brighter (0.5) or harsher (1), with new harmonics. Other sounds give a warning."""
    return _apply("sheen_excite", _samples_of(sound, rate), {"amount": amount, "published": published})


def separate(sound: Audio, rate: float | None = None) -> Stems:
    """Splits a sound into its transient, steady and residual parts."""
    source = _samples_of(sound, rate)
    stems = Stems(_room_for(source), _room_for(source), _room_for(source))

    def work(native: CDLL, stop: Stop | None) -> None:
        native.sheen_separate(source, stop, *(stem.ctypes.data for stem in stems))

    call(work, long=source.is_long)
    return stems


def _is_path(sound: Audio | None) -> TypeGuard[Path]:
    return isinstance(sound, (str, bytes, os.PathLike))


def _samples_of(sound: Audio, rate: float | None) -> Input:
    return Input(*read(sound)) if _is_path(sound) and rate is None else Input(sound, rate)


def _room_for(source: Input) -> Samples:
    assert source.samples is not None
    return np.empty(source.samples.shape, np.float32)


def _apply(function: str, source: Input, options: dict[str, Option], *models: Input | None) -> Samples:
    settings, output = convert.to_options(options), _room_for(source)

    def work(native: CDLL, stop: Stop | None) -> Row:
        with convert.new_table(native) as table:
            getattr(native, function)(source, *models, settings, stop, output.ctypes.data, byref(table))
            return convert.to_rows(table.contents)[0]

    report = call(work, long=any(sound and sound.is_long for sound in (source, *models)))
    if report["note"] and report["status"] != "silent":
        warnings.warn(report["note"], stacklevel=3)
    return output
