"""Compiles the native library, and puts it in the wheel with the decoder, the header and the licences."""

import platform
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def platform_tag() -> str:
    """The library needs only the C library, no newer than the one that it was linked against."""
    name, version = platform.libc_ver()
    if name == "glibc":
        return f"manylinux_{version.replace('.', '_')}_{platform.machine()}"
    if platform.system() == "Darwin":
        return f"macosx_12_0_{platform.machine()}"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


class NativeLibrary(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        repository = Path(self.root).parent
        project = repository / "src" / "Sheen.Native"
        if not project.is_dir() or shutil.which("dotnet") is None:
            raise RuntimeError("Building Sheen needs its whole repository, the .NET 10 SDK and a C toolchain. A wheel needs none.")
        subprocess.run(["dotnet", "build", str(project), "-t:Library", "--disable-build-servers"], check=True)

        if version == "editable":
            shutil.copytree(repository / "artifacts" / "c", Path(self.root) / "sheen" / "native", dirs_exist_ok=True)
        else:
            build_data["force_include"][str(repository / "artifacts" / "c")] = "sheen/native"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag()}"
