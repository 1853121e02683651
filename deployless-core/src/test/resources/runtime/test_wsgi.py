"""The duties of a server under PEP 3333."""

import sys
from wsgiref.validate import validator

import flask
import pytest
from _deployless import wsgi
from _deployless.proxy import Request
from events import Client, event

TEXT = [("Content-Type", "text/plain")]


def call(app, *arguments, **keywords):
    return wsgi.call(app, Request(event(*arguments or ["/"], **keywords), None, ""))


def test_the_standard_librarys_validator_finds_no_fault():
    def app(environ, start_response):
        start_response("200 OK", TEXT)
        return [environ["wsgi.input"].read(int(environ["CONTENT_LENGTH"]))]

    headers = [("Content-Type", "a/b"), ("X-Name", "한")]
    assert call(validator(app), "/한", "POST", headers=headers, body=b"in") == (200, TEXT, b"in")


def test_a_generator_may_start_its_response_late_and_use_write():
    def app(environ, start_response):
        yield b""
        start_response("201 Created", TEXT)(b"a")
        yield b"b"

    assert call(app) == (201, TEXT, b"ab")


@pytest.mark.parametrize("sent", [b"", b"part"])
def test_exc_info_replaces_a_response_only_before_its_first_byte(sent):
    def app(environ, start_response):
        start_response("200 OK", [])
        yield sent
        try:
            raise KeyError("late")
        except KeyError:
            start_response("500 Oops", TEXT, sys.exc_info())
        yield b"sorry"

    if sent:
        with pytest.raises(KeyError):
            call(app)
    else:
        assert call(app) == (500, TEXT, b"sorry")


def test_a_response_is_started_exactly_once():
    with pytest.raises(RuntimeError, match="without calling"):
        call(lambda environ, start: [])
    with pytest.raises(RuntimeError, match="twice"):
        call(lambda environ, start: [start("200 OK", []), start("200 OK", [])])


def test_a_response_is_closed_even_if_it_fails():
    app, closed = flask.Flask(__name__), []

    @app.get("/<int:divisor>")
    def view(divisor):
        response = flask.Response(str(1 // n) for n in [divisor])
        response.call_on_close(lambda: closed.append(divisor))
        return response

    call(app, "/1")
    with pytest.raises(ZeroDivisionError):
        call(app, "/0")
    assert closed == [1, 0]


def test_a_header_with_underscores_cannot_pass_for_another():
    def app(environ, start_response):
        start_response("200 OK", TEXT)
        return [environ["HTTP_X_USER"].encode()]

    assert call(app, headers=[("X-User", "real"), ("X_User", "other")])[2] == b"real"


def test_a_session_is_sent_beside_other_cookies_and_the_event_is_at_hand():
    app = flask.Flask(__name__)
    app.secret_key = "key"

    @app.get("/")
    def view():
        flask.session["user"] = 1
        environ = flask.request.environ
        response = flask.make_response(environ["lambda.context"] + environ["lambda.event"]["path"])
        response.set_cookie("a", "1")
        return response

    reply = Client("flask", app).send("/")
    assert [cookie.split("=")[0] for cookie in reply.headers["set-cookie"]] == ["a", "session"]
    assert reply.text == "context/"
