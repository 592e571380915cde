"""The library as a guest in Python's process. Each case has a process of its own."""

import subprocess
import sys
import textwrap

import pytest

START = """
import gc, multiprocessing, os, signal, threading, time
import numpy as np
import sheen

noise = np.random.default_rng(1).uniform(-0.5, 0.5, 200_000).astype(np.float32)

def brightness(_=None):
    return sheen.analyze(noise, 48_000)["brightness"]

if __name__ == "__main__":
"""


@pytest.fixture
def run(tmp_path):
    def run(code, shell=""):
        (tmp_path / "case.py").write_text(START + textwrap.indent(textwrap.dedent(code), "    "))
        line = ["bash", "-c", shell + ' exec "$0" case.py', sys.executable]
        result = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, timeout=600)
        assert (result.returncode, result.stderr) == (0, "")

    return run


def test_importing_loads_nothing_and_using_keeps_pythons_signals(run, samples):
    run(f"""
        import ctypes, subprocess

        def handlers():
            actions = {{number: (ctypes.c_void_p * 32)() for number in signal.valid_signals()}}
            for number, action in actions.items():
                ctypes.CDLL(None).sigaction(number, None, action)
            return {{number: action[0] for number, action in actions.items()}}

        before = handlers()
        assert "libsheen" not in open("/proc/self/maps").read() and threading.active_count() == 1

        # This format makes the library start ffmpeg, for which the runtime would take Ctrl-C.
        subprocess.run(["ffmpeg", "-v", "error", "-i", "{samples}/hat.wav", "hat.wma"], check=True)
        assert sheen.analyze("hat.wma")["status"] == "ok"
        changed = {{number for number, handler in handlers().items() if handler != before[number]}}
        assert changed <= {{signal.SIGSEGV, signal.SIGFPE, signal.SIGRTMIN, signal.SIGCHLD}}, changed
        assert subprocess.run(["sh", "-c", "exit 7"]).returncode == 7
    """)


def test_threads_agree_and_python_runs_during_a_call(run):
    run("""
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(8) as pool:
            assert set(pool.map(brightness, range(64))) == {brightness()}
            job, turns = pool.submit(sheen.analyze, np.tile(noise, 50), 48_000, measures="all"), 0
            while not job.done():
                turns += 1
                time.sleep(0.001)
            assert turns > 20 and job.result()["status"] == "ok"
    """)


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize("first", ["pass", "brightness()"])
def test_a_pool_of_processes_works_before_and_after_use_under_a_limit_of_4_gb(run, method, first):
    run(f"""
        {first}
        with multiprocessing.get_context("{method}").Pool(2) as pool:
            assert set(pool.map(brightness, range(200))) == {{brightness()}}
    """, shell="ulimit -v 4000000;")


def test_a_fork_in_the_middle_of_other_threads_calls_works_down_to_a_grandchild(run):
    run("""
        expected, tracker = brightness(), sheen.Tracker(48_000)

        def keep_busy():
            while True:
                sheen.analyze(noise[:5000], 48_000)

        def in_child(depth):
            if (child := os.fork()) == 0:
                try:
                    tracker.process(noise)
                except RuntimeError as error:
                    os._exit(int(not ("forked" in str(error) and brightness() == expected and (depth == 0 or in_child(depth - 1)))))
                os._exit(2)
            return os.waitpid(child, 0)[1] == 0

        for _ in range(2):
            threading.Thread(target=keep_busy, daemon=True).start()
        assert all(in_child(1) for _ in range(20))
    """, shell="export PYTHONWARNINGS=ignore;")


def test_too_few_addresses_raise_and_do_not_end_the_process(run):
    run("""
        try:
            brightness()
            raise SystemExit("it ran")
        except MemoryError as error:
            assert "ulimit -v" in str(error)
    """, shell="ulimit -v 1000000; export OPENBLAS_NUM_THREADS=1;")


def test_ctrl_c_stops_a_long_call_and_its_work(run, samples):
    run(f"""
        # A shell's background job starts with Ctrl-C ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            sheen.analyze_many(["{samples}/mix-clear.flac"] * 100_000, measures="all")
            raise SystemExit("it ran to its end")
        except KeyboardInterrupt:
            for thread in threading.enumerate()[1:]:
                thread.join(60)
            assert threading.active_count() == 1
        assert 80 < brightness() < 84
    """)


def test_a_hundred_thousand_calls_leak_no_memory(run, samples):
    run(f"""
        def megabytes_after(rounds):
            for _ in range(rounds):
                sheen.analyze(noise[:500], 48_000, measures="brightness")
                sheen.track(noise[:500], 48_000)
                sheen.Tracker(48_000).process(noise[:64])
                sheen.read("{samples}/hat.wav")
                try:
                    sheen.analyze(noise[:500], 48)
                except ValueError:
                    pass
            gc.collect()
            return int(open("/proc/self/statm").read().split()[1]) / 256

        # The collector's first rounds grow the heap to its working size.
        settled = megabytes_after(5_000)
        growth = megabytes_after(20_000) - settled
        assert growth < 2, growth
    """)
