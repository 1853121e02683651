"""Signing up, profiles, and an export that runs in a function of its own."""

import deployless as dpl
from flask import Blueprint, Response, abort, url_for
from flask.typing import ResponseReturnValue

from app.features.user import accounts
from app.shared import payloads
from app.shared.sessions import require_session
from app.shared.tables import sessions_table

dpl.configure(memory=512, description="Users", resources={"sessions": (sessions_table, "read")})

user_bp = Blueprint("users", __name__, url_prefix="/users")


@user_bp.post("")
def create() -> ResponseReturnValue:
    user_id, name = payloads.identifier("id"), payloads.text("name")
    if not accounts.sign_up(user_id, name, payloads.text("password")):
        abort(409, "That id is taken")
    return {"id": user_id, "name": name}, 201, {"Location": url_for(".show", user_id=user_id)}


@user_bp.get("")
@require_session
def index() -> ResponseReturnValue:
    return {"users": accounts.profiles()}


@user_bp.get("/<user_id>")
def show(user_id: str) -> ResponseReturnValue:
    return accounts.profile(user_id) or abort(404, "No such user")


@dpl.route(memory=1024, timeout=29, description="Exports every user as CSV")
@user_bp.post("/export")
@require_session
def export_users() -> ResponseReturnValue:
    return Response(accounts.as_csv(), mimetype="text/csv")
