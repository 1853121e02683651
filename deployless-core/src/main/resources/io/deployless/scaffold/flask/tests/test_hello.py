from app import create_app


def test_greets_by_name() -> None:
    response = create_app().test_client().get("/hello?name=Lambda")
    assert response.json == {"message": "Hello, Lambda!"}
