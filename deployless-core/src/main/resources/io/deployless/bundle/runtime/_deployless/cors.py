"""The headers that `api.cors` asks for."""

from .data import CorsData
from .proxy import Headers, Request, Response


def with_cors(cors: CorsData, request: Request, response: Response) -> Response:
    """Adds to a response, unless the app has allowed an origin itself."""
    status, headers, body = response
    present = {name.lower() for name, _ in headers}
    if "access-control-allow-origin" in present:
        return response
    origin = "*"
    if origin not in cors["origins"]:
        origin = _last(request, "origin")
        headers = _varying_by_origin(headers)
    if origin not in cors["origins"]:
        return status, headers, body
    added = {"Origin": origin, "Credentials": "true" if cors["credentials"] else ""}
    extra = [("Access-Control-Expose-Headers", ",".join(cors["expose_headers"]))]
    if request.method == "OPTIONS":
        method = _last(request, "access-control-request-method")
        asked = ",".join(request.headers.get("access-control-request-headers", ()))
        added["Methods"] = _allowed(cors["methods"], method)
        added["Headers"] = _allowed(cors["headers"], asked)
        if cors["max_age"] is not None:
            extra.append(("Access-Control-Max-Age", str(cors["max_age"])))
        if method and status == 405:
            # The path exists, and the framework does not answer OPTIONS by itself.
            status, body = 204, b""
            headers = [pair for pair in headers if not _describes_refusal(pair[0].lower())]
    extra[:0] = [("Access-Control-Allow-" + name, value) for name, value in added.items()]
    return status, headers + [h for h in extra if h[1] and h[0].lower() not in present], body


def _last(request: Request, name: str) -> str:
    return request.headers.get(name, ("",))[-1]


def _allowed(configured: list[str], asked: str) -> str:
    """Browsers take `*` literally with credentials, and never let it cover Authorization."""
    return asked if asked and "*" in configured else ",".join(configured)


def _describes_refusal(name: str) -> bool:
    return name == "allow" or name.startswith("content-")


def _varying_by_origin(headers: Headers) -> Headers:
    for name, value in headers:
        varies_by = value.lower().replace(",", " ").split() if name.lower() == "vary" else ()
        if "origin" in varies_by or "*" in varies_by:
            return headers
    return [*headers, ("Vary", "Origin")]
