"""Send requests to generated apps, whole and behind each function's runtime guard.

    gateway_dispatch.py RUNTIME_FOLDER cases.json

Prints, for each case and request, the whole app's answer and the function's. An answer is the name
of the view that ran, or else the status.
"""

import json
import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

import fastapi
import flask
from starlette.routing import Mount, Route
from werkzeug.routing import Rule

ran: list[str] = []


def flask_app(routes: list[dict[str, Any]]) -> Any:
    def view(name: str) -> Callable[..., str]:
        def run(**_: Any) -> str:
            ran.append(name)
            return ""

        return run

    app = flask.Flask("served", static_folder=None)
    for route in routes:
        name, strict = route["endpoint"], route["strict"]
        if route["methods"]:
            methods = [m for m in route["methods"] if m != "OPTIONS" or not route["automatic"]]
            app.add_url_rule(
                route["rule"], name, view(name), methods=methods, strict_slashes=strict
            )
        else:
            app.url_map.add(Rule(route["rule"], endpoint=name, strict_slashes=strict))
            app.view_functions[name] = view(name)
    return app


def fastapi_app(routes: list[dict[str, Any]]) -> Any:
    def view(name: str) -> Any:
        async def run() -> None:
            ran.append(name)

        return run

    app = fastapi.FastAPI(openapi_url=None)
    for route in routes:
        name = route["endpoint"]
        app.add_api_route(route["rule"], view(name), name=name, methods=route["methods"])
    return app


def answer(site: Any, request: dict[str, str], guarded: bool) -> str:
    event = {"httpMethod": request["method"], **request}
    ran.clear()
    if guarded:
        status = site(event, None)["statusCode"]
    else:
        status = site.respond(import_module("_deployless.proxy").Request(event, None, ""))[0]
    return ran[0] if ran else str(status)


def run_case(case: dict[str, Any]) -> list[list[str]]:
    served: Any = sys.modules.setdefault("served", ModuleType("served"))
    if case["framework"] == "FLASK":
        served.app = flask_app(case["routes"])
        kind = import_module("_deployless.flask_site").FlaskSite
    else:
        served.app = fastapi_app(case["routes"])
        kind = import_module("_deployless.fastapi_site").FastApiSite
    requests = case["requests"]
    answers: list[list[str]] = [[] for _ in requests]
    for function, data in case["functions"].items():
        # A function patches these classes, as it expects to have its process to itself.
        patched = (flask.Flask, Rule, Route, Mount, fastapi.routing.APIRoute)
        before = [dict(vars(owner)) for owner in patched]
        site = kind(json.loads(data[0])["web"] | json.loads(data[1]))
        for request, both in zip(requests, answers, strict=True):
            if request["function"] == function:
                both += [answer(site, request, False), answer(site, request, True)]
        for owner, attributes in zip(patched, before, strict=True):
            for name, value in attributes.items():
                if vars(owner)[name] is not value:
                    setattr(owner, name, value)
    return answers


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    with open(sys.argv[2], encoding="utf-8") as file:
        json.dump([run_case(case) for case in json.load(file)], sys.stdout)
