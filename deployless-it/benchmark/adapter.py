"""Times warm requests through our WSGI adapter and guard, and through apig-wsgi in binary mode.

Both serve the same Flask app, in alternating rounds. Needs Flask and apig-wsgi.
"""

import base64
import json
import multiprocessing
import os
import statistics
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import apig_wsgi
import flask

Handler = Callable[[Any, Any], Any]
Times = dict[str, list[tuple[float, float]]]

RUNTIME = "deployless-core/src/main/resources/io/deployless/bundle/runtime"
HOST = "a1b2c3.execute-api.us-east-1.amazonaws.com"
PAIRS, ROUNDS, CALLS = 5, 15, 50
PICTURE = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + os.urandom(100_000)
BROWSER_HEADERS = {
    "Accept": "application/json",
    "Accept-Encoding": "gzip, deflate, br",
    "Accept-Language": "en-GB,en;q=0.9",
    "Content-Type": "application/json",
    "Cookie": "theme=dark; consent=yes",
    "Host": HOST,
    "Origin": "https://example.com",
    "Referer": "https://example.com/",
    "User-Agent": "Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0",
    "X-Amzn-Trace-Id": "Root=1-67891233-abcdef012345678912345678",
    "X-Forwarded-For": "203.0.113.7",
    "X-Forwarded-Port": "443",
    "X-Forwarded-Proto": "https",
}

app = flask.Flask(__name__)
app.add_url_rule("/users/<int:id>", "user", lambda id: {"id": id, **flask.request.args})
app.add_url_rule("/echo", "echo", lambda: flask.request.get_json(), methods=["POST"])
app.add_url_rule("/picture", "picture", lambda: flask.Response(PICTURE, mimetype="image/png"))


def event(method: str, resource: str, path: str, query: Any = None, body: Any = None) -> Any:
    return {
        "resource": resource,
        "path": path,
        "httpMethod": method,
        "headers": BROWSER_HEADERS,
        "multiValueHeaders": {name: [value] for name, value in BROWSER_HEADERS.items()},
        "queryStringParameters": query,
        "multiValueQueryStringParameters": query and {n: [v] for n, v in query.items()},
        "requestContext": {
            "domainName": HOST,
            "stage": "dev",
            "path": "/dev" + path,
            "identity": {"sourceIp": "203.0.113.7"},
        },
        "body": body and base64.b64encode(json.dumps(body).encode()).decode(),
        "isBase64Encoded": body is not None,
    }


CASES = {
    "GET, small JSON": event("GET", "/users/{id}", "/users/7"),
    "GET with a query": event("GET", "/users/{id}", "/users/7", {"q": "a b", "page": "2"}),
    "POST, 2 kB of JSON": event("POST", "/echo", "/echo", body={"text": "word " * 400}),
    "GET, 100 kB image": event("GET", "/picture", "/picture"),
}


def our_handler() -> Handler:
    sys.path.insert(0, str(Path(__file__).parents[2] / RUNTIME))
    from _deployless.flask_site import FlaskSite

    rules = [["/users/<int:id>", "GET", "user"], ["/echo", "POST", "echo"]]
    rules.append(["/picture", "GET", "picture"])
    operations = ["GET /users/{id}", "POST /echo", "GET /picture"]
    guard = {
        "routes": [[rule, [method], endpoint, 0] for rule, method, endpoint in rules],
        "operations": {name: [[n], False, 0] for n, name in enumerate(operations)},
    }
    entry = {"instance": "__main__:app", "adopted": []}
    settings: Any = {"base_path": "", "cors": None, "listing_path": None, "hidden": []}
    web: Any = {"entry": entry, **guard, **settings}
    return FlaskSite(web)


def peer_handler() -> Handler:
    return apig_wsgi.make_lambda_handler(app, binary_support=True)


def serve(make_handler: Callable[[], Handler], pipe: Connection) -> None:
    """Answers a case's name with the response's body and the microseconds that a call takes."""
    handler = make_handler()
    while name := pipe.recv():
        sent = CASES[name]
        for _ in range(CALLS // 5):
            result = handler(sent, None)
        start = time.thread_time()
        for _ in range(CALLS):
            handler(sent, None)
        elapsed = time.thread_time() - start
        pipe.send(((result["statusCode"], result["body"]), elapsed / CALLS * 1e6))


def measure(times: Times) -> None:
    """Adds rounds from a fresh pair of processes, as the guard changes Flask for its whole one."""
    forks, pipes = multiprocessing.get_context("fork"), []
    for make_handler in (our_handler, peer_handler):
        near, far = forks.Pipe()
        forks.Process(target=serve, args=(make_handler, far), daemon=True).start()
        pipes.append(near)

    def ask(pipe: Connection, name: str) -> Any:
        pipe.send(name)
        return pipe.recv()

    for name in CASES:
        for _ in range(ROUNDS):
            (mine, our_time), (peers, peer_time) = (ask(pipe, name) for pipe in pipes)
            assert mine == peers and mine[0] == 200
            times[name].append((our_time, peer_time))
    for pipe in pipes:
        pipe.send(None)


def main() -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    times: Times = {name: [] for name in CASES}
    for _ in range(PAIRS):
        measure(times)
    print("| Request | deployless | apig-wsgi | Ratio |\n|---|---|---|---|")
    for name, rounds in times.items():
        ours, peers = map(statistics.median, zip(*rounds, strict=True))
        ratio = statistics.median(mine / theirs for mine, theirs in rounds)
        print(f"| {name} | {ours:.0f} µs | {peers:.0f} µs | {ratio:.2f} |")


if __name__ == "__main__":
    main()
