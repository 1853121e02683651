"""Loads a Flask app, guards its views and adds the URL listing."""

import sys
from collections import Counter
from collections.abc import Callable
from functools import wraps
from typing import Any

import flask
from werkzeug.exceptions import NotFound
from werkzeug.routing import Rule

from . import wsgi
from .data import ROOT, Web, resolve
from .proxy import Request, Response
from .site import LISTING_ENDPOINT, LiveRule, Site, load

# Far cheaper than reading each attribute through the proxy.
_current_request: Callable[[], flask.Request] = flask.request._get_current_object  # type: ignore[attr-defined]


class FlaskSite(Site):
    def __init__(self, web: Web) -> None:
        super().__init__(web)
        self._mount = ""
        _defer_url_builders()
        # Before the app exists, so that nothing can keep hold of an unguarded method. The first
        # spares the blueprint's hooks; the second sees a rule that a hook has swapped.
        for name in ("full_dispatch_request", "dispatch_request"):
            setattr(flask.Flask, name, self._guarded(getattr(flask.Flask, name)))
        self._outermost = load(web["entry"], _assemble)
        self.app = self.find_app(self._outermost, flask.Flask, _rules_of)
        for blueprint in web["entry"]["adopted"]:
            self.app.register_blueprint(resolve(blueprint))
        if self.app is not self._outermost:
            self._mount = self._find_mount()
        if web["listing_path"] is not None:
            self._add_listing(web["listing_path"])
        self._prepare_listing_of_extension()

    def respond(self, request: Request) -> Response:
        return wsgi.call(self._outermost, request)

    def rules(self) -> list[LiveRule]:
        return [live._replace(rule=self._mount + live.rule) for live in _rules_of(self.app)]

    def _find_mount(self) -> str:
        """Where a dispatcher has put the app: the known rules start with it, the live ones don't.

        It is not taken from requests, since middleware may let a client choose the script's name.
        """
        known = self.guard.rules()
        live = {(found.rule, found.endpoint) for found in _rules_of(self.app)}
        if not known.isdisjoint(live):
            return ""
        tails = {endpoint: rule for rule, endpoint in sorted(live)}
        mounts = Counter(
            rule.removesuffix(tails[endpoint])
            for rule, endpoint in sorted(known)
            if endpoint in tails and rule.endswith(tails[endpoint])
        )
        return mounts.most_common(1)[0][0] if mounts else ""

    def _guarded(self, dispatch: Callable[..., Any]) -> Callable[..., Any]:
        guard = self.guard

        @wraps(dispatch)
        def guarded(app: flask.Flask, *context: Any) -> Any:
            request = _current_request()
            rule = request.url_rule
            if rule is None or guard.request is None:
                pass
            elif app is self.app and (self._mount + rule.rule, request.method) in guard.listed:
                guard.has_admitted = True
            elif not self._admits(guard.request, app, request, rule):
                # The state in which Flask leaves a request that matches no rule.
                request.url_rule = None
                request.view_args = None
                request.routing_exception = NotFound()
            return dispatch(app, *context) if context else dispatch(app)

        return guarded

    def _admits(
        self, delivered: Request, app: flask.Flask, request: flask.Request, rule: Rule
    ) -> bool:
        method = request.method
        if method == "OPTIONS" and _answers_options_without_view(app, rule):
            return True
        from_gateway = "lambda.event" in request.environ
        if app is self.app:
            return self.guard.admits(self._mount + rule.rule, method, rule.endpoint, from_gateway)
        mount = request.script_root.removeprefix(delivered.prefix)
        return self.guard.admits(mount + rule.rule, method, None, from_gateway)

    def _add_listing(self, path: str) -> None:
        app = self.app
        if any(live.rule == path and "GET" in live.methods for live in self.rules()):
            return
        if LISTING_ENDPOINT in app.view_functions:
            app.add_url_rule(path, LISTING_ENDPOINT)
            return
        name, _, view = LISTING_ENDPOINT.partition(".")
        blueprint = flask.Blueprint(name, __name__)
        blueprint.add_url_rule(path, view, lambda: flask.jsonify(self.listing(self.rules())))
        app.register_blueprint(blueprint)

    def _prepare_listing_of_extension(self) -> None:
        """Flask-UrlDiscovery makes its listing in `app.run()`, which is never called here."""
        extension = sys.modules.get("flask_url_discovery.app_registry")
        if extension is None or LISTING_ENDPOINT not in self.app.view_functions:
            return
        extension.discover_urls(self.app)
        # It knows neither `dpl.private` nor what is private in the features that are absent.
        judged = sys.modules["flask_url_discovery.urls_privation"].private_view_functions
        shown = self.listing(self.rules())
        links = vars(self.app)["ud_links"]
        for endpoint in list(links):
            if endpoint in shown:
                rules = shown[endpoint]["active_urls"]
                links[endpoint]["active_urls"] = [rule.removeprefix(self._mount) for rule in rules]
            elif self.app.view_functions.get(endpoint) not in judged:
                del links[endpoint]


def _answers_options_without_view(app: flask.Flask, rule: Rule) -> bool:
    """Flask does, and so does Flask-CORS's `cross_origin` as the outermost wrapper."""
    view = app.view_functions.get(rule.endpoint)
    return bool(getattr(rule, "provide_automatic_options", False)) or (
        getattr(view, "__globals__", {}).get("__name__") == "flask_cors.decorator"
        and "OPTIONS" in getattr(view, "required_methods", ())
        and bool(app.config.get("CORS_AUTOMATIC_OPTIONS", True))
    )


def _assemble(blueprints: list[flask.Blueprint]) -> flask.Flask:
    app = flask.Flask("bootstrap", root_path=ROOT)
    for blueprint in blueprints:
        app.register_blueprint(blueprint)
    return app


def _rules_of(app: flask.Flask) -> list[LiveRule]:
    views = app.view_functions
    return [
        LiveRule(rule.rule, sorted(rule.methods or ()), rule.endpoint, views.get(rule.endpoint))
        for rule in app.url_map.iter_rules()
    ]


def _defer_url_builders() -> None:
    """Werkzeug compiles two functions for each rule, which only `url_for` needs.

    That is most of the cost of a rule, so it is put off until first use. A Werkzeug that does it
    in some other way is left alone.
    """
    compile_now: Any = vars(Rule).get("_compile_builder")
    code = getattr(compile_now, "__code__", None)
    if code is None or code.co_varnames[: code.co_argcount] != ("self", "append_unknown"):
        return

    def compile_later(_rule: Rule, append_unknown: bool = True) -> Callable[..., Any]:
        compiled = None

        def build(rule: Rule, /, *arguments: Any, **values: Any) -> Any:
            nonlocal compiled
            if compiled is None:
                compiled = compile_now(rule, append_unknown)
            return compiled(rule, *arguments, **values)

        return build

    Rule._compile_builder = compile_later  # type: ignore[method-assign,assignment]
