"""Loads the native library at the first call, and again in a forked child. It mirrors sheen.h."""

import ctypes
import errno
import os
import sys
import threading
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any

ABI_VERSION = 1
COUNT, TEXT = 1, 2

_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "native", "lib")
_FILE = "libsheen" + {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
_ADDRESSES_NEEDED = 1200 << 20


class Sound(ctypes.Structure):
    _fields_ = [("path", c_char_p), ("samples", c_void_p), ("frames", c_int64), ("rate", c_int32), ("channels", c_int32)]


class Column(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("numbers", POINTER(c_double)), ("texts", POINTER(c_char_p)), ("kind", c_int32)]


class Table(ctypes.Structure):
    _fields_ = [("rows", c_int64), ("columns", POINTER(Column)), ("column_count", c_int32)]


_STATUS = object()
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "error": (c_char_p,),
    "set_decoder_folder": (_STATUS, c_char_p),
    "table_free": (None, c_void_p),
    "stop_create": (_STATUS, c_void_p),
    "stop_request": (None, c_void_p),
    "stop_free": (None, c_void_p),
    "columns": (_STATUS, c_void_p),
    "analyze": (_STATUS, *[c_void_p] * 4),
    "analyze_many": (_STATUS, *[c_void_p] * 4),
    "track": (_STATUS, *[c_void_p] * 4),
    "read": (_STATUS, c_void_p, c_void_p),
    "samples_free": (None, c_void_p),
    "shape": (_STATUS, *[c_void_p] * 6),
    "excite": (_STATUS, *[c_void_p] * 5),
    "separate": (_STATUS, *[c_void_p] * 5),
    "tracker_create": (_STATUS, c_int32, c_int32, c_void_p, c_void_p),
    "tracker_values": (POINTER(Table), c_void_p),
    "tracker_process": (_STATUS, c_void_p, c_void_p, c_int32),
    "tracker_reset": (None, c_void_p),
    "tracker_free": (None, c_void_p),
}

# By sheen_status. OSError picks its own subclass from the number.
_ERRORS: dict[int, type[Exception]] = {1: ValueError, 2: ValueError, 6: OSError, 7: MemoryError}
_ERROR_NUMBERS = {3: errno.ENOENT, 4: errno.EACCES, 5: errno.EISDIR}

_lock = threading.Lock()
_loaded: ctypes.CDLL | None = None
_runtime_started = False


def library() -> ctypes.CDLL:
    """This process's library. Its functions release the GIL, and raise when they fail."""
    global _loaded
    if _loaded is None:
        with _lock:
            _loaded = _loaded or _load()
    return _loaded


def is_current(native: ctypes.CDLL) -> bool:
    """False for a library that a parent process loaded."""
    return native is _loaded


def _load() -> ctypes.CDLL:
    global _runtime_started
    path = os.path.join(_FOLDER, _FILE)
    if not os.path.exists(path):
        raise ImportError(f"{path} is missing; install Sheen with pip, which builds it")

    # These two functions are plain C, and do not start the runtime.
    plain = ctypes.CDLL(path)
    if plain.sheen_abi_version() != ABI_VERSION:
        raise ImportError(f"{path} belongs to another version of Sheen; install it again")
    if plain.sheen_has_wide_vectors():
        path = os.path.join(_FOLDER, "glibc-hwcaps", "x86-64-v3", _FILE)

    _check_addresses()
    native = ctypes.CDLL(_copy_of(path) if _runtime_started else path)
    _runtime_started = True

    def check(status: Any, *_: Any) -> Any:
        if status != 0:
            message = native.sheen_error().decode()
            raise OSError(_ERROR_NUMBERS[status], message) if status in _ERROR_NUMBERS else _ERRORS.get(status, RuntimeError)(message)

    for name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(native, "sheen_" + name)
        function.argtypes, function.restype = arguments, c_int32 if result is _STATUS else result
        if result is _STATUS:
            function.errcheck = check
    native.sheen_set_decoder_folder(_FOLDER.encode())
    return native


def _check_addresses() -> None:
    """A runtime that cannot reserve its heap ends the process, so find out first."""
    if sys.platform != "win32":
        import mmap

        try:
            mmap.mmap(-1, _ADDRESSES_NEEDED, flags=mmap.MAP_PRIVATE, prot=0).close()
        except OSError:
            raise MemoryError("Sheen needs 1.2 GB of free addresses, though little memory; raise 'ulimit -v'") from None


def _copy_of(path: str) -> str:
    """A fork leaves the parent's runtime without its threads. A copy of the library under another name brings a new one."""
    if sys.platform == "linux" and os.path.isdir("/proc/self/fd"):
        # It stays open, so that a grandchild's copy gets another name again.
        copy = os.memfd_create(_FILE)
        with open(path, "rb") as source, open(copy, "wb", closefd=False) as target:
            target.write(source.read())
        return f"/proc/self/fd/{copy}"
    raise RuntimeError("Sheen was used before this process was forked; fork first, or use multiprocessing's 'spawn' method")


def _forget_parent() -> None:
    global _loaded, _lock
    _loaded, _lock = None, threading.Lock()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget_parent)
