"""Compiles the sources in ./sources to 0.pyc, 1.pyc and so on, as unchecked hash-based bytecode.

The input holds a path and a text for each source, each after its length as four bytes.
"""

from __future__ import annotations

import marshal
import sys
import warnings
from importlib.util import MAGIC_NUMBER, source_hash
from typing import BinaryIO

UNCHECKED_HASH = (1).to_bytes(4, "little")


def read_field(stream: BinaryIO) -> bytes:
    return stream.read(int.from_bytes(stream.read(4), "big"))


def compile_source(path: str, source: bytes, output: str) -> None:
    try:
        code = compile(source, path, "exec", dont_inherit=True, optimize=0)
        data = marshal.dumps(code)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return
    with open(output, "wb") as file:
        file.write(MAGIC_NUMBER + UNCHECKED_HASH + source_hash(source) + data)


def main() -> None:
    warnings.simplefilter("ignore")
    # marshal notes whether a string is interned. The shortest strings are shared by the whole
    # process, so without this a file's bytes would depend on the files compiled before it.
    shared = [sys.intern(text) for text in ["", *map(chr, range(256))]]
    with open("sources", "rb") as stream:
        number = 0
        while path := read_field(stream):
            compile_source(path.decode(), read_field(stream), f"{number}.pyc")
            number += 1
    shared.clear()


if __name__ == "__main__":
    main()
