"""The headers of `api.cors`."""

import fastapi
import flask
import flask_cors
import pytest
from events import Client

LISTED = {
    "origins": ["https://a.example", "https://b.example"],
    "methods": ["GET", "POST"],
    "headers": ["*"],
    "expose_headers": ["X-Total"],
    "max_age": 600,
    "credentials": True,
}
PREFLIGHT = [
    ("Origin", "https://b.example"),
    ("Access-Control-Request-Method", "POST"),
    ("Access-Control-Request-Headers", "authorization"),
]


def make(framework, cors):
    app = flask.Flask(__name__) if framework == "flask" else fastapi.FastAPI()
    app.post("/x")(lambda: "x")
    return Client(framework, app, cors=cors)


def cors_headers(reply):
    prefix = "access-control-"
    return {n.removeprefix(prefix): v for n, [v] in reply.headers.items() if n.startswith(prefix)}


@pytest.fixture(params=["flask", "fastapi"])
def client(request):
    return make(request.param, LISTED)


@pytest.mark.parametrize("path", ["/x", "/missing"])
def test_a_listed_origin_is_echoed_on_errors_too(client, path):
    reply = client.send(path, "POST", headers=[("origin", "https://a.example")])
    assert cors_headers(reply) == {
        "allow-origin": "https://a.example",
        "allow-credentials": "true",
        "expose-headers": "X-Total",
    }
    assert reply.headers["vary"] == ["Origin"]


@pytest.mark.parametrize("headers", [[], [("Origin", "https://a.example.org")], [("Origin", "*")]])
def test_another_origin_is_allowed_nothing(client, headers):
    reply = client.send("/x", "POST", headers=headers)
    assert (cors_headers(reply), reply.headers["vary"]) == ({}, ["Origin"])


def test_a_preflight_succeeds(client):
    reply = client.send("/x", "OPTIONS", headers=PREFLIGHT)
    assert reply.status in (200, 204)
    assert cors_headers(reply) == {
        "allow-origin": "https://b.example",
        "allow-credentials": "true",
        "allow-methods": "GET,POST",
        "allow-headers": "authorization",
        "expose-headers": "X-Total",
        "max-age": "600",
    }


def test_a_star_allows_every_origin():
    reply = make("flask", {**LISTED, "origins": ["*"], "credentials": False}).send("/x", "POST")
    assert cors_headers(reply) == {"allow-origin": "*", "expose-headers": "X-Total"}


def test_the_apps_own_cors_wins():
    app = flask.Flask(__name__)
    app.post("/x")(lambda: "x")
    flask_cors.CORS(app, origins=["https://b.example"])
    reply = Client("flask", app, cors=LISTED).send("/x", "POST", headers=PREFLIGHT[:1])
    assert cors_headers(reply) == {"allow-origin": "https://b.example"}
