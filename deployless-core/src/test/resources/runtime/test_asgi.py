"""The duties of a server under ASGI, and FastAPI's own pages."""

import asyncio
import json
from contextlib import asynccontextmanager

import fastapi
import pytest
from events import EXECUTE_API, Client
from starlette.middleware.base import BaseHTTPMiddleware
from starlette.responses import StreamingResponse
from starlette.staticfiles import StaticFiles


def test_the_lifespan_runs_once_on_the_loop_of_the_requests():
    steps = []

    @asynccontextmanager
    async def lifespan(app):
        steps.append("start")
        yield {"loop": asyncio.get_running_loop()}
        steps.append("end")

    app = fastapi.FastAPI(lifespan=lifespan)

    @app.get("/")
    async def view(request: fastapi.Request):
        return request.state.loop is asyncio.get_running_loop()

    client = Client("fastapi", app)
    assert steps == ["start"]
    assert [client.send("/").text, client.send("/").text] == ["true", "true"]
    assert steps == ["start"]


def test_a_failed_start_up_fails_the_function():
    @asynccontextmanager
    async def lifespan(app):
        raise OSError("no database")
        yield

    with pytest.raises(RuntimeError, match="no database"):
        Client("fastapi", fastapi.FastAPI(lifespan=lifespan))


def test_middleware_that_knows_no_lifespan_is_served():
    app = fastapi.FastAPI()
    app.get("/")(lambda: "inner")

    async def outer(scope, receive, send):
        assert scope["type"] == "http"
        await app(scope, receive, send)

    assert Client("fastapi", outer).send("/").text == '"inner"'


def test_the_docs_page_finds_its_schema_on_each_host():
    client = Client("fastapi", fastapi.FastAPI(), base_path="v1")
    for host, base, root in [(EXECUTE_API, "", "/dev"), ("api.example.com", "/v1", "/v1")]:
        assert f"url: '{root}/openapi.json'" in client.send(base + "/docs", host=host).text
        schema = json.loads(client.send(base + "/openapi.json", host=host).text)
        assert schema["servers"] == [{"url": root}]


@pytest.mark.parametrize("root_path", ["", "/dev", "/api"])
def test_mounts_work_whatever_root_path_the_app_sets(root_path, tmp_path):
    (tmp_path / "a.txt").write_text("file")
    app, inner = fastapi.FastAPI(root_path=root_path), fastapi.FastAPI()
    inner.get("/x")(lambda: "inner")
    app.mount("/inner", inner)
    app.mount("/static", StaticFiles(directory=tmp_path))
    client = Client("fastapi", app)
    assert [client.send("/inner/x").text, client.send("/static/a.txt").text] == ['"inner"', "file"]


def test_a_stream_is_collected_and_background_tasks_end_before_the_reply():
    app, done = fastapi.FastAPI(), []
    app.add_middleware(BaseHTTPMiddleware, dispatch=lambda request, proceed: proceed(request))

    async def later():
        await asyncio.sleep(0.01)
        done.append(True)

    @app.get("/")
    def view(tasks: fastapi.BackgroundTasks):
        tasks.add_task(later)
        return StreamingResponse(iter(["a", "b"]))

    assert (Client("fastapi", app).send("/").text, done) == ("ab", [True])


def test_an_exception_gives_the_apps_500_and_a_traceback(capsys):
    app = fastapi.FastAPI()
    app.get("/")(lambda: 1 // 0)
    reply = Client("fastapi", app).send("/")
    assert (reply.status, reply.text) == (500, "Internal Server Error")
    assert "ZeroDivisionError" in capsys.readouterr().err
