"""Bearer tokens. Only their digests are stored."""

import hashlib
import time
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from flask import abort, g, request

from app.shared import storage
from app.shared.tables import sessions_table

P = ParamSpec("P")
R = TypeVar("R")


def session_id(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def require_session(view: Callable[P, R]) -> Callable[P, R]:
    @wraps(view)
    def checked(*args: P.args, **kwargs: P.kwargs) -> R:
        token = request.authorization.token if request.authorization else None
        session = storage.find(sessions_table, id=session_id(token)) if token else None
        if session is None or session["expires_at"] < time.time():
            abort(401, "Log in first")
        g.session = session
        return view(*args, **kwargs)

    return checked
