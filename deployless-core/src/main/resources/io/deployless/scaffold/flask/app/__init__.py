"""Every function calls create_app(), so what is set up here holds for all features."""

from flask import Flask

from app.features.hello.routes import hello_bp


def create_app() -> Flask:
    app = Flask(__name__)
    app.register_blueprint(hello_bp)
    return app
