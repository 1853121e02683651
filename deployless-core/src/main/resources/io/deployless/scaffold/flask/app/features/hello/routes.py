"""A feature. Each folder in app/features becomes one Lambda function."""

import deployless as dpl
from flask import Blueprint, request

dpl.configure(description="Says hello")

hello_bp = Blueprint("hello", __name__, url_prefix="/hello")


@hello_bp.get("")
def hello() -> dict[str, str]:
    return {"message": f"Hello, {request.args.get('name', 'world')}!"}
