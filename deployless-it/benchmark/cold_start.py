"""Cold starts of the example, beside the Python tool's bundle after `sam build`.

A cold start is a new Python, with no site-packages and writing no bytecode, from its start to the
function's first response. DynamoDB is a loopback server with one fixed answer.
"""

import json
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from projects import EXAMPLE, RUNTIME
from timing import run

PEERS = Path(sys.executable).parent
FUNCTION = "UserFunction"
ROUNDS = 21
# The peer gives the example's split route a logical ID that SAM refuses, so only this is built.
TEMPLATE = f"""\
Transform: AWS::Serverless-2016-10-31
Resources:
  {FUNCTION}:
    Type: AWS::Serverless::Function
    Properties: {{CodeUri: .dist/{FUNCTION}, Handler: bootstrap.handler, Runtime: {RUNTIME}}}
"""
CALL = """\
import json, os, sys, bootstrap
print(bootstrap.handler(json.loads(sys.argv[1]), None)["statusCode"], flush=True)
os._exit(0)
"""
# The gateway's resource (which the peer ignores), the path and the status that must come back.
REQUESTS = {
    "A request that Flask answers alone": ("/users", "/users", 401),
    "A request that reads DynamoDB": ("/users/{p2}", "/users/ada", 200),
}


@dataclass(frozen=True)
class Start:
    """Milliseconds until the response, and of processor time."""

    elapsed: float
    processor: float


class Table(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        self.rfile.read(int(self.headers["Content-Length"]))
        body = json.dumps({"Item": {"id": {"S": "ada"}, "name": {"S": "Ada"}}}).encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: object) -> None:
        pass


def copy_example(folder: Path) -> None:
    shutil.copytree(EXAMPLE, folder, ignore=shutil.ignore_patterns("target", "__pycache__"))


def build_ours(folder: Path) -> list[Path]:
    copy_example(folder)
    run(folder, ["mvn", "--batch-mode", "package"], PYTHON_RUNTIME=RUNTIME)
    shutil.unpack_archive(folder / f"target/package/{FUNCTION}.zip", folder / "task")
    shutil.unpack_archive(folder / "target/package/DependenciesLayer.zip", folder / "opt")
    return [folder / "task", folder / "opt/python"]


def build_theirs(folder: Path) -> list[Path]:
    copy_example(folder)
    # The peer's tables do not know their names.
    storage = folder / "app/shared/storage.py"
    storage.write_text(storage.read_text().replace("table.name", '"users"'))
    (folder / "one.yaml").write_text(TEMPLATE)
    sam = [str(PEERS / "sam"), "build", "--template", "one.yaml"]
    run(folder, [PEERS / "deployless", "build"], sam, PYTHON_RUNTIME=RUNTIME)
    return [folder / ".aws-sam/build" / FUNCTION]


def event(resource_path: str, path: str) -> str:
    headers = {"Host": "api.example.com", "X-Forwarded-Proto": "https"}
    return json.dumps(
        {
            "httpMethod": "GET",
            "resource": resource_path,
            "path": path,
            "headers": headers,
            "multiValueHeaders": {name: [value] for name, value in headers.items()},
            "queryStringParameters": None,
            "requestContext": {"stage": "dev", "identity": {"sourceIp": "203.0.113.7"}},
            "body": None,
            "isBase64Encoded": False,
        }
    )


def cold_start(folders: list[Path], request: tuple[str, str, int], port: int) -> Start:
    variables = {
        "PYTHONPATH": os.pathsep.join(map(str, folders)),
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{port}",
        "AWS_DEFAULT_REGION": "us-east-1",
        "AWS_ACCESS_KEY_ID": "testing",
        "AWS_SECRET_ACCESS_KEY": "testing",
        "AWS_EC2_METADATA_DISABLED": "true",
        "DIRECTORY_USERS_TABLE": "users",
        "DIRECTORY_SESSIONS_TABLE": "sessions",
    }
    command = [sys.executable, "-S", "-B", "-c", CALL, event(*request[:2])]
    used = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    start = time.perf_counter()
    done = subprocess.run(command, cwd=folders[0], env=variables, capture_output=True, text=True)
    elapsed = time.perf_counter() - start
    if done.stdout.split()[-1:] != [str(request[2])]:
        sys.exit(f"{request} failed in {folders[0]}:\n{done.stdout}{done.stderr}")
    used = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used
    return Start(1000 * elapsed, 1000 * used)


def compare(ours: list[Path], theirs: list[Path]) -> None:
    print("| Cold start | deployless | Against | Ratio | Ratio of processor time |")
    print("|---|---|---|---|---|")
    with ThreadingHTTPServer(("127.0.0.1", 0), Table) as table:
        threading.Thread(target=table.serve_forever, daemon=True).start()
        for name, request in REQUESTS.items():
            turns = [
                [cold_start(side, request, table.server_port) for side in (ours, theirs)]
                for _ in range(ROUNDS)
            ]
            mine, peer = map(median, zip(*turns, strict=True))
            print(
                f"| {name} | {mine.elapsed:.0f} ms | {peer.elapsed:.0f} ms"
                f" | {peer.elapsed / mine.elapsed:.2f} | {peer.processor / mine.processor:.2f} |"
            )
        table.shutdown()


def median(starts: tuple[Start, ...]) -> Start:
    return Start(
        statistics.median(start.elapsed for start in starts),
        statistics.median(start.processor for start in starts),
    )


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="deployless-cold-start-") as work:
        compare(build_ours(Path(work, "ours")), build_theirs(Path(work, "theirs")))


if __name__ == "__main__":
    main()
