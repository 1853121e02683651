"""Installs the pinned Python tools of the test suite, one virtual environment per lock file.

    install.py DIRECTORY

The sets are apart because their pins conflict, and because the Python package that deployless
replaces has the same import name as the module in our bundles. To change a set, edit NAME.in and
run: uv pip compile --universal --python-version 3.11 --no-header --no-annotate NAME.in -o NAME.txt
"""

import os
import subprocess
import sys
import venv
from pathlib import Path


def install(lock: Path, environment: Path) -> None:
    """Makes the environment match the lock file, unless it already does."""
    wanted = f"{sys.version}\n{lock.read_text(encoding='utf-8')}"
    stamp = environment / "installed.txt"
    if stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return
    print(f"Installing {lock.name} into {environment}", flush=True)
    venv.create(environment, clear=True, with_pip=True, symlinks=os.name != "nt")
    python = environment / ("Scripts" if os.name == "nt" else "bin") / "python"
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--no-deps", "-r", lock], check=True)
    stamp.write_text(wanted, encoding="utf-8")


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("The test tools need Python 3.11 or later: pass -Dpython.command=PATH to Maven.")
    for lock_file in sorted(Path(__file__).parent.glob("*.txt")):
        install(lock_file, Path(sys.argv[1]).resolve() / lock_file.stem)
