"""Logging in and out."""

import os
import secrets
import time
from typing import Any

import deployless as dpl
from flask import Blueprint, abort, g
from flask.typing import ResponseReturnValue
from werkzeug.security import check_password_hash

from app.shared import payloads, storage
from app.shared.sessions import require_session, session_id
from app.shared.tables import sessions_table, users_table

dpl.configure(description="Sessions", resources={"users": (users_table, "read")})

SESSION_SECONDS = int(os.environ.get("SESSION_HOURS", "1")) * 3600

auth_bp = Blueprint("auth", __name__)


@auth_bp.post("/login")
def login() -> ResponseReturnValue:
    user = storage.find(users_table, id=payloads.identifier("id"))
    if user is None or not check_password_hash(user["password"], payloads.text("password")):
        abort(401, "Wrong id or password")
    token = secrets.token_urlsafe()
    expires_at = int(time.time()) + SESSION_SECONDS
    session = {"id": session_id(token), "user": user["id"], "expires_at": expires_at}
    storage.insert(sessions_table, session)
    return {"token": token}


@auth_bp.get("/me")
@require_session
def me() -> ResponseReturnValue:
    return {"id": g.session["user"]}


@auth_bp.post("/logout")
@require_session
def logout() -> ResponseReturnValue:
    storage.connect(sessions_table).delete_item(Key={"id": g.session["id"]})
    return "", 204


@dpl.cron(schedule="rate(1 day)", memory=128, timeout=120, description="Drops expired sessions")
def cleanup_sessions(event: Any, context: Any) -> dict[str, int]:
    expired = [item for item in storage.scan(sessions_table) if item["expires_at"] < time.time()]
    for item in expired:
        storage.connect(sessions_table).delete_item(Key={"id": item["id"]})
    return {"removed": len(expired)}
