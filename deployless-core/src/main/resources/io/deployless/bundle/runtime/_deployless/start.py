"""A cold start: secrets, then stand-ins, then the user's code."""

import gc
import os
import sys
from collections.abc import Callable
from types import CoroutineType
from typing import Any

from . import data

Handler = Callable[[Any, Any], Any]


def start() -> Handler:
    """Loads the function and returns its handler. A failure here fails the function."""
    if data.ROOT not in sys.path:
        sys.path.insert(0, data.ROOT)
    # Imports make many objects and little garbage, so collecting meanwhile only costs time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _load(data.read("function.json"))
    finally:
        gc.freeze()
        if collecting:
            gc.enable()


def _load(function: data.Function) -> Handler:
    if secrets := os.environ.get("DEPLOYLESS_SECRETS"):
        from .secrets import load

        load(secrets)
    if "unused_stand_ins" in function:
        from .stand_ins import StandIns

        unused = set(function["unused_stand_ins"])
        rows = enumerate(data.read("stand_ins.json"))
        sys.meta_path.insert(0, StandIns([row for n, row in rows if n not in unused]))
    if "handler" in function:
        return _awaiting(data.resolve(function["handler"]))
    web = function["web"]
    web.update(data.read("routes.json"))
    if web["framework"] == "flask":
        from .flask_site import FlaskSite

        return FlaskSite(web)
    from .fastapi_site import FastApiSite

    return FastApiSite(web)


def _awaiting(target: Handler) -> Handler:
    """Lets a handler be `async def`. All its calls share one event loop, as its clients expect."""
    loop = None

    def handler(event: Any, context: Any) -> Any:
        nonlocal loop
        result = target(event, context)
        if not isinstance(result, CoroutineType):
            return result
        if loop is None:
            import asyncio

            loop = asyncio.new_event_loop()
        return loop.run_until_complete(result)

    return handler
