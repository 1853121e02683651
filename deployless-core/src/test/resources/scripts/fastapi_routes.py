"""Prints as JSON the routes of FastAPI projects, in the order of matching.

Each argument is a project's folder, whose deployless.yaml names the app and its variables.
"""

import importlib
import json
import multiprocessing
import os
import sys
import warnings

import yaml
from fastapi.routing import iter_route_contexts
from starlette.applications import Starlette
from starlette.routing import Host, Route, WebSocketRoute


def walk(routes, prefix):
    for route in iter_route_contexts(routes):
        if isinstance(route.original_route, Route):
            yield f"{prefix}{route.path} {','.join(sorted(route.methods or ()))} {route.name}"
        elif not isinstance(route.original_route, (WebSocketRoute, Host)):
            yield from walk(route.routes, prefix + route.path)


def routes_of(folder):
    os.chdir(folder)
    sys.path.insert(0, folder)
    with open("deployless.yaml") as file:
        settings = yaml.load(file, yaml.BaseLoader)
    os.environ.update(settings.get("env", {}))
    module, name = settings["app"].split(":")
    app = getattr(importlib.import_module(module), name)
    if name == "create_app":
        app = app()
    while not isinstance(app, Starlette):
        app = app.app
    return list(walk(app.routes, ""))


warnings.simplefilter("ignore")
with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool:
    print(json.dumps(pool.map(routes_of, sys.argv[1:], chunksize=1)))
