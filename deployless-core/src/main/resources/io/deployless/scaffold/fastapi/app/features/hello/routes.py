"""A feature. Each folder in app/features becomes one Lambda function."""

import deployless as dpl
from fastapi import APIRouter

dpl.configure(description="Says hello")

router = APIRouter(prefix="/hello")


@router.get("")
def hello(name: str = "world") -> dict[str, str]:
    return {"message": f"Hello, {name}!"}
