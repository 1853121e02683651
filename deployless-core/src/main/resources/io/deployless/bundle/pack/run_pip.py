"""Runs pip for this machine or for Lambda: run_pip.py (host | VERSION/MACHINE) ARGUMENTS...

pip's --platform and --python-version choose wheels, but leave two things that no option changes:
markers are evaluated for the interpreter that runs pip, and source distributions are refused.
"""

from __future__ import annotations

import importlib
import runpy
import sys


def evaluate_markers_for(full_version: str, machine: str) -> None:
    markers = importlib.import_module("pip._vendor.packaging.markers")
    environment = {
        "implementation_name": "cpython",
        "implementation_version": full_version,
        "os_name": "posix",
        "platform_machine": machine,
        "platform_python_implementation": "CPython",
        "platform_release": "5.10",
        "platform_system": "Linux",
        "platform_version": "",
        "python_full_version": full_version,
        "python_version": full_version.rpartition(".")[0],
        "sys_platform": "linux",
    }
    vars(markers)["default_environment"] = environment.copy
    if not markers.Marker(f"python_full_version == '{full_version}'").evaluate():
        sys.exit("error: this pip cannot resolve for another platform; install uv")


def allow_source_distributions() -> None:
    """The caller checks that what is built from them fits Lambda."""
    options = importlib.import_module("pip._internal.cli.cmdoptions")
    vars(options)["check_dist_restriction"] = lambda *_, **__: None


def main() -> None:
    target = sys.argv.pop(1)
    if target != "host":
        evaluate_markers_for(*target.split("/"))
        allow_source_distributions()
    runpy.run_module("pip", run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    main()
