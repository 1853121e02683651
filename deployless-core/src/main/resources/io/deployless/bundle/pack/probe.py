"""Describes this interpreter, if it loads the bytecode and the wheels of a Python release."""

import importlib.util
import sys
import sysconfig

if (
    sys.version_info[:2] >= (3, 8)  # noqa: UP036
    and sys.version_info.releaselevel in ("candidate", "final")
    and "t" not in getattr(sys, "abiflags", "")
):
    facts = [
        sys.implementation.name,
        sys.executable,
        ".".join(map(str, sys.version_info[:2])),
        sysconfig.get_platform(),
        str(importlib.util.find_spec("pip") is not None),
    ]
    sys.stdout.buffer.write("\n".join(facts).encode("utf-8", "replace"))
