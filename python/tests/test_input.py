"""Arrays of every kind, and clear errors for the rest."""

import copy

import numpy as np
import pytest

import sheen

RATE = 48_000
TONE = np.sin(2 * np.pi * 997 * np.arange(RATE) / RATE)
STEREO = np.stack([TONE / 2, TONE / 4], axis=1)


@pytest.mark.parametrize("array", [
    STEREO,
    STEREO.astype(np.float32),
    STEREO.astype(">f4"),
    np.asfortranarray(STEREO),
    np.repeat(STEREO, 2, axis=0)[::2],
    STEREO[::-1],
    np.round(STEREO * 2**15).astype(np.int16),
    np.round(STEREO * 2**31).astype(np.int32),
    np.frombuffer(b"\0" + STEREO.astype(np.float32).tobytes(), np.float32, offset=1).reshape(-1, 2),
])
def test_any_type_and_order_gives_the_standards_loudness(array):
    before = array.copy()
    row = sheen.analyze(array, RATE, measures="loudness")
    assert row["loudness_lufs"] == pytest.approx(-3.01 + 10 * np.log10(1 / 4 + 1 / 16), abs=0.02)
    assert (row["channels"], row["duration_s"], row["path"]) == (2, 1, None)
    np.testing.assert_array_equal(array, before)


@pytest.mark.parametrize("shape", [(0,), (0, 2)])
def test_an_empty_array_is_silent(shape):
    empty = np.zeros(shape)
    row = sheen.analyze(empty, RATE)
    assert (row["status"], row["brightness"], row["note"]) == ("silent", None, "silent: no samples")
    assert sheen.track(empty, RATE)["ebf_hz"].shape == (0,)
    assert {sheen.shape(empty, RATE, by=3).shape, sheen.excite(empty, RATE).shape, sheen.separate(empty, RATE).steady.shape} == {shape}
    assert sheen.analyze_many([]) == []


@pytest.mark.parametrize("bad, word", [(np.nan, "NaN"), (np.inf, "infinite"), (1e300, "infinite")])
@pytest.mark.parametrize("function", [sheen.analyze, sheen.track, sheen.excite, sheen.separate, lambda *a: sheen.shape(*a, by=1)])
def test_a_sample_that_is_no_number_is_named(function, bad, word):
    with pytest.raises(ValueError, match=f"a sample at 1 s is {word}"):
        function(np.append(TONE, bad), RATE)


@pytest.mark.parametrize("call, kind, message", [
    (lambda: sheen.analyze(STEREO.T, RATE), ValueError, r"\(2, 48000\) looks transposed"),
    (lambda: sheen.analyze(np.zeros((100, 65)), RATE), ValueError, "from 1 to 64 channels"),
    (lambda: sheen.analyze(np.zeros((2, 2, 2)), RATE), ValueError, "must have the shape"),
    (lambda: sheen.analyze(np.arange(9, dtype=np.int64), RATE), TypeError, "not int64"),
    (lambda: sheen.analyze(TONE), TypeError, "needs its sample rate"),
    (lambda: sheen.analyze(TONE, 48), ValueError, "rate must be from 4000 to 768000 Hz, not 48"),
    (lambda: sheen.analyze(TONE, 44.1), ValueError, "whole number of Hz"),
    (lambda: sheen.analyze(TONE, 2**32 + RATE), ValueError, "whole number of Hz"),
    (lambda: sheen.analyze(TONE, np.nan), ValueError, "whole number of Hz"),
    (lambda: sheen.shape("a.wav", RATE, by=1), TypeError, "has its own rate"),
    (lambda: sheen.analyze("missing.wav"), FileNotFoundError, "missing.wav: no such file"),
    (lambda: sheen.read("missing.wav"), FileNotFoundError, "missing.wav: no such file"),
    (lambda: sheen.analyze("."), IsADirectoryError, "this is a folder"),
    (lambda: sheen.analyze("a\0b"), ValueError, "not a path"),
    (lambda: sheen.analyze(__file__), ValueError, "test_input.py: "),
    (lambda: sheen.analyze(TONE, RATE, measures="shine"), ValueError, "does not know 'shine'; choose from brightness"),
    (lambda: sheen.analyze(TONE, RATE, measure="all"), ValueError, "unknown option 'measure'"),
    (lambda: sheen.track(TONE, RATE, interval=0), ValueError, "interval must be a number from"),
    (lambda: sheen.shape(TONE, RATE, by=1, to=2), ValueError, "give one target"),
    (lambda: sheen.shape(TONE, RATE, scale="shine", by=1), ValueError, "choose from brightness, brilliance"),
    (lambda: sheen.shape(TONE, RATE, scale="depth", centroid=900), ValueError, "only for brightness"),
    (lambda: sheen.shape(TONE, RATE, method="match"), ValueError, "needs like"),
    (lambda: sheen.shape(TONE, RATE, like="missing.wav"), FileNotFoundError, "missing.wav: no such file"),
    (lambda: sheen.shape(TONE, RATE, like=0 * TONE), ValueError, "like has no brightness"),
    (lambda: sheen.shape(TONE, RATE, like=TONE, like_rate=48), ValueError, "not 48"),
    (lambda: sheen.analyze(TONE, RATE, spl=200), ValueError, "spl must be a number from 0 to 160"),
    (lambda: sheen.excite(TONE, RATE, amount=2), ValueError, "amount must be a number from 0 to 1"),
    (lambda: sheen.Tracker(RATE, 2).process(TONE), ValueError, r"shape \(frames, 2\)"),
    (lambda: copy.copy(sheen.Tracker(RATE)), TypeError, "cannot be copied"),
])
def test_a_mistake_raises_pythons_own_error(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


def test_a_bad_file_stops_no_other(samples):
    rows = sheen.analyze_many(path for path in ["missing.wav", samples / "hat.wav"])
    assert [row["status"] for row in rows] == ["error", "ok"]
    assert "no such file" in rows[0]["note"]
