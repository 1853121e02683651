"""Makes the modules of other features importable although their code is absent.

Importing a stand-in repeats what the real module does to routing. So the app's factory runs
unchanged, and the function knows every rule, for `url_for` and for 404 and 405 answers.
"""

import os
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, NoReturn

from .data import ROOT, resolve

Step = list[Any]


def absent_view(**_values: Any) -> NoReturn:
    """The view of every Flask rule that a stand-in adds."""
    from werkzeug.exceptions import NotFound

    raise NotFound()


def absent_endpoint() -> None:
    """The endpoint of every FastAPI route that a stand-in adds."""
    from starlette.exceptions import HTTPException

    raise HTTPException(status_code=404)


class StandIns:
    """The finder and loader of absent modules."""

    def __init__(self, modules: list[tuple[str, bool, list[Step]]]) -> None:
        self._modules = {name: (is_package, steps) for name, is_package, steps in modules}
        for name in list(self._modules):
            # A package without `__init__.py` has no stand-in, and may have no folder here.
            while (name := name.rpartition(".")[0]) and name not in self._modules:
                if os.path.isdir(_location(name)):
                    break
                self._modules[name] = (True, [])

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self._modules:
            return None
        # Inheriting from `importlib.abc.Loader` would add its imports to the cold start.
        loader: Any = self
        spec = ModuleSpec(name, loader, origin=self.get_filename(name))
        spec.has_location = True
        if self._modules[name][0]:
            spec.submodule_search_locations = [_location(name)]
        return spec

    def get_filename(self, name: str) -> str:
        """Where the real module would be. Flask finds a blueprint's folders from it."""
        if self._modules[name][0]:
            return os.path.join(_location(name), "__init__.py")
        return _location(name) + ".py"

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = _explain_absence(module.__name__)
        for kind, *arguments in self._modules[module.__name__][1]:
            _STEPS[kind](module, *arguments)


def _location(name: str) -> str:
    return os.path.join(ROOT, *name.split("."))


def _explain_absence(module: str) -> Callable[[str], NoReturn]:
    def missing(name: str) -> NoReturn:
        raise AttributeError(
            f"module {module!r} has no attribute {name!r} in this function: the module belongs to"
            " another feature, and only its routes are here. Import the name with a plain"
            " `from ... import` statement, or move it to shared code"
        )

    return missing


def _import(_module: ModuleType, name: str) -> None:
    import_module(name)


def _bind(module: ModuleType, name: str, source: str) -> None:
    setattr(module, name, resolve(source))


def _create(module: ModuleType, name: str, framework: str, keywords: dict[str, Any]) -> None:
    if framework == "flask":
        from flask import Blueprint

        setattr(module, name, Blueprint(**{"import_name": module.__name__, **keywords}))
    else:
        from fastapi import APIRouter

        setattr(module, name, APIRouter(**keywords))


def _add_rule(
    _module: ModuleType, target: str, rule: str, endpoint: str, keywords: dict[str, Any]
) -> None:
    group = resolve(target)
    if hasattr(group, "add_url_rule"):
        group.add_url_rule(rule, endpoint, absent_view, **keywords)
    else:
        group.add_api_route(rule, absent_endpoint, **{"name": endpoint, **keywords})


def _nest(_module: ModuleType, parent: str, child: str, keywords: dict[str, Any]) -> None:
    group = resolve(parent)
    register = getattr(group, "register_blueprint", None) or group.include_router
    register(resolve(child), **keywords)


_STEPS: dict[str, Callable[..., None]] = {
    "import": _import,
    "bind": _bind,
    "create": _create,
    "rule": _add_rule,
    "nest": _nest,
}
