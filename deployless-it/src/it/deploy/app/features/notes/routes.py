import deployless as dpl
from flask import Blueprint

notes = dpl.DynamoDB("notes", pk="id")
drafts = dpl.DynamoDB("drafts", pk="id")

bp = Blueprint("notes", __name__)


@bp.get("/notes")
def index():
    return "first"
