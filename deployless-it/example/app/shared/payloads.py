"""Reads the fields of a JSON request."""

import re

from flask import abort, request


def text(field: str) -> str:
    body = request.get_json()
    value = body.get(field) if isinstance(body, dict) else None
    if not isinstance(value, str) or not 0 < len(value) <= 200:
        abort(400, f"'{field}' must be a text of 1 to 200 characters")
    return value


def identifier(field: str) -> str:
    value = text(field)
    if not re.fullmatch(r"[a-z0-9-]+", value):
        abort(400, f"'{field}' may hold only a-z, 0-9 and -")
    return value
