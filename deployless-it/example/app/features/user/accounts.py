"""Users as they are stored."""

import csv
import io

from werkzeug.security import generate_password_hash

from app.shared import storage
from app.shared.tables import users_table

PUBLIC_FIELDS = ("id", "name")


def sign_up(user_id: str, name: str, password: str) -> bool:
    user = {"id": user_id, "name": name, "password": generate_password_hash(password)}
    return storage.insert(users_table, user)


def profile(user_id: str) -> storage.Item | None:
    user = storage.find(users_table, id=user_id)
    return _public(user) if user else None


def profiles() -> list[storage.Item]:
    return sorted(map(_public, storage.scan(users_table)), key=lambda user: user["id"])


def as_csv() -> str:
    out = io.StringIO()
    writer = csv.DictWriter(out, PUBLIC_FIELDS)
    writer.writeheader()
    writer.writerows(profiles())
    return out.getvalue()


def _public(user: storage.Item) -> storage.Item:
    return {field: user[field] for field in PUBLIC_FIELDS}
