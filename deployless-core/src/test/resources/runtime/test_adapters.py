"""What must hold for requests and responses, through WSGI and ASGI alike."""

import gzip
import json
import os

import fastapi
import flask
import pytest
from events import EXECUTE_API, Client, event
from starlette.responses import FileResponse, Response

NOT_UTF8 = b"%PDF\x00\xff\xfe\x80"
BODIES = {
    "pdf": (NOT_UTF8, {"Content-Type": "application/pdf"}, True),
    "latin1": ("año".encode("latin-1"), {"content-type": "text/csv; charset=latin-1"}, True),
    "gzip": (gzip.compress(b"{}"), {"Content-Encoding": "gzip"}, True),
    "encoded": (b"ascii by chance", {"content-encoding": "br"}, True),
    "utf8": ("año 한".encode(), {"Content-Type": "text/plain; charset=utf-8"}, False),
}


def flask_app():
    app = flask.Flask(__name__)
    app.secret_key = "key"
    request = flask.request

    @app.route("/")
    @app.route("/echo/<path:name>", methods=["GET", "POST"])
    def echo(name=""):
        return {
            "name": name,
            "url": request.url,
            "link": flask.url_for("folder", _external=True),
            "query": list(request.args.items(multi=True)),
            "cookies": dict(request.cookies),
            "accept": request.headers.get("Accept"),
            "address": request.remote_addr,
            "body": request.get_data().hex(),
        }

    @app.post("/upload")
    def upload():
        return request.files["file"].read()

    @app.get("/folder/")
    def folder():
        response = flask.Response("folder", headers=[("Link", "<a>"), ("link", "<b>")])
        response.set_cookie("a", "1")
        response.set_cookie("b", "2")
        return response

    @app.get("/body/<kind>")
    def body(kind):
        return flask.Response(BODIES[kind][0], headers=BODIES[kind][1])

    app.add_url_rule("/large", "large", lambda: b"\xff" * request.args.get("size", type=int))
    app.add_url_rule("/file", "file", lambda: flask.send_file(request.args["path"]))
    return app


def fastapi_app():
    app = fastapi.FastAPI()

    @app.get("/")
    @app.api_route("/echo/{name:path}", methods=["GET", "HEAD", "POST"])
    async def echo(request: fastapi.Request, name: str = ""):
        return {
            "name": name,
            "url": str(request.url),
            "link": str(request.url_for("folder")),
            "query": request.query_params.multi_items(),
            "cookies": request.cookies,
            "accept": ", ".join(request.headers.getlist("accept")) or None,
            "address": request.client.host,
            "body": (await request.body()).hex(),
        }

    @app.post("/upload")
    async def upload(file: fastapi.UploadFile):
        return Response(await file.read())

    @app.get("/folder/")
    def folder():
        response = Response("folder", headers={"Link": "<a>"})
        response.headers.append("link", "<b>")
        response.set_cookie("a", "1")
        response.set_cookie("b", "2")
        return response

    @app.get("/body/{kind}")
    def body(kind: str):
        return Response(BODIES[kind][0], headers=BODIES[kind][1])

    @app.get("/large")
    def large(size: int):
        return Response(b"\xff" * size)

    @app.get("/file")
    def file(path: str):
        return FileResponse(path)

    return app


@pytest.fixture(params=["flask", "fastapi"])
def client(request):
    app = flask_app() if request.param == "flask" else fastapi_app()
    return Client(request.param, app, base_path="v1")


def echo(client, path="/echo/x", *arguments, **keywords):
    return json.loads(client.send(path, *arguments, **keywords).text)


@pytest.mark.parametrize("kind", BODIES)
def test_a_body_arrives_unchanged_and_is_base64_unless_plain_text(client, kind):
    reply = client.send(f"/body/{kind}")
    assert (reply.body, reply.is_base64) == (BODIES[kind][0], BODIES[kind][2])


def test_an_upload_reaches_the_view_unchanged(client):
    part = b'--b\r\nContent-Disposition: form-data; name="file"; filename="f"\r\n\r\n'
    headers = [("Content-Type", "multipart/form-data; boundary=b")]
    reply = client.send("/upload", "POST", headers=headers, body=part + NOT_UTF8 + b"\r\n--b--\r\n")
    assert reply.body == NOT_UTF8


def test_a_body_is_read_whatever_framing_the_client_chose(client):
    sent = event("/echo/x", "POST", headers=[("Transfer-Encoding", "chunked")])
    sent["body"] = "añ"
    assert json.loads(client.deliver(sent).text)["body"] == "añ".encode().hex()


def test_every_cookie_and_repeated_header_is_sent(client):
    headers = client.send("/folder/").headers
    assert [cookie[:3] for cookie in headers["set-cookie"]] == ["a=1", "b=2"]
    assert headers["link"] == ["<a>", "<b>"]


def test_repeated_request_headers_are_joined(client):
    headers = [("Accept", "a/b"), ("accept", "c/d"), ("Cookie", "a=1"), ("Cookie", "b=2")]
    seen = echo(client, headers=headers)
    assert (seen["accept"], seen["cookies"]) == ("a/b, c/d", {"a": "1", "b": "2"})


def test_query_values_are_kept_and_decoded_once(client):
    query = [["f", "a"], ["f", "b"], ["t", "+44 & %41=#;"], ["한", "ñ"], ["empty", ""]]
    assert echo(client, query=query)["query"] == query


@pytest.mark.parametrize(
    ("sent", "name"),
    [
        ("a%20b", "a b"),
        ("a%2520b", "a%20b"),
        ("a+b", "a+b"),
        ("a%3Fb%23c", "a?b#c"),
        ("%ED%95%9C", "한"),
        ("한ñ", "한ñ"),
        ("100%", "100%"),
        ("%FF", "\ufffd"),
    ],
)
def test_a_path_is_decoded_exactly_once(client, sent, name):
    assert echo(client, f"/echo/{sent}")["name"] == name


def test_urls_start_as_the_request_did_on_every_host(client):
    for host, path, root in [
        (EXECUTE_API, "/echo/x", "/dev"),
        ("api.example.com", "/v1/echo/x", "/v1"),
        ("other.example.com", "/echo/x", ""),
        ("127.0.0.1:3000", "/echo/x", ""),
    ]:
        seen = echo(client, path, host=host)
        assert seen["url"] == f"https://{host}{root}/echo/x"
        assert seen["link"] == f"https://{host}{root}/folder/"


def test_the_base_path_is_matched_by_whole_segments(client):
    assert client.send("/v1", host="api.example.com").status == 200
    assert client.send("/v1/", host="api.example.com").status == 200
    assert client.send("/v1echo/x", host="api.example.com").status == 404


def test_the_base_path_of_a_domain_mapped_by_hand_is_found(client):
    sent = event("/shop/v2/echo/x", host="shop.example.com")
    sent["pathParameters"] = {"proxy": "echo/x"}
    link = json.loads(client.deliver(sent).text)["link"]
    assert link == "https://shop.example.com/shop/v2/folder/"


def test_a_slash_redirect_keeps_scheme_host_and_prefix(client):
    assert client.send("/folder").headers["location"] == [f"https://{EXECUTE_API}/dev/folder/"]
    reply = client.send("/v1/folder", host="api.example.com", query=[("a", "1")])
    assert reply.headers["location"] == ["https://api.example.com/v1/folder/?a=1"]


def test_a_slash_that_the_gateway_dropped_does_not_cause_a_loop(client):
    sent = event("/folder/")
    sent["path"] = "/folder"
    assert client.deliver(sent).status == 200


@pytest.mark.parametrize("missing", ["null", "absent"])
def test_missing_maps_are_made_up_from_what_is_there(client, missing):
    def seen_without(*keys):
        sent = event("/echo/x", headers=[("Accept", "a/b")], query=[("q", "1")])
        for key in keys:
            sent[key] = None
            if missing == "absent":
                del sent[key]
        return json.loads(client.deliver(sent).text)

    whole = seen_without()
    assert seen_without("headers", "queryStringParameters") == whole
    assert seen_without("multiValueHeaders", "multiValueQueryStringParameters") == whole
    assert seen_without("headers", "multiValueHeaders") == {**whole, "accept": None}


def test_the_address_is_the_one_that_the_gateway_saw(client):
    assert echo(client, headers=[("X-Forwarded-For", "10.0.0.1")])["address"] == "203.0.113.7"


def test_head_has_headers_and_no_body(client):
    reply = client.send("/echo/x", "HEAD")
    assert (reply.status, reply.body) == (200, b"")
    assert int(reply.headers["content-length"][0]) > 0


@pytest.mark.parametrize(
    ("sent", "kind"),
    [
        ({"version": "2.0", "rawPath": "/"}, "payload 2.0"),
        ({"httpMethod": "GET", "path": "/", "requestContext": {"elb": {}}}, "load balancer"),
        ({"Records": []}, "Records"),
        (None, "NoneType"),
    ],
)
def test_another_kind_of_event_is_named(client, sent, kind):
    with pytest.raises(ValueError, match=f"REST API.*{kind}"):
        client.deliver(sent)


def test_a_response_over_the_limit_is_logged_with_route_and_size(client, capsys):
    client.send("/large", query=[("size", "4000000")])
    assert capsys.readouterr().err == ""
    client.send("/large", query=[("size", "4800000")])
    assert "GET '/large' (route /{proxy+}) is 6400" in capsys.readouterr().err


def test_a_file_of_the_zip_is_validated_by_its_content(client, tmp_path):
    def fetch(text, *headers):
        file = tmp_path / "index.html"
        file.write_text(text)
        os.utime(file, (318_211_200, 318_211_200))
        return client.send("/file", query=[("path", str(file))], headers=headers)

    first = fetch("one")
    cached = ("If-None-Match", first.headers["etag"][0])
    assert "last-modified" not in first.headers
    assert (fetch("one", cached).status, fetch("one", cached).body) == (304, b"")
    assert fetch("two", cached).text == "two"
