"""Decides whether the operation that delivered a request may run a view.

The gateway checks auth by its own reading of a path, and the framework picks a view by another.
Where the two differ, by encoding or through middleware, the view must not run.
"""

from functools import cached_property

from .data import Web
from .proxy import Request, log

_ANY = "*"

# The rules and methods that it serves, whether unknown views may run, and its auth number.
_Operation = tuple[frozenset[tuple[str, str]], bool, int]


class Guard:
    """Lambda gives a process one request at a time, so the current one is kept here.

    That way no middleware can lose it.
    """

    def __init__(self, data: Web) -> None:
        self._data = data
        self._operations: dict[tuple[str, str], _Operation] = {}
        self.request: Request | None = None
        # What the current operation serves, and whether it has run a view yet.
        self.listed: frozenset[tuple[str, str]] = frozenset()
        self.has_admitted = False
        self._admits_unknown = False
        self._auth = -1

    def rules(self) -> set[tuple[str, str]]:
        """The rules that are known here, each with its endpoint."""
        return {(route[0], route[2]) for route in self._data["routes"]}

    def enter(self, request: Request) -> None:
        key = request.method, request.resource
        operation = self._operations.get(key) or self._find(key)
        self.listed, self._admits_unknown, self._auth = operation
        self.has_admitted = False
        self.request = request

    def admits(self, rule: str, method: str, endpoint: str | None, from_gateway: bool) -> bool:
        """Whether the view of a live rule may run.

        `endpoint` is given only where it identifies a view. `from_gateway` is false for a request
        that the app made to itself, which may reach any view that has the operation's auth.
        """
        request = self.request
        if request is None:
            return True
        if (rule, method) in self.listed:
            self.has_admitted = True
            return True
        key = (rule, method) if (rule, method) in self._auths_by_rule else (rule, _ANY)
        auths = self._auths_by_rule.get(key)
        if auths is None:
            # A known view under a rule that the build did not foresee keeps its own auth.
            auths = self._auths_by_endpoint.get(endpoint or "", {self._auth})
            admitted = self._admits_unknown and self._auth in auths
        else:
            is_inner = self.has_admitted and not from_gateway
            is_listed = key in self.listed or (rule, _ANY) in self.listed
            admitted = is_listed or (is_inner and auths == {self._auth})
        if admitted:
            self.has_admitted = True
        else:
            log(
                f"Answering 404: the app chose its route {method!r} {rule!r}, which the gateway's"
                f" operation {request.method} {request.resource} does not serve"
            )
        return admitted

    @cached_property
    def _auths_by_rule(self) -> dict[tuple[str, str], set[int]]:
        auths: dict[tuple[str, str], set[int]] = {}
        for rule, methods, _, auth in self._data["routes"]:
            for method in methods or (_ANY,):
                auths.setdefault((rule, method), set()).add(auth)
        return auths

    @cached_property
    def _auths_by_endpoint(self) -> dict[str, set[int]]:
        auths: dict[str, set[int]] = {}
        for _, _, endpoint, auth in self._data["routes"]:
            auths.setdefault(endpoint, set()).add(auth)
        return auths

    def _find(self, key: tuple[str, str]) -> _Operation:
        compiled = self._data["operations"]
        found = compiled.get(" ".join(key)) or compiled.get("ANY " + key[1])
        if found is None:
            return frozenset(), False, -1
        positions, admits_unknown, auth = found
        routes = [self._data["routes"][position] for position in positions]
        listed = frozenset((route[0], method) for route in routes for method in route[1] or (_ANY,))
        self._operations[key] = listed, admits_unknown, auth
        return self._operations[key]
