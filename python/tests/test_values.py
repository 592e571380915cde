"""The package gives what the command gives."""

import subprocess

import numpy as np
import pytest

import sheen


def assert_rows_equal(rows, expected):
    """To the six digits that the command prints, and float32's rounding where vectors differ in width."""
    assert len(rows) == len(expected) > 0
    for row, wanted in zip(rows, expected):
        assert list(row) == list(wanted)
        assert row == pytest.approx(wanted, rel=1e-5, abs=1e-9), wanted.get("path")


@pytest.mark.parametrize("folder", ["samples", "recordings"])
def test_every_value_equals_the_commands(folder, command, request):
    path = request.getfixturevalue(folder)
    assert_rows_equal(sheen.analyze_many(path, measures="all"), command("analyze", path, "--measures", "all"))


def test_options_are_the_commands_flags(samples, command):
    path = samples / "mix-clear.flac"
    row = sheen.analyze(path, measures=["clarity", "levels"], clarity_model="l3-linear", clarity_limit=True, jobs=1)
    assert_rows_equal([row], command("analyze", path, "--measures", "clarity,levels", "--clarity-model", "l3-linear", "--clarity-limit"))
    assert type(row["clipped_samples"]) is int and type(row["sample_rate"]) is int


def test_hearing_takes_a_calibration_and_clarity_the_model_for_mixes(samples, command):
    path, flags = samples / "mix-clear.flac", ["--spl", 85, "--field", "diffuse"]
    row = sheen.analyze(path, measures="hearing,clarity", spl=85, field="diffuse", clarity_model="mix")
    assert_rows_equal([row], command("analyze", path, "--measures", "hearing,clarity", "--clarity-model", "mix", *flags))
    curves = sheen.track(path, measures="hearing", interval=1000, spl=85, field="diffuse")
    rows = [dict(zip(curves, row)) for row in zip(*curves.values())]
    assert_rows_equal(rows, command("track", path, "--measures", "hearing", "--interval", 1000, *flags))


def test_a_tone_of_1_khz_at_40_db_is_one_sone():
    tone = np.sin(2 * np.pi * np.arange(96_000) / 48)
    assert sheen.analyze(tone, 48_000, measures="hearing", spl=40)["loudness_stationary_sone"] == pytest.approx(1, abs=0.05)
    assert sheen.Tracker(48_000, measures="hearing", spl=40).process(tone)["loudness_sone"] == pytest.approx(1, abs=0.05)


def test_every_listed_group_gives_its_own_columns(samples):
    for column in sheen.columns():
        assert column["name"] in getattr(sheen, column["call"])(samples / "hat.wav", measures=column["group"])
    assert {column["group"] for column in sheen.columns() if column["name"] == "roughness_asper"} == {"hearing"}


def test_the_columns_are_those_that_come_back(samples):
    listed = {call: [column["name"] for column in sheen.columns() if column["call"] == call] for call in ("analyze", "track")}
    assert list(sheen.analyze(samples / "hat.wav", measures="all"))[5:-1] == listed["analyze"]
    assert list(sheen.track(samples / "hat.wav", measures="all"))[1:] == listed["track"]


def test_curves_equal_the_commands_and_a_live_trackers(samples, command):
    path = samples / "pluck.flac"
    curves = sheen.track(path, measures="all", interval=50, response=30)
    rows = [{name: None if np.isnan(value) else value for name, value in zip(curves, row)} for row in zip(*curves.values())]
    assert_rows_equal(rows, command("track", path, "--measures", "all", "--interval", 50, "--response", 30))

    audio, rate = sheen.read(path)
    tracker = sheen.Tracker(rate, audio[0].size, measures="all", response=30)
    for _ in range(2):
        live = [tracker.process(block) for block in np.array_split(audio[:rate // 2], 7)][-1]
        assert {"time_s": 0.5, **live} == rows[9]
        tracker.reset()


@pytest.mark.parametrize("name, options, flags", [
    ("shape", {"by": -10}, ["--by", -10]),
    ("shape", {"centroid": 900, "method": "two-band"}, ["--centroid", 900, "--method", "two-band"]),
    ("shape", {"scale": "warmth", "by": 6}, ["--scale", "warmth", "--by", 6]),
    ("shape", {"scale": "hardness", "by": -3}, ["--scale", "hardness", "--by", -3]),
    ("excite", {"amount": "harsh"}, ["--amount", "harsh"]),
])
def test_effects_equal_the_commands(name, options, flags, samples, command, tmp_path):
    command(name, samples / "pluck.flac", tmp_path / "out.wav", "--bits", 32, *flags)
    np.testing.assert_allclose(getattr(sheen, name)(samples / "pluck.flac", **options), sheen.read(tmp_path / "out.wav")[0], atol=1e-4)


@pytest.mark.parametrize("options", [{}, {"scale": "depth"}, {"method": "match", "strength": 0.5}])
def test_like_takes_a_file_or_an_array(options, samples, command, tmp_path):
    path, like = samples / "mix-muddy.flac", samples / "mix-clear.flac"
    command("shape", path, tmp_path / "out.wav", "--bits", 32, "--like", like, *(f"--{name}={value}" for name, value in options.items()))
    for model in (like, sheen.read(like)[0]):
        np.testing.assert_allclose(sheen.shape(path, like=model, **options), sheen.read(tmp_path / "out.wav")[0], atol=1e-4)


def test_stems_add_up_to_the_sound(samples):
    audio, rate = sheen.read(samples / "mix-clear.flac")
    stems = sheen.separate(audio, rate)
    np.testing.assert_allclose(sum(stems), audio, atol=1e-5)
    assert min(np.abs(stem).max() for stem in stems) > 0.01


def test_a_target_out_of_reach_warns(samples):
    with pytest.warns(UserWarning, match="out of reach"):
        sheen.shape(samples / "kick.wav", to=400)


def test_the_wheels_decoder_reads_mp3(samples, command, tmp_path, monkeypatch):
    subprocess.run(["ffmpeg", "-v", "error", "-i", samples / "pluck.flac", tmp_path / "é.mp3"], check=True)
    expected = command("analyze", tmp_path / "é.mp3")
    monkeypatch.setenv("PATH", "")
    assert_rows_equal([sheen.analyze(tmp_path / "é.mp3")], expected)
    assert "libsoundflow-ffmpeg" in open("/proc/self/maps").read()
