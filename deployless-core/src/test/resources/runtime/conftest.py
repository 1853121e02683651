import fastapi
import flask
import pytest
from starlette.routing import Mount, Route
from werkzeug.routing import Rule

GUARDED = [
    (flask.Flask, "full_dispatch_request"),
    (flask.Flask, "dispatch_request"),
    (Rule, "_compile_builder"),
    (Route, "handle"),
    (Mount, "handle"),
    (fastapi.routing.APIRoute, "handle"),
    (fastapi.routing._FrontendRouteGroup, "handle"),
]


@pytest.fixture(autouse=True)
def fresh_frameworks(monkeypatch):
    """A site changes the frameworks' classes, as it has a process to itself."""
    for kind, name in GUARDED:
        monkeypatch.setattr(kind, name, getattr(kind, name))
