"""Tenants. Their table is this feature's own."""

import deployless as dpl
from flask import Blueprint, abort, g, url_for
from flask.typing import ResponseReturnValue

from app.shared import payloads, storage
from app.shared.sessions import require_session
from app.shared.tables import sessions_table

tenants_table = dpl.DynamoDB("directory-tenants", point_in_time_recovery=True)

dpl.configure(description="Tenants", resources={"sessions": (sessions_table, "read")})

tenant_bp = Blueprint("tenants", __name__, url_prefix="/tenants")


@tenant_bp.post("")
@require_session
def create() -> ResponseReturnValue:
    tenant = {"id": payloads.identifier("id"), "name": payloads.text("name")}
    if not storage.insert(tenants_table, {**tenant, "owner": g.session["user"]}):
        abort(409, "That id is taken")
    return tenant, 201, {"Location": url_for(".show", tenant_id=tenant["id"])}


@tenant_bp.get("/<tenant_id>")
def show(tenant_id: str) -> ResponseReturnValue:
    tenant = storage.find(tenants_table, id=tenant_id) or abort(404, "No such tenant")
    # The user feature's code is not in this function, yet its URLs can be built.
    return {**tenant, "owner": url_for("users.show", user_id=tenant["owner"])}
