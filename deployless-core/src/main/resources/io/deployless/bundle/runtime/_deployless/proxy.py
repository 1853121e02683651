"""API Gateway's REST proxy format (payload 1.0), apart from any server interface."""

import json
import sys
from binascii import a2b_base64, b2a_base64
from typing import Any
from urllib.parse import quote_plus, unquote_to_bytes

Headers = list[tuple[str, str]]
Response = tuple[int, Headers, bytes]

# Lambda's limit on a response, counted after it is encoded as JSON.
_RESPONSE_LIMIT = 6 * 1024 * 1024 + 100
_QUERY_ESCAPES = [quote_plus(bytes([byte]), "!$'()*,/:;?@") for byte in range(256)]
_LOCAL_HOSTS = ("127.0.0.1", "localhost")
_ZIP_YEAR = " 1980 "
_NOTHING: dict[str, Any] = {}


class Request:
    """One event, decoded.

    `prefix` is the stage or base path by which the client reached the API, and `path` is the rest,
    still percent-encoded. Header names are lower case.
    """

    __slots__ = (
        "event", "context", "method", "resource", "headers", "host", "scheme",
        "prefix", "path", "query", "body", "address",
    )  # fmt: skip

    def __init__(self, event: Any, context: Any, base_path: str) -> None:
        try:
            self.method: str = event["httpMethod"]
            self.resource: str = event["resource"]
            self.path: str = event["path"]
        except (KeyError, TypeError):
            raise ValueError(
                "This function takes the proxy events of an API Gateway REST API (payload 1.0,"
                f" with httpMethod, resource and path), but got {_kind(event)}"
            ) from None
        self.event = event
        self.context = context
        gateway = event.get("requestContext") or _NOTHING
        self.headers = headers = _headers(event)
        domain = gateway.get("domainName")
        if "host" not in headers:
            headers["host"] = [domain or "localhost"]
        self.host: str = headers["host"][-1]
        self.scheme: str = headers.get("x-forwarded-proto", ("https",))[-1]
        self.prefix, self.path = _split(event, gateway, domain or self.host, base_path)
        self.query = _query(event)
        self.address: str = (gateway.get("identity") or _NOTHING).get("sourceIp") or "127.0.0.1"
        self.body = b""
        if body := event.get("body"):
            self.body = a2b_base64(body) if event.get("isBase64Encoded") else _utf8(body)
        # The gateway has read the whole body, whatever framing the client chose.
        headers.pop("transfer-encoding", None)
        if body or "content-length" in headers:
            headers["content-length"] = [str(len(self.body))]

    def server(self) -> tuple[str, str]:
        """The name and port that the client addressed."""
        if ":" in self.host:
            name, _, port = self.host.rpartition(":")
            if port.isdecimal():
                return name, port
        return self.host, "80" if self.scheme == "http" else "443"


def decode_path(path: str) -> bytes:
    """Undoes percent-encoding, once."""
    return unquote_to_bytes(_utf8(path))


def header_text(value: str) -> str:
    """A header's value with one character for each byte, as servers pass it on."""
    return value if value.isascii() or max(value) <= "\xff" else _utf8(value).decode("latin-1")


def reply(request: Request, status: int, headers: Headers, body: bytes) -> dict[str, Any]:
    """What the handler returns for a response."""
    grouped: dict[str, list[str]] = {}
    by_lower_case: dict[str, list[str]] = {}
    for name, value in headers:
        key = name.lower()
        if key in by_lower_case:
            by_lower_case[key].append(value)
        else:
            grouped[name] = by_lower_case[key] = [value]
    modified = by_lower_case.get("last-modified")
    if modified and _ZIP_YEAR in modified[0] and status in (200, 206):
        status = _validate_by_content(request, status, grouped, body)
    if request.method == "HEAD" or status in (204, 304):
        body = b""
    # Binary formats have a zero byte near their start, which spares a failed decoding.
    is_binary = body and ("content-encoding" in by_lower_case or 0 in body[:64])
    try:
        text = None if is_binary else body.decode()
    except UnicodeDecodeError:
        text = None
    result = {
        "statusCode": status,
        "multiValueHeaders": grouped,
        "body": b2a_base64(body, newline=False).decode() if text is None else text,
        "isBase64Encoded": text is None,
    }
    # JSON spends at most six bytes on one.
    if len(body) > _RESPONSE_LIMIT // 7:
        _report_size(request, result)
    return result


def log(message: str) -> None:
    print("[deployless]", message, file=sys.stderr, flush=True)


def _validate_by_content(
    request: Request, status: int, headers: dict[str, list[str]], body: bytes
) -> int:
    """Replaces the validators of a bundled file, and returns the status to answer with.

    The frameworks derive them from a file's time and size. All files of a zip have one fixed time,
    so browsers would keep a file through every deploy that leaves its size as it was.
    """
    for name in [name for name in headers if name.lower() in ("last-modified", "etag")]:
        del headers[name]
    if status != 200 or request.method != "GET":
        return status
    from hashlib import sha256

    tag = f'"{sha256(body).hexdigest()[:32]}"'
    headers["ETag"] = [tag]
    return 304 if any(tag in sent for sent in request.headers.get("if-none-match", ())) else status


def _report_size(request: Request, result: dict[str, Any]) -> None:
    # Lambda's runtimes before Python 3.12 escape everything outside ASCII.
    size = len(json.dumps(result, ensure_ascii=sys.version_info < (3, 12)).encode())
    if size > _RESPONSE_LIMIT:
        log(
            f"The response to {request.method} {request.path!r} (route {request.resource}) is"
            f" {size} bytes once encoded, and Lambda returns at most 6 MB ({_RESPONSE_LIMIT})."
            " Send it in pages, or redirect to a presigned S3 URL"
        )


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def _kind(event: Any) -> str:
    if not isinstance(event, dict):
        return f"a value of type {type(event).__name__}"
    if event.get("version") == "2.0":
        return "an event of an HTTP API or a function URL (payload 2.0)"
    if "elb" in (event.get("requestContext") or _NOTHING):
        return "an event of a load balancer"
    return f"an event with the keys {sorted(event)[:10]}"


def _headers(event: dict[str, Any]) -> dict[str, list[str]]:
    many = event.get("multiValueHeaders") or _NOTHING
    headers = {name.lower(): values for name, values in many.items() if values}
    if len(headers) != len(many):
        headers = {}
        for name, values in many.items():
            if values:
                headers[name.lower()] = headers.get(name.lower(), []) + values
    single = event.get("headers") or _NOTHING
    if len(single) != len(headers):
        for name, value in single.items():
            if value is not None:
                headers.setdefault(name.lower(), [value])
    return headers


def _query(event: dict[str, Any]) -> str:
    """The gateway has decoded the query, so it is encoded again."""
    many = event.get("multiValueQueryStringParameters")
    if not many:
        single = event.get("queryStringParameters")
        if not single:
            return ""
        many = {name: [value] for name, value in single.items()}
    return "&".join(
        [f"{_quote(name)}={_quote(value)}" for name in many for value in many[name] or ("",)]
    )


def _quote(text: str | None) -> str:
    if not text or (text.isascii() and text.isalnum()):
        return text or ""
    return _utf8(text).decode("latin-1").translate(_QUERY_ESCAPES)


def _split(
    event: dict[str, Any], gateway: dict[str, Any], domain: str, base_path: str
) -> tuple[str, str]:
    """An event's path has lost the stage, but keeps a custom domain's base path."""
    path: str = event["path"]
    stage = gateway.get("stage")
    sent = gateway.get("path") or ""
    prefix = ""
    if stage and (".execute-api." in domain or _is_below(sent, "/" + stage, path)):
        prefix = "/" + stage
    elif domain.partition(":")[0] not in _LOCAL_HOSTS:
        base = "/" + base_path
        if base_path and _is_below(sent, base, path):
            prefix = base
        elif base_path and (path == base or path.startswith(base + "/")):
            prefix, path = base, path[len(base) :]
        else:
            prefix = _before_resource(event)
            path = path[len(prefix) :]
    if sent[-1:] == "/" and sent == f"{prefix}{path}/" and not path.endswith("/"):
        # Without its slash, the framework would redirect this request to itself.
        path += "/"
    return prefix, path or "/"


def _is_below(sent: str, prefix: str, path: str) -> bool:
    return sent.rstrip("/") == (prefix + path).rstrip("/")


def _before_resource(event: dict[str, Any]) -> str:
    """The base path of a domain that was mapped by hand: what the resource does not account for."""
    matched: str = event["resource"]
    if matched.endswith("+}"):
        matched, _, name = matched[:-2].rpartition("{")
        rest = (event.get("pathParameters") or _NOTHING).get(name)
        if not rest:
            return ""
        matched += rest
    segments = event["path"].split("/")
    surplus = sum(map(bool, segments)) - sum(map(bool, matched.split("/")))
    return "/".join(segments[: surplus + 1]) if surplus > 0 else ""
