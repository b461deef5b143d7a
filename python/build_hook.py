"""Builds the Go command, and puts it among the wheel's scripts."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class GoBuildHook(BuildHookInterface):  # type: ignore[misc]
    """Hatchling finds this class by its base."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        go = shutil.which("go")
        if go is None:
            raise RuntimeError("building Fealty needs Go 1.26 or later, and no go is on the PATH")
        self._folder = tempfile.TemporaryDirectory()
        binary = Path(self._folder.name, "fealty.exe" if os.name == "nt" else "fealty")
        subprocess.run(
            [go, "build", "-trimpath", "-o", binary, "./cmd/fealty"],
            cwd=self.root,
            env={**os.environ, "CGO_ENABLED": "0"},
            check=True,
        )
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["tag"] = f"py3-none-{platform}"
        build_data["pure_python"] = False
        build_data["shared_scripts"][str(binary)] = binary.name

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()
