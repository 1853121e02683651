"""Loads a FastAPI app, guards its endpoints and adds the URL listing."""

import asyncio
from collections.abc import Awaitable, Callable, Iterator, Sequence
from functools import wraps
from typing import Any

import fastapi
import starlette
from starlette.applications import Starlette
from starlette.responses import JSONResponse
from starlette.routing import Mount, Route, WebSocketRoute, compile_path

from .asgi import Message, Receive, Send, Server
from .data import Web, resolve
from .proxy import Request, Response
from .site import LISTING_ENDPOINT, LiveRule, Site, load

Handle = Callable[[Any, Message, Receive, Send], Awaitable[None]]

# Earlier releases take a path that has lost its root path.
_PATH_HOLDS_ROOT = tuple(map(int, starlette.__version__.split(".")[:2])) >= (0, 33)


class FastApiSite(Site):
    def __init__(self, web: Web) -> None:
        super().__init__(web)
        self._rules_by_view: dict[int, list[LiveRule]] = {}
        self._guard_class(Route, self._admits_route)
        self._guard_class(fastapi.routing.APIRoute, self._admits_route)
        self._guard_class(Mount, self._admits_mount)
        if frontend := getattr(fastapi.routing, "_FrontendRouteGroup", None):
            self._guard_class(frontend, self._admits_unknown)
        loop = asyncio.new_event_loop()
        asyncio.set_event_loop(loop)
        outermost = load(web["entry"], _assemble)
        self.app = self.find_app(outermost, Starlette, _rules_of)
        router: Any = self.app.router
        for adopted in web["entry"]["adopted"]:
            router.include_router(resolve(adopted))
        if web["listing_path"] is not None:
            self._add_listing(web["listing_path"])
        self._server = Server(outermost, loop)

    def respond(self, request: Request) -> Response:
        # FastAPI puts an app's own `root_path` in place of the server's.
        root_path = request.prefix and (getattr(self.app, "root_path", "") or request.prefix)
        return self._server.call(request, root_path, root_path if _PATH_HOLDS_ROOT else "")

    def rules(self) -> list[LiveRule]:
        return _rules_of(self.app)

    def _guard_class(self, kind: Any, admits: Callable[[Any, Message], bool]) -> None:
        handle: Handle | None = vars(kind).get("handle")
        if handle is None:
            return

        @wraps(handle)
        async def guarded(route: Any, scope: Message, receive: Receive, send: Send) -> None:
            if self.guard.request is None or admits(route, scope):
                await handle(route, scope, receive, send)
            else:
                await self.app.router.default(scope, receive, send)

        kind.handle = guarded

    def _admits_route(self, route: Route, scope: Message) -> bool:
        method = scope["method"]
        if route.methods and method not in route.methods:
            return True  # It answers 405, and runs nothing.
        rules = [
            live.rule
            for live in self._rules_for(route.endpoint)
            if not live.methods or method in live.methods
        ]
        if not rules:
            return self._admits_unknown(route, scope)
        if len(rules) > 1:
            path = _path_in_app(scope)
            rules = [next((r for r in rules if compile_path(r)[0].match(path)), "")]
        return bool(rules[0]) and self.guard.admits(rules[0], method, None, "aws.event" in scope)

    def _admits_mount(self, mount: Mount, scope: Message) -> bool:
        """A mounted app that has routes is guarded route by route."""
        return bool(mount.routes) or self._admits_unknown(mount, scope)

    def _admits_unknown(self, route: Any, scope: Message) -> bool:
        return self.guard.admits(f"<{type(route).__name__}>", scope["method"], None, True)

    def _rules_for(self, view: object) -> list[LiveRule]:
        """A route does not know the prefixes under which it was included, but the app does."""
        if id(view) not in self._rules_by_view:
            self._rules_by_view = {id(view): []}
            for live in self.rules():
                self._rules_by_view.setdefault(id(live.view), []).append(live)
        return self._rules_by_view[id(view)]

    def _add_listing(self, path: str) -> None:
        if any(live.rule == path and "GET" in live.methods for live in self.rules()):
            return

        async def expose_routes() -> JSONResponse:
            return JSONResponse(self.listing(self.rules()))

        router: Any = self.app.router
        router.add_api_route(path, expose_routes, name=LISTING_ENDPOINT, include_in_schema=False)
        # Ahead of any catch-all, as the gateway has it.
        router.routes.insert(0, router.routes.pop())


def _assemble(routers: list[fastapi.APIRouter]) -> fastapi.FastAPI:
    app = fastapi.FastAPI()
    for router in routers:
        app.include_router(router)
    return app


def _path_in_app(scope: Message) -> str:
    """The path below the outermost app's root, whatever mounts it has passed."""
    root = scope.get("root_path", "")
    path: str = scope["path"] if _PATH_HOLDS_ROOT else root + scope["path"]
    top = scope.get("app_root_path", root)
    return path[len(top) :] if path.startswith(top + "/") else path


def _rules_of(app: Starlette) -> list[LiveRule]:
    return list(_walk(app.routes, ""))


def _walk(routes: Sequence[Any], prefix: str) -> Iterator[LiveRule]:
    # Recent releases keep an included router whole, and flatten it on request.
    flatten = getattr(fastapi.routing, "iter_route_contexts", iter)
    for route in flatten(routes):
        original = getattr(route, "original_route", route)
        if isinstance(original, Route):
            methods = sorted(route.methods or ())
            yield LiveRule(prefix + route.path, methods, route.name, route.endpoint)
        elif not isinstance(original, WebSocketRoute):
            below = prefix + (getattr(route, "path", None) or "")
            yield from _walk(getattr(route, "routes", ()), below)
