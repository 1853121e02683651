"""Every function calls create_app(), so what is set up here holds for all features."""

from fastapi import FastAPI

from app.features.hello.routes import router as hello_router


def create_app() -> FastAPI:
    app = FastAPI()
    app.include_router(hello_router)
    return app
