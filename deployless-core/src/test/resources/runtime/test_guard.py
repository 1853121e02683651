"""A view runs only for an operation that was compiled for it."""

import fastapi
import flask
import pytest
from events import Client
from flask_cors import cross_origin
from starlette.responses import PlainTextResponse
from starlette.staticfiles import StaticFiles
from werkzeug.exceptions import NotFound
from werkzeug.middleware.dispatcher import DispatcherMiddleware

PUBLIC, PRIVATE = 0, 1


def guard(variable, prefix=""):
    """A private literal beside a public variable, and a public default for unknown paths."""
    return {
        "routes": [
            [f"{prefix}/files/report", ["GET", "HEAD"], "files.report", PRIVATE],
            [f"{prefix}/files/{variable}", ["GET", "HEAD"], "files.show", PUBLIC],
        ],
        "operations": {
            "GET report": [[0], False, PRIVATE],
            "GET variable": [[1], False, PUBLIC],
            "POST variable": [[], False, PUBLIC],
            "ANY default": [[], True, PUBLIC],
        },
    }


def flask_app(ran):
    app, files = flask.Flask(__name__), flask.Blueprint("files", __name__, url_prefix="/files")
    files.before_request(lambda: ran.append("hook"))
    files.add_url_rule("/report", "report", lambda: ran.append("report") or "report")
    files.add_url_rule("/<name>", "show", lambda name: ran.append("show") or "show")
    app.register_blueprint(files)
    app.add_url_rule("/plugin", "plugin", lambda: "plugin")
    app.register_error_handler(404, lambda error: ("the app's own", 404))
    return app


def fastapi_app(ran):
    app = fastapi.FastAPI()
    files = fastapi.APIRouter(dependencies=[fastapi.Depends(lambda: ran.append("hook"))])
    files.get("/report")(lambda: ran.append("report"))
    files.get("/{name}")(lambda name: ran.append("show"))
    app.include_router(files, prefix="/files")
    app.get("/plugin")(lambda: "plugin")
    app.add_exception_handler(404, lambda *_: PlainTextResponse("the app's own", 404))
    return app


@pytest.fixture(params=["flask", "fastapi"])
def client(request):
    ran = []
    if request.param == "flask":
        made = Client("flask", flask_app(ran), guard=guard("<name>"))
    else:
        made = Client("fastapi", fastapi_app(ran), guard=guard("{name}"))
    made.ran = ran
    return made


def test_each_operation_runs_its_own_view(client):
    assert client.send("/files/report", resource="report").status == 200
    assert client.send("/files/other", resource="variable").status == 200
    assert client.ran == ["hook", "report", "hook", "show"]


@pytest.mark.parametrize("resource", ["variable", "default", "not in the template"])
@pytest.mark.parametrize("path", ["/files/%72eport", "/files%2Freport", "/files/report"])
def test_no_other_operation_runs_a_view_or_its_hooks(client, path, resource):
    client.send("/files/report", resource="report")
    client.ran.clear()
    reply = client.send(path, resource=resource)
    assert (reply.status, reply.text, client.ran) == (404, "the app's own", [])


def test_only_an_open_operation_runs_a_view_that_the_build_did_not_see(client):
    assert client.send("/plugin", resource="default").status == 200
    assert client.send("/plugin", resource="variable").status == 404


def test_a_wrong_method_gets_the_apps_405(client):
    assert client.send("/files/x", "POST", resource="variable").status == 405


def test_middleware_that_changes_the_method_opens_nothing():
    ran = []
    app = flask_app(ran)

    def overriding(environ, start_response):
        return app({**environ, "REQUEST_METHOD": "GET"}, start_response)

    client = Client("flask", overriding, guard=guard("<name>"))
    assert (client.send("/files/report", "POST", resource="variable").status, ran) == (404, [])


def test_a_known_view_keeps_its_auth_under_a_rule_that_was_not_foreseen():
    ran = []
    app = flask_app(ran)
    app.add_url_rule("/alias", "files.report")
    reply = Client("flask", app, guard=guard("<name>")).send("/alias", resource="default")
    assert (reply.status, ran) == (404, [])


def test_a_request_of_the_app_to_itself_stays_within_the_operations_auth():
    app = flask_app([])
    app.add_url_rule(
        "/via/<name>", "via", lambda name: app.test_client().get(f"/files/{name}").text
    )
    client = Client("flask", app, guard=guard("<name>"))
    assert client.send("/via/other", resource="default").text == "show"
    assert client.send("/via/report", resource="default").text == "the app's own"


@pytest.mark.parametrize("framework", ["flask", "fastapi"])
def test_the_views_of_a_mounted_app_are_guarded(framework):
    ran = []
    if framework == "flask":
        app = flask.Flask(__name__)
        app.wsgi_app = DispatcherMiddleware(app.wsgi_app, {"/sub": flask_app(ran)})
    else:
        app = fastapi.FastAPI()
        app.mount("/sub", fastapi_app(ran))
    client = Client(framework, app, guard=guard("<name>", "/sub"))
    assert (client.send("/sub/files/%72eport", resource="default").status, ran) == (404, [])
    assert client.send("/sub/files/report", resource="report").status == 200


def test_one_endpoint_under_two_prefixes_is_told_apart():
    app, router = fastapi.FastAPI(), fastapi.APIRouter()
    router.get("/x")(lambda: "x")
    router.add_route("/plain", lambda request: PlainTextResponse("plain"), methods=["GET"])
    app.include_router(router, prefix="/open")
    app.include_router(router, prefix="/admin")
    paths = ["/open/x", "/open/plain", "/admin/x", "/admin/plain"]
    data = {
        "routes": [[path, ["GET"], "x", n // 2] for n, path in enumerate(paths)],
        "operations": {"GET open": [[0, 1], False, PUBLIC]},
    }
    client = Client("fastapi", app, guard=data)
    assert [client.send(path, resource="open").status for path in paths] == [200, 200, 404, 404]


def test_mounted_files_are_served_only_by_an_open_operation(tmp_path):
    (tmp_path / "a.txt").write_text("file")
    app = fastapi.FastAPI()
    app.mount("/static", StaticFiles(directory=tmp_path))
    client = Client("fastapi", app, guard=guard("{name}"))
    assert client.send("/static/a.txt", resource="default").text == "file"
    assert client.send("/static/a.txt", resource="variable").status == 404


def test_an_app_that_a_dispatcher_puts_below_a_prefix_is_served_and_guarded():
    ran = []
    outermost = DispatcherMiddleware(NotFound(), {"/api": flask_app(ran)})
    client = Client("flask", outermost, guard=guard("<name>", "/api"))
    assert (client.send("/api/files/%72eport", resource="variable").status, ran) == (404, [])
    assert client.send("/api/files/report", resource="report").text == "report"


@pytest.mark.parametrize(
    ("options", "config", "status"),
    [
        ({}, {}, 200),
        ({"automatic_options": False}, {}, 404),
        ({}, {"CORS_AUTOMATIC_OPTIONS": False}, 404),
    ],
)
def test_a_preflight_passes_cross_origin_only_if_it_spares_the_view(options, config, status):
    ran = []
    app = flask.Flask(__name__)
    app.config.update(config)
    view = cross_origin(**options)(lambda: ran.append("report") or "report")
    app.add_url_rule("/files/report", "files.report", view, methods=["GET", "OPTIONS"])
    client = Client("flask", app, guard=guard("<name>"))

    assert client.send("/files/report", "OPTIONS", resource="default").status == status
    assert not ran
