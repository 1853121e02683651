"""The handler of a web function: what Flask and FastAPI have in common."""

import gc
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from .cors import with_cors
from .data import Entry, Web, resolve
from .guard import Guard
from .proxy import Request, Response, reply

LISTING_ENDPOINT = "flask_url_discovery.expose_routes"

App = TypeVar("App")


class LiveRule(NamedTuple):
    """One rule of the running app. No methods means any."""

    rule: str
    methods: list[str]
    endpoint: str
    view: Any


class Site(ABC):
    """A loaded app, callable as a Lambda handler."""

    def __init__(self, web: Web) -> None:
        self.guard = Guard(web)
        self._base_path = web["base_path"]
        self._cors = web["cors"]
        self._hidden = {(rule, endpoint) for rule, endpoint in web["hidden"]}

    def __call__(self, event: Any, context: Any) -> dict[str, Any]:
        request = Request(event, context, self._base_path)
        self.guard.enter(request)
        try:
            status, headers, body = self.respond(request)
        finally:
            self.guard.request = None
        if self._cors is not None:
            status, headers, body = with_cors(self._cors, request, (status, headers, body))
        return reply(request, status, headers, body)

    @abstractmethod
    def respond(self, request: Request) -> Response:
        """Passes one request to the app."""

    @abstractmethod
    def rules(self) -> list[LiveRule]:
        """The app's URL map as it stands."""

    def listing(self, rules: Iterable[LiveRule]) -> dict[str, dict[str, list[str]]]:
        """Those of the rules that are not hidden, in the form of Flask-UrlDiscovery."""
        found: dict[str, dict[str, list[str]]] = {}
        for rule, methods, endpoint, _ in rules:
            if (rule, endpoint) not in self._hidden:
                entry = found.setdefault(endpoint, {"active_urls": [], "methods": []})
                entry["active_urls"].append(rule)
                entry["methods"] = sorted({*entry["methods"], *methods})
        return found

    def find_app(
        self, outermost: object, kind: type[App], rules_of: Callable[[App], list[LiveRule]]
    ) -> App:
        """The framework's own object, which middleware of any shape may have wrapped."""
        if isinstance(outermost, kind):
            return outermost
        # `isinstance` would wake every proxy object in the process.
        apps: list[App] = [found for found in gc.get_objects() if issubclass(type(found), kind)]
        if not apps or not callable(outermost):
            raise TypeError(
                f"The app's entry point gave a {type(outermost).__name__}, which is neither a"
                f" {kind.__name__} app nor middleware around one"
            )
        known = self.guard.rules()
        endpoints = {endpoint for _, endpoint in known}

        def likeness(app: App) -> tuple[int, int, int]:
            rules = {(live.rule, live.endpoint) for live in rules_of(app)}
            return len(rules & known), sum(rule[1] in endpoints for rule in rules), len(rules)

        return max(apps, key=likeness)


def load(entry: Entry, assemble: Callable[[list[Any]], Any]) -> Any:
    """The app as the user's entry point gives it, or one assembled from blueprints or routers."""
    if "instance" in entry:
        return resolve(entry["instance"])
    if "factory" in entry:
        return resolve(entry["factory"])(*entry["arguments"], **entry["keywords"])
    app = assemble([resolve(group) for group in entry["groups"]])
    for hook in entry["hooks"]:
        resolve(hook)(app)
    return app
