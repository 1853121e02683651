"""Events as API Gateway sends them, and sites to send them to."""

import base64
import sys
from types import ModuleType

from _deployless.fastapi_site import FastApiSite
from _deployless.flask_site import FlaskSite

EXECUTE_API = "a1b2c3.execute-api.us-east-1.amazonaws.com"
ANYTHING = {"routes": [], "operations": {"ANY /{proxy+}": [[], True, 0]}}


def event(
    path, method="GET", *, headers=(), query=(), body=None, resource="/{proxy+}", host=EXECUTE_API
):
    """On a custom domain the path includes the base path."""

    def grouped(pairs):
        many = {}
        for name, value in pairs:
            many.setdefault(name, []).append(value)
        return many

    many_headers = grouped([("Host", host), ("X-Forwarded-Proto", "https"), *headers])
    many_values = grouped(query)
    return {
        "resource": resource,
        "path": path,
        "httpMethod": method,
        "headers": {name: values[-1] for name, values in many_headers.items()},
        "multiValueHeaders": many_headers,
        "queryStringParameters": {n: values[-1] for n, values in many_values.items()} or None,
        "multiValueQueryStringParameters": many_values or None,
        "requestContext": {
            "domainName": host,
            "stage": "dev",
            "path": "/dev" + path if host == EXECUTE_API else path,
            "identity": {"sourceIp": "203.0.113.7"},
        },
        "body": None if body is None else base64.b64encode(body).decode(),
        "isBase64Encoded": body is not None,
    }


class Reply:
    def __init__(self, result):
        self.status = result["statusCode"]
        self.is_base64 = result["isBase64Encoded"]
        self.headers = {name.lower(): v for name, v in result["multiValueHeaders"].items()}
        self.body = base64.b64decode(result["body"]) if self.is_base64 else result["body"].encode()

    @property
    def text(self):
        return self.body.decode()


class Client:
    """The handler of an app that is already in memory."""

    def __init__(self, framework, app, guard=ANYTHING, **settings):
        module = sys.modules["app_under_test"] = ModuleType("app_under_test")
        module.app = app
        web = {
            "framework": framework,
            "entry": {"instance": "app_under_test:app", "adopted": []},
            "base_path": "",
            **guard,
            "cors": None,
            "listing_path": None,
            "hidden": [],
        }
        self.site = (FlaskSite if framework == "flask" else FastApiSite)({**web, **settings})

    def send(self, *arguments, **keywords):
        return self.deliver(event(*arguments, **keywords))

    def deliver(self, sent):
        return Reply(self.site(sent, "context"))
