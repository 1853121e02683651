"""Decides whether the operation that delivered a request may run a view.

The gateway checks auth by its own reading of a path, and the framework picks a view by another.
Where the two differ, by encoding or through middleware, the view must not run.
"""

from .data import GuardData
from .proxy import Request, log

_ANY = "*"
_NO_OPERATION: tuple[list[int], bool, int] = ([], False, -1)


class Guard:
    """Lambda gives a process one request at a time, so the current one is kept here.

    That way no middleware can lose it.
    """

    def __init__(self, data: GuardData) -> None:
        self._operations = data["operations"]
        self._routes = data["routes"]
        self._positions: dict[tuple[str, str], list[int]] = {}
        self._auths: dict[str, set[int]] = {}
        for position, (rule, methods, endpoint, auth) in enumerate(self._routes):
            self._auths.setdefault(endpoint, set()).add(auth)
            for method in methods or (_ANY,):
                self._positions.setdefault((rule, method), []).append(position)
        self._operation = _NO_OPERATION
        self._has_admitted = False
        self.request: Request | None = None

    def rules(self) -> set[str]:
        """The rules that are known here."""
        return {route[0] for route in self._routes}

    def enter(self, request: Request) -> None:
        find = self._operations.get
        self._operation = (
            find(f"{request.method} {request.resource}")
            or find(f"ANY {request.resource}")
            or _NO_OPERATION
        )
        self._has_admitted = False
        self.request = request

    def leave(self) -> None:
        self.request = None

    def admits(self, rule: str, method: str, endpoint: str | None, from_gateway: bool) -> bool:
        """Whether the view of a live rule may run.

        `endpoint` is given only where it identifies a view. `from_gateway` is false for a request
        that the app made to itself, which may reach any view that has the operation's auth.
        """
        request = self.request
        if request is None:
            return True
        listed, admits_unknown, auth = self._operation
        known = self._positions.get((rule, method)) or self._positions.get((rule, _ANY))
        if known is None:
            # A known view under a rule that the build did not foresee keeps its own auth.
            admitted = admits_unknown and auth in self._auths.get(endpoint or "", (auth,))
        elif self._has_admitted and not from_gateway:
            admitted = all(self._routes[position][3] == auth for position in known)
        else:
            admitted = known[0] in listed or any(position in listed for position in known)
        if admitted:
            self._has_admitted = True
        else:
            log(
                f"Answering 404: the app chose its route {method!r} {rule!r}, which the gateway's"
                f" operation {request.method} {request.resource} does not serve"
            )
        return admitted
