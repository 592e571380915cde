"""The header and the library as a C program uses them, and the examples of docs/python.md."""

import platform
import re
import subprocess
import sys
from pathlib import Path

import pytest

import sheen

NATIVE = Path(sheen.__file__).parent / "native"


def output(*line, **settings):
    return subprocess.run(line, check=True, stdout=subprocess.PIPE, text=True, **settings).stdout


def build(code, folder):
    flags = ["-std=c99", "-Wall", "-Wextra", "-Werror", f"-I{NATIVE}/include", f"-L{NATIVE}/lib", f"-Wl,-rpath,{NATIVE}/lib"]
    output("cc", "-x", "c", "-", "-o", folder / "program", *flags, "-lsheen", "-lm", input=code)
    return folder / "program"


def example(language, samples):
    return re.search(f"```{language}\n(.*?)```", (samples.parent / "docs" / "python.md").read_text(), re.DOTALL)[1]


def test_the_calls_that_only_c_has(tmp_path):
    output(build(Path(__file__).with_name("calls.c").read_text(), tmp_path))


def test_the_examples_run(samples, command, tmp_path):
    snare = command("analyze", samples / "snare.wav")[0]["brightness"]
    assert output(build(example("c", samples), tmp_path), cwd=samples.parent) == f"{snare:.1f}\n"
    lines = output(sys.executable, "-c", example("python", samples), cwd=samples.parent).splitlines()
    assert "hat.wav" in lines[-2] and float(lines[-1]) == pytest.approx(snare - 10, abs=0.5)


def test_a_c_program_finds_the_decoder(samples, tmp_path):
    output("ffmpeg", "-v", "error", "-i", samples / "snare.wav", tmp_path / "snare.mp3")
    program = build(example("c", samples).replace("samples/snare.wav", str(tmp_path / "snare.mp3")), tmp_path)
    assert output(program, env={}) == f"{sheen.analyze(tmp_path / 'snare.mp3')['brightness']:.1f}\n"


@pytest.mark.skipif(platform.machine() != "x86_64", reason="only x86-64 has two builds")
def test_a_processor_without_avx_gets_the_same_values(samples):
    code = f"import sheen; print(sheen.analyze('{samples}/snare.wav')['brightness'])"
    old = float(output("qemu-x86_64", "-cpu", "Nehalem", sys.executable, "-c", code))
    assert old == pytest.approx(sheen.analyze(samples / "snare.wav")["brightness"], abs=1e-3)


def test_the_licences_are_there():
    assert "LGPL" in (NATIVE / "THIRD-PARTY-NOTICES.md").read_text() and "MIT" in (NATIVE / "LICENSE").read_text()
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in (NATIVE / "licenses/LGPL-2.1.txt").read_text()
    assert "SoundFlow.Codecs.FFMpeg" in (NATIVE / "licenses/PACKAGES.txt").read_text()
