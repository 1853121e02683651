"""Installs the pinned Python tools of the test suite, one virtual environment per lock file.

    install.py DIRECTORY

The sets are apart because their pins conflict, and because the Python package that deployless
replaces has the same import name as the module in our bundles. To change a set, edit NAME.in and
run: uv pip compile --universal --python-version 3.11 --no-header --no-annotate NAME.in -o NAME.txt
"""

import ast
import compileall
import os
import re
import sqlite3
import subprocess
import sys
import venv
from contextlib import closing
from pathlib import Path

LOCKS = Path(__file__).resolve().parent
PIP_INSTALL = ["-m", "pip", "install", "--quiet", "--no-deps", "--no-compile"]


def create(environment: Path) -> Path:
    """Makes an empty environment, and returns its Python."""
    venv.create(environment, clear=True, with_pip=True, symlinks=os.name != "nt")
    return environment / ("Scripts" if os.name == "nt" else "bin") / "python"


def install_with_uv(python: Path, lock: Path, folder: Path) -> bool:
    """uv takes seconds where pip takes minutes. It is given pip's index, and may still fail."""
    pin = re.findall(r"(?m)^uv==\S+", (LOCKS / "test.txt").read_text(encoding="utf-8"))
    uv = folder / "bin" / ("uv.exe" if os.name == "nt" else "uv")
    if not uv.exists():
        subprocess.run([python, *PIP_INSTALL, "--target", folder, *pin])
    if not uv.exists():
        return False
    settings = subprocess.check_output([python, "-m", "pip", "config", "list"], text=True)
    index = re.findall(r"(?m)^(?::env:|install|global)\.index-url=(.+)", settings)
    variables = {"UV_DEFAULT_INDEX": ast.literal_eval(index[0])} if index else {}
    command = [str(uv), "pip", "install", "-q", "--no-deps", "-p", str(python), "-r", str(lock)]
    return subprocess.run(command, env={**variables, **os.environ}).returncode == 0


def install(lock: Path, environment: Path) -> None:
    """Makes the environment match the lock file, unless it already does."""
    wanted = f"{sys.version}\n{lock.read_text(encoding='utf-8')}"
    stamp = environment / "installed.txt"
    if stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return
    print(f"Installing {lock.name} into {environment}", flush=True)
    python = create(environment)
    if not install_with_uv(python, lock, environment.with_name("uv")):
        subprocess.run([python, *PIP_INSTALL, "-r", lock], check=True)
    # The tests write no bytecode, and start these tools many times.
    compileall.compile_dir(environment, quiet=2, rx=re.compile(r"site-packages.*[\\/]tests[\\/]"))
    stamp.write_text(wanted, encoding="utf-8")


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("The test tools need Python 3.11 or later: pass -Dpython.command=PATH to Maven.")
    directory = Path(sys.argv[1]).resolve()
    directory.mkdir(parents=True, exist_ok=True)
    # A second run waits for the first. SQLite has the standard library's only portable file lock.
    with closing(sqlite3.connect(directory / "lock", timeout=3600)) as turn:
        turn.execute("BEGIN EXCLUSIVE")
        for lock in sorted(LOCKS.glob("*.txt")):
            install(lock, directory / lock.stem)


if __name__ == "__main__":
    main()
