from fastapi.testclient import TestClient

from app import create_app


def test_greets_by_name() -> None:
    response = TestClient(create_app()).get("/hello?name=Lambda")
    assert response.json() == {"message": "Hello, Lambda!"}
