"""Builds the wheel, installs it in a new environment, and runs python/tests there."""

import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    """Passes its arguments to unittest."""
    with tempfile.TemporaryDirectory() as scratch:

        def run(*argv: str | Path) -> None:
            subprocess.run(argv, cwd=scratch, check=True)

        pip = [sys.executable, "-m", "pip", "-q", "--disable-pip-version-check"]
        run(*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", scratch, ROOT)
        home = Path(scratch, "venv")
        venv.create(home, symlinks=True)
        python = home / "bin" / "python"
        run(*pip, "--python", python, "install", "--no-deps", *Path(scratch).glob("*.whl"))
        # The dependencies are borrowed, at the versions that requirements.txt pins.
        packages = next(home.glob("lib/*/site-packages"))
        (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
        tests = ROOT / "python" / "tests"
        run(python, "-B", "-m", "unittest", "discover", "-s", tests, *sys.argv[1:])


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"check_wheel: {error}")
