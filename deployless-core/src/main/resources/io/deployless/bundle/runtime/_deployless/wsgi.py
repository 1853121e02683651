"""Calls a WSGI app, as PEP 3333 describes."""

# Without it, each request would evaluate the annotations of `start_response`.
from __future__ import annotations

import sys
from collections.abc import Callable, Container, Iterable
from io import BytesIO
from typing import Any

from .proxy import Headers, Request, Response, decode_path, header_text

WsgiApp = Callable[[dict[str, Any], Callable[..., Any]], Iterable[bytes]]

# The variables of header names, remembered up to a bound since clients choose the names.
_VARIABLES = {"content-type": "CONTENT_TYPE", "content-length": "CONTENT_LENGTH"}
_MAX_VARIABLES = 500
_CONSTANT: dict[str, Any] = {
    "SERVER_PROTOCOL": "HTTP/1.1",
    "wsgi.version": (1, 0),
    "wsgi.input_terminated": True,
    "wsgi.multithread": False,
    "wsgi.multiprocess": True,
    "wsgi.run_once": False,
}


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
    sent = request.prefix + path + ("?" + request.query if request.query else "")
    environ = _CONSTANT.copy()
    environ["REQUEST_METHOD"] = request.method
    environ["SCRIPT_NAME"] = request.prefix
    environ["PATH_INFO"] = (
        path if path.isascii() and "%" not in path else decode_path(path).decode("latin-1")
    )
    environ["QUERY_STRING"] = request.query
    environ["REQUEST_URI"] = sent if sent.isascii() else header_text(sent)
    environ["SERVER_NAME"], environ["SERVER_PORT"] = request.server()
    environ["REMOTE_ADDR"] = request.address
    environ["wsgi.url_scheme"] = request.scheme
    environ["wsgi.input"] = BytesIO(request.body)
    environ["wsgi.errors"] = sys.stderr
    # The second name is where apps that were written for aws-wsgi look.
    environ["lambda.event"] = environ["awsgi.event"] = request.event
    environ["lambda.context"] = environ["awsgi.context"] = request.context
    headers = request.headers
    for name, values in headers.items():
        key = _VARIABLES.get(name) or _variable(name, headers)
        value = values[0] if len(values) == 1 else ("; " if name == "cookie" else ", ").join(values)
        environ[key] = value if value.isascii() else header_text(value)
    return environ


def _variable(name: str, names: Container[str]) -> str:
    key = "HTTP_" + name.upper().replace("-", "_")
    if "_" in name:
        # WSGI spells X_A and X-A alike, and the first must not pass for the second.
        return "lambda.header." + name if name.replace("_", "-") in names else key
    if len(_VARIABLES) < _MAX_VARIABLES:
        _VARIABLES[name] = key
    return key
