"""Starts one bundle as Lambda would, and writes what it finds as JSON.

start_bundle.py REPORT BUNDLE LIBRARIES...
"""

import json
import os
import site
import socket
import sys
import traceback
from importlib import import_module
from typing import Any


def describe_rules(handler: Any) -> list[dict[str, Any]]:
    rules = handler.rules() if hasattr(handler, "rules") else []
    return [
        {
            "rule": live.rule,
            "methods": live.methods,
            "endpoint": str(live.endpoint),
            "standIn": getattr(live.view, "__module__", None) == "_deployless.stand_ins",
        }
        for live in rules
    ]


def describe_failure(error: BaseException, bundle: str) -> dict[str, Any]:
    """The place is the innermost one in the user's code."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    path, line = "", 0
    for file, number in places:
        relative = file.removeprefix(bundle + os.sep).replace(os.sep, "/")
        if file.startswith(bundle) and not relative.startswith(("_deployless/", "bootstrap.py")):
            path, line = relative, number or 0
    return {
        "message": f"{type(error).__name__}: {error}".replace(bundle + os.sep, ""),
        "missingModule": (error.name or "") if isinstance(error, ModuleNotFoundError) else "",
        "path": path,
        "line": line,
    }


def main(report: str, bundle: str, *libraries: str) -> None:
    # Start-up code must not reach an account, so the SDK gets a port on which nothing listens.
    refusing = socket.socket()
    refusing.bind(("127.0.0.1", 0))
    os.environ.setdefault("AWS_ENDPOINT_URL", f"http://127.0.0.1:{refusing.getsockname()[1]}")
    sys.path.insert(0, bundle)
    for folder in libraries:
        site.addsitedir(folder)
    found: dict[str, Any] = {"rules": [], "failure": None}
    try:
        found["rules"] = describe_rules(import_module("bootstrap").handler)
    except BaseException as error:
        traceback.print_exc()
        found["failure"] = describe_failure(error, bundle)
    with open(report, "w", encoding="utf-8") as file:
        json.dump(found, file)
    sys.stdout.flush()
    sys.stderr.flush()
    # The app may have started threads that never end.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
