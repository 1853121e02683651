"""What the compiler tells a function about itself, in ``function.json``.

A symbol is written ``module:attribute``, or ``module:`` for the module itself.
"""

import json
import os
from importlib import import_module
from typing import Any, TypedDict

ROOT = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


class Entry(TypedDict, total=False):
    """How to get the app: an instance, a factory's call, or groups and hooks to assemble."""

    instance: str
    factory: str
    arguments: list[Any]
    keywords: dict[str, Any]
    groups: list[str]
    hooks: list[str]
    # Groups to register afterwards, because the app's own code knows of no feature.
    adopted: list[str]


class CorsData(TypedDict):
    origins: list[str]
    methods: list[str]
    headers: list[str]
    expose_headers: list[str]
    max_age: int | None
    credentials: bool


class Web(TypedDict):
    """`routes` and `hidden` are those of the whole app, and come from ``routes.json``."""

    framework: str
    entry: Entry
    base_path: str
    # By "METHOD resource": positions in `routes`, whether unknown views may run, auth number.
    operations: dict[str, tuple[list[int], bool, int]]
    cors: CorsData | None
    listing_path: str | None
    # Rule, methods (none for any), endpoint, auth number. The same number is the same auth.
    routes: list[tuple[str, list[str], str, int]]
    # The rule and endpoint of each route that the listing leaves out.
    hidden: list[tuple[str, str]]


class Function(TypedDict, total=False):
    """It has either `handler` or `web`."""

    function: str
    # Positions in ``stand_ins.json``, which all bundles share. Absent if it uses none at all.
    unused_stand_ins: list[int]
    handler: str
    web: Web


def read(name: str) -> Any:
    """The content of one of the bundle's data files."""
    with open(os.path.join(ROOT, "_deployless", name), "rb") as file:
        return json.load(file)


def resolve(symbol: str) -> Any:
    """The object that a symbol names, imported if need be."""
    module, _, path = symbol.partition(":")
    found: Any = import_module(module)
    for name in path.split(".") if path else ():
        found = getattr(found, name)
    return found
