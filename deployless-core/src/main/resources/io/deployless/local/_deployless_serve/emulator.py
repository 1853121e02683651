"""Moto, on a port of the loopback address."""

import logging
import os
import re
import threading
from collections.abc import Iterable
from typing import Any

from moto.moto_server.werkzeug_app import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server

_LOOPBACK = re.compile(r"(https?://)?(([\w.-]+\.)?(127\.0\.0\.1|localhost)|\[::1\])(:\d+)?")
_SIGNED_REGION = re.compile(r"(Credential=[^/]*/\d+/)[^/]*")


def start() -> str:
    """Returns the server's URL."""
    region = os.environ["AWS_REGION"]
    moto = DomainDispatcherApplication(create_backend_app)

    def application(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        # Moto asks for no credentials and allows every origin, but it holds the user's secrets.
        for header in ("HTTP_HOST", "HTTP_ORIGIN"):
            if header in environ and not _LOOPBACK.fullmatch(environ[header]):
                start_response("403 Forbidden", [("Content-Type", "text/plain")])
                return [b"Only this machine's own pages and programs may use the local AWS.\n"]
        # The resources are found whichever region a client names.
        if signature := environ.get("HTTP_AUTHORIZATION"):
            environ["HTTP_AUTHORIZATION"] = _SIGNED_REGION.sub(rf"\g<1>{region}", signature)
        response: Iterable[bytes] = moto(environ, start_response)
        return response

    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, application, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}"
