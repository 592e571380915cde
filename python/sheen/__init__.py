"""Measures how bright and how clear sounds are, and changes it.

A sound is a path, or an array of the shape (frames,) or (frames, channels) with its `rate`. Floats have a full scale of 1, and int16
and int32 their whole range. Further keywords are the flags of the command `sheen`, with "_" for "-".

>>> sheen.analyze("snare.wav", measures="brightness,words")["brightness"]
"""

from ._effects import Stems, excite, separate, shape
from ._measures import Tracker, analyze, analyze_many, columns, read, track

__all__ = ["Stems", "Tracker", "analyze", "analyze_many", "columns", "excite", "read", "separate", "shape", "track"]
