"""Calls a WSGI app, as PEP 3333 describes."""

import sys
from collections.abc import Callable, Iterable
from io import BytesIO
from typing import Any

from .proxy import Headers, Request, Response, decode_path, header_text

WsgiApp = Callable[[dict[str, Any], Callable[..., Any]], Iterable[bytes]]

_UNPREFIXED = {"content-type": "CONTENT_TYPE", "content-length": "CONTENT_LENGTH"}


def call(app: WsgiApp, request: Request) -> Response:
    """The app's whole response to one request."""
    started: list[tuple[str, Headers]] = []
    chunks: list[bytes] = []

    def start_response(
        status: str, headers: Headers, exc_info: Any = None
    ) -> Callable[[bytes], None]:
        if exc_info is not None:
            # A server would have sent the headers with the first byte.
            if any(chunks):
                raise exc_info[1].with_traceback(exc_info[2])
        elif started:
            raise RuntimeError("The app called start_response twice without exc_info")
        started[:] = [(status, headers)]
        return chunks.append

    result = app(_environ(request), start_response)
    try:
        chunks.extend(result)
    finally:
        if hasattr(result, "close"):
            result.close()
    if not started:
        raise RuntimeError("The app returned without calling start_response")
    status, headers = started[0]
    return int(status[:3]), headers, b"".join(chunks)


def _environ(request: Request) -> dict[str, Any]:
    path = request.path
    name, port = request.server()
    sent = request.prefix + path + ("?" + request.query if request.query else "")
    environ = {
        "REQUEST_METHOD": request.method,
        "SCRIPT_NAME": request.prefix,
        "PATH_INFO": (
            path if path.isascii() and "%" not in path else decode_path(path).decode("latin-1")
        ),
        "QUERY_STRING": request.query,
        "REQUEST_URI": header_text(sent),
        "SERVER_NAME": name,
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": "HTTP/1.1",
        "REMOTE_ADDR": request.address,
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": request.scheme,
        "wsgi.input": BytesIO(request.body),
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": False,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
        "lambda.event": request.event,
        "lambda.context": request.context,
        # Where apps that were written for aws-wsgi look.
        "awsgi.event": request.event,
        "awsgi.context": request.context,
    }
    headers = request.headers
    for name, values in headers.items():
        # WSGI spells X_A and X-A alike, and the first must not pass for the second.
        if "_" in name and name.replace("_", "-") in headers:
            continue
        value = values[0] if len(values) == 1 else ("; " if name == "cookie" else ", ").join(values)
        key = _UNPREFIXED.get(name) or "HTTP_" + name.upper().replace("-", "_")
        environ[key] = value if value.isascii() else header_text(value)
    return environ
