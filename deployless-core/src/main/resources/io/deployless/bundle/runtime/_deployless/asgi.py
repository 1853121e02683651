"""Calls an ASGI 3 app, on one event loop that lasts as long as the execution environment."""

import asyncio
import atexit
import traceback
from collections.abc import Awaitable, Callable, MutableMapping
from typing import Any

from .proxy import Headers, Request, Response, decode_path, header_text, log

Message = MutableMapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
AsgiApp = Callable[[Message, Receive, Send], Awaitable[None]]

_SHUTDOWN_SECONDS = 2


class Server:
    """Runs the app's start-up once, then one request at a time."""

    def __init__(self, app: AsgiApp, loop: asyncio.AbstractEventLoop) -> None:
        self._app = app
        self._loop = loop
        self._state: dict[str, Any] = {}
        self._inbox: asyncio.Queue[Message] = asyncio.Queue()
        self._lifespan = loop.run_until_complete(self._start_up())
        # Lambda gives a process no warning of its end, but a local one exits in order.
        atexit.register(self._shut_down)

    def call(self, request: Request, root_path: str, path_prefix: str) -> Response:
        """The app's whole response, once its background tasks have ended too."""
        return self._loop.run_until_complete(
            self._respond(self._scope(request, root_path, path_prefix), request.body)
        )

    async def _start_up(self) -> "asyncio.Task[None]":
        failure: asyncio.Future[str | None] = self._loop.create_future()
        inbox = self._inbox
        inbox.put_nowait({"type": "lifespan.startup"})

        async def send(message: Message) -> None:
            if not failure.done():
                failed = message["type"] == "lifespan.startup.failed"
                failure.set_result(message.get("message", "") if failed else None)

        async def run() -> None:
            scope = {"type": "lifespan", "asgi": {"version": "3.0"}, "state": self._state}
            try:
                await self._app(scope, inbox.get, send)
            except Exception as error:
                # An app that raises before it reads the event has no lifespan, says ASGI.
                if inbox.empty() and not failure.done():
                    failure.set_exception(error)
            finally:
                if not failure.done():
                    failure.set_result(None)

        task = self._loop.create_task(run())
        if (reason := await failure) is not None:
            raise RuntimeError(f"The app's start-up failed:\n{reason}")
        return task

    def _shut_down(self) -> None:
        self._inbox.put_nowait({"type": "lifespan.shutdown"})
        self._loop.run_until_complete(asyncio.wait([self._lifespan], timeout=_SHUTDOWN_SECONDS))

    def _scope(self, request: Request, root_path: str, path_prefix: str) -> Message:
        headers = []
        for name, values in request.headers.items():
            for value in ["; ".join(values)] if name == "cookie" else values:
                headers.append((name.encode(), header_text(value).encode("latin-1")))
        name, port = request.server()
        return {
            "type": "http",
            "asgi": {"version": "3.0", "spec_version": "2.3"},
            "http_version": "1.1",
            "method": request.method,
            "scheme": request.scheme,
            "root_path": root_path,
            "path": path_prefix + decode_path(request.path).decode("utf-8", "replace"),
            "raw_path": (path_prefix + request.path).encode("utf-8", "replace"),
            "query_string": request.query.encode(),
            "headers": headers,
            "client": (request.address, 0),
            "server": (name, int(port)),
            "state": dict(self._state),
            "aws.event": request.event,
            "aws.context": request.context,
        }

    async def _respond(self, scope: Message, body: bytes) -> Response:
        unread: list[Message] = [{"type": "http.request", "body": body, "more_body": False}]
        status = 500
        headers: Headers = []
        chunks: list[bytes] = []
        complete = asyncio.Event()

        async def receive() -> Message:
            if unread:
                return unread.pop()
            await complete.wait()
            return {"type": "http.disconnect"}

        async def send(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = int(message["status"])
                for name, value in message.get("headers", ()):
                    headers.append((name.decode("latin-1"), value.decode("latin-1")))
            elif message["type"] == "http.response.body":
                chunks.append(message.get("body", b""))
                if not message.get("more_body"):
                    complete.set()

        try:
            await self._app(scope, receive, send)
        except Exception:
            # Starlette sends its 500 page and then raises, for the server to log.
            if not complete.is_set():
                raise
            log("The app raised an exception:\n" + traceback.format_exc())
        if not complete.is_set():
            raise RuntimeError("The app returned without completing its response")
        return status, headers, b"".join(chunks)
