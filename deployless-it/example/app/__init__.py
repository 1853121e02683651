"""A directory of users and the tenants that they belong to."""

from flask import Flask

from app.shared.errors import register_error_handlers


def create_app() -> Flask:
    from app.features.auth.routes import auth_bp
    from app.features.tenant.routes import tenant_bp
    from app.features.user.routes import user_bp

    app = Flask(__name__)
    register_error_handlers(app)
    app.register_blueprint(auth_bp, url_prefix="/auth")
    app.register_blueprint(tenant_bp)
    app.register_blueprint(user_bp)
    return app
