"""Runs test programs in CPython, and prints them as JSON with what each run showed and did.

Arguments: a folder of written programs, or else a kind of generated program, a seed and a count.
"""

import builtins
import importlib
import itertools
import json
import os
import random
import re
import shutil
import sys
import tempfile
import types
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from python_generators import Expressions, Statements


def libraries() -> Iterator[types.SimpleNamespace]:
    """The libraries that `import lib` may give."""
    for a, b, c in itertools.product([False, True], repeat=3):
        count = a + 2 * b + 4 * c
        yield types.SimpleNamespace(
            a=a, b=b, c=c, n=count * 3 % 5, items=list(range(count % 4)), text="xy"[:count]
        )


def outcome(action: Callable[[], object]) -> object:
    try:
        return action()
    except Exception as error:
        return type(error).__name__


def run(start: Callable[[], object], library: object) -> dict[str, Any]:
    shown: list[str] = []
    effects: list[str] = []

    def show(*values: object) -> None:
        shown.extend(map(repr, values))

    def effect(tag: str) -> str:
        effects.append(tag)
        return tag

    vars(builtins).update(show=show, maybe=show, effect=effect, outcome=outcome)
    modules, path, environ = set(sys.modules), sys.path[:], dict(os.environ)
    sys.modules["lib"] = library  # type: ignore[assignment]
    error = ""
    try:
        start()
    except Exception as raised:
        error = type(raised).__name__
    for name in set(sys.modules) - modules:
        if "site-packages" not in (place := repr(sys.modules[name])) and "lib/python" not in place:
            del sys.modules[name]
    sys.path[:] = path
    if os.environ != environ:
        os.environ.clear()
        os.environ.update(environ)
    return {"shown": shown[:], "effects": effects[:], "error": error}


def describe(name: str, archive: str, start: Callable[[], object]) -> dict[str, Any]:
    worlds = list(libraries())[: None if "import lib" in archive else 1]
    return {"name": name, "archive": archive, "worlds": [run(start, each) for each in worlds]}


def written(name: str, archive: str) -> dict[str, Any]:
    root = Path(tempfile.mkdtemp(dir="."))
    for part in re.split(r"(?m)^--- ", "main.py\n" + archive):
        path, text = part.split("\n", 1)
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(text)

    def start() -> None:
        sys.path.insert(0, str(root.resolve()))
        importlib.import_module("main")

    program = describe(name, archive, start)
    shutil.rmtree(root)
    return program


def generated(kind: str, source: str) -> dict[str, Any]:
    code = compile(source, "main.py", "exec")
    return describe(kind, source, lambda: exec(code, {"__name__": "main"}))


def main() -> None:
    warnings.simplefilter("ignore")
    os.environ.update(KNOWN="known", SECRET="secret")
    programs = []
    if len(sys.argv) == 2:
        for file in sorted(Path(sys.argv[1]).glob("*.txt")):
            for block in re.split(r"(?m)^=== ", file.read_text())[1:]:
                name, archive = block.split("\n", 1)
                programs.append(written(f"{file.stem}: {name}", archive))
    else:
        kind, chance = sys.argv[1], random.Random(int(sys.argv[2]))
        for _ in range(int(sys.argv[3])):
            if kind == "expressions":
                programs.append(generated(kind, Expressions(chance).program()))
            else:
                programs.append(generated(kind, Statements(chance, kind == "unknowns").program()))
    print(json.dumps(programs))


main()
