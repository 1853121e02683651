"""Sends requests to bundles and to the whole app, and prints both answers. See SameApp.java."""

import base64
import json
import os
import shutil
import socket
import sys
import tempfile
import time
import traceback
from importlib import import_module
from multiprocessing import get_context
from types import SimpleNamespace
from urllib.parse import parse_qsl, unquote_to_bytes

from offline import stay_offline

# A port of our own on which nothing listens, for trials that name no endpoint.
REFUSING = socket.socket()
REFUSING.bind(("127.0.0.1", 0))
AWS = {
    "AWS_ACCESS_KEY_ID": "testing",
    "AWS_SECRET_ACCESS_KEY": "testing",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_ENDPOINT_URL": f"http://127.0.0.1:{REFUSING.getsockname()[1]}",
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_MAX_ATTEMPTS": "1",
}
LIBRARIES = {
    "flask": ["flask", "werkzeug.test"],
    "fastapi": ["fastapi", "starlette.testclient"],
}


def answer(status, headers, body):
    grouped = {}
    for name, value in headers:
        grouped.setdefault(name.lower(), []).append(value)
    if "allow" in grouped:  # The frameworks list the members of a set.
        grouped["allow"] = [", ".join(sorted(v.split(", "))) for v in grouped["allow"]]
    return {"status": status, "headers": grouped, "base64": base64.b64encode(body).decode()}


class Worker:
    """A fork that loads an app once, and then answers as a client of it."""

    def __init__(self, variables, load):
        self.pipe, far_end = get_context("fork").Pipe()
        self.process = get_context("fork").Process(
            target=self.serve, args=(far_end, {**AWS, **variables}, load)
        )
        self.process.start()
        far_end.close()

    @staticmethod
    def serve(pipe, variables, load):
        os.environ.update(variables)
        stay_offline(variables)
        respond = None
        while True:
            call = pipe.recv()
            # Both sides sign cookies and write dates at the same moment.
            time.time = lambda now=call["now"]: now
            try:
                respond = respond or load()
                pipe.send(respond(call))
            except BaseException:
                pipe.send(answer(502, [], traceback.format_exc().encode()))

    def ask(self, call):
        self.pipe.send(call)
        if not self.pipe.poll(300):
            raise TimeoutError(call["request"])
        return self.pipe.recv()

    def stop(self):
        self.process.kill()
        self.process.join()


def bundle_folder(job, function):
    return os.path.join(job["root"], "target", "dist", function)


def load_bundle(job, function):
    folder = bundle_folder(job, function)

    def forbid_sources(event, arguments):
        if event == "open" and isinstance(arguments[0], str):
            path = os.path.abspath(arguments[0])
            if path.startswith(job["root"] + os.sep) and not path.startswith(folder + os.sep):
                raise FileNotFoundError(f"{path} is not in the bundle")

    os.chdir(folder)
    sys.path[0] = folder
    sys.addaudithook(forbid_sources)
    handler = import_module("bootstrap").handler

    def respond(call):
        context = SimpleNamespace(function_name=function, aws_request_id="request")
        result = json.loads(json.dumps(handler(event_of(job, call), context)))
        headers = [(n, v) for n, values in result["multiValueHeaders"].items() for v in values]
        decode = base64.b64decode if result["isBase64Encoded"] else str.encode
        return answer(result["statusCode"], headers, decode(result["body"]))

    return respond


def host_of(job):
    return "a1b2c3.execute-api.us-east-1.amazonaws.com" if job["stage"] else "localhost"


def prefix_of(job):
    return "/" + job["stage"] if job["stage"] else ""


def event_of(job, call):
    request = call["request"]
    path, _, query = request["target"].partition("?")

    def maps(pairs):
        many = {}
        for name, value in pairs:
            many.setdefault(name, []).append(value)
        return {name: values[-1] for name, values in many.items()} or None, many or None

    headers, many_headers = maps([("Host", host_of(job)), *call["headers"]])
    values, many_values = maps(parse_qsl(query, keep_blank_values=True))
    return {
        "resource": call["resource"],
        "path": path,
        "httpMethod": request["method"],
        "headers": headers,
        "multiValueHeaders": many_headers,
        "queryStringParameters": values,
        "multiValueQueryStringParameters": many_values,
        "pathParameters": call["parameters"] or None,
        "requestContext": {
            "domainName": host_of(job),
            "stage": job["stage"] or "local",
            "path": prefix_of(job) + path,
            "identity": {"sourceIp": "127.0.0.1"},
        },
        "body": request["base64"] or None,
        "isBase64Encoded": bool(request["base64"]),
    }


def resolve(symbol):
    module, _, path = symbol.partition(":")
    found = import_module(module)
    for name in filter(None, path.split(".")):
        found = getattr(found, name)
    return found


def load_whole(job, web, scratch):
    """The app as `flask run` or uvicorn would load it, in a copy that it is free to write to."""
    copy = os.path.join(scratch, "project")
    shutil.copytree(
        job["root"],
        copy,
        symlinks=True,
        ignore=lambda folder, _: ["target"] if folder == job["root"] else [],
    )
    shutil.copy(os.path.join(bundle_folder(job, job["default_function"]), "deployless.py"), scratch)
    os.chdir(os.path.join(copy, job["source"]))
    sys.path[:1] = [os.getcwd(), scratch]
    entry, is_flask = web["entry"], web["framework"] == "flask"
    if "instance" in entry:
        app = resolve(entry["instance"])
    elif "factory" in entry:
        app = resolve(entry["factory"])(*entry["arguments"], **entry["keywords"])
    elif is_flask:
        app = import_module("flask").Flask("bootstrap", root_path=os.getcwd())
    else:
        app = import_module("fastapi").FastAPI()
    for group in entry.get("groups", []) + entry["adopted"]:
        (app.register_blueprint if is_flask else app.include_router)(resolve(group))
    for hook in entry.get("hooks", []):
        resolve(hook)(app)
    return flask_client(job, app) if is_flask else starlette_client(job, app)


def flask_client(job, app):
    """Werkzeug's client, on which Flask's is built, also takes an app in middleware."""
    from werkzeug.test import Client

    def respond(call):
        request = call["request"]
        path, _, query = request["target"].partition("?")
        # The client would read `//` as a host, and keep only its own cookies.
        exact = {
            "PATH_INFO": unquote_to_bytes(path).decode("latin-1"),
            "QUERY_STRING": query,
            "REMOTE_ADDR": "127.0.0.1",
        }
        if cookies := [value for name, value in call["headers"] if name.lower() == "cookie"]:
            exact["HTTP_COOKIE"] = "; ".join(cookies)
        if ["Content-Length", "0"] in call["headers"]:
            exact["CONTENT_LENGTH"] = "0"
        response = Client(lambda environ, start: app({**environ, **exact}, start)).open(
            method=request["method"],
            base_url=f"https://{host_of(job)}{prefix_of(job)}",
            headers=[tuple(pair) for pair in call["headers"]],
            data=base64.b64decode(request["base64"]) or None,
            buffered=True,
        )
        return answer(response.status_code, response.headers, response.get_data())

    return respond


def starlette_client(job, app):
    from starlette.testclient import TestClient

    client = TestClient(
        app, root_path=prefix_of(job), raise_server_exceptions=False, client=("127.0.0.1", 0)
    ).__enter__()
    client.headers.clear()

    def respond(call):
        request = call["request"]
        client.cookies.clear()
        with client.stream(
            request["method"],
            f"https://{host_of(job)}{prefix_of(job)}{request['target']}",
            headers=[tuple(pair) for pair in call["headers"]],
            content=base64.b64decode(request["base64"]) or None,
            follow_redirects=False,
        ) as response:
            body = b"".join(response.iter_raw())
        return answer(response.status_code, response.headers.multi_items(), body)

    return respond


class Side:
    """One client, with its cookies."""

    def __init__(self, job):
        self.keeps_cookies = job["keeps_cookies"]
        self.cookies = {}

    def send(self, worker, call):
        headers = list(call["request"]["headers"])
        if not any(name.lower() == "user-agent" for name, _ in headers):
            headers.append(["User-Agent", "trial"])
        if call["request"]["method"] in ("POST", "PUT", "PATCH") and not call["request"]["base64"]:
            headers.append(["Content-Length", "0"])
        if self.cookies:
            headers.append(["Cookie", "; ".join(f"{n}={v}" for n, v in self.cookies.items())])
        result = worker.ask({**call, "headers": headers})
        for cookie in result["headers"].get("set-cookie", []) if self.keeps_cookies else []:
            name, _, value = cookie.partition(";")[0].partition("=")
            self.cookies[name] = value
            if not value:
                del self.cookies[name]
        return result


def run(job, scratch):
    folder = bundle_folder(job, job["default_function"])
    with open(os.path.join(folder, "_deployless", "function.json"), "rb") as file:
        web = json.load(file)["web"]
    for library in LIBRARIES[web["framework"]]:
        import_module(library)
    workers = {"": Worker(job["whole"], lambda: load_whole(job, web, scratch))}
    split, whole = Side(job), Side(job)
    try:
        for call in job["calls"]:
            call["now"] = time.time()
            name = call.get("function")
            if name and name not in workers:
                workers[name] = Worker(job["functions"][name], lambda n=name: load_bundle(job, n))
            refusal = answer(403, [], b'{"message":"Missing Authentication Token"}')
            yield (
                split.send(workers[name], call) if name else refusal,
                whole.send(workers[""], call),
            )
    finally:
        for worker in workers.values():
            worker.stop()


def main():
    report = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    with open(sys.argv[1], "rb") as file:
        jobs = json.load(file)
    results = []
    for job in jobs:
        with tempfile.TemporaryDirectory() as scratch:
            results.append(list(run(job, scratch)))
    with report:
        json.dump(results, report)


main()
