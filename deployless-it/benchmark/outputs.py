"""Checks that deployless and its peers made the same thing from one project."""

import json
import re
import zipfile
from pathlib import Path
from typing import Any

import yaml


def _resources(template: Path, kind: str) -> dict[str, Any]:
    document = yaml.load(template.read_text(encoding="utf-8"), yaml.BaseLoader)
    return {
        name: resource["Properties"]
        for name, resource in document["Resources"].items()
        if resource["Type"] == kind
    }


def _shape(path: str) -> str:
    return re.sub(r"<[^>]*>|\{[^}]*\}", "*", path)


def _require(what: str, ours: object, theirs: object) -> None:
    if ours != theirs or not ours:
        raise SystemExit(f"The outputs differ in their {what}:\n{ours}\n{theirs}")


def same_build(ours: Path, theirs: Path) -> None:
    """The same functions, tables and routes, and the same code for each feature."""
    templates = ours / "target/template.yaml", theirs / "template.yaml"
    for kind in ("AWS::Serverless::Function", "AWS::DynamoDB::Table"):
        _require(kind, *(set(_resources(template, kind)) for template in templates))
    functions = _resources(templates[1], "AWS::Serverless::Function")
    _require(
        "routes",
        {
            (route["function"], method, _shape(route["rule"]))
            for route in json.loads((ours / "target/routes.json").read_text(encoding="utf-8"))
            for method in set(route["methods"]) - {"HEAD", "OPTIONS"}
            if route["endpoint"] != "static"
        },
        {
            (name, event["Properties"]["Method"].upper(), _shape(event["Properties"]["Path"]))
            for name, function in functions.items()
            for event in function["Events"].values()
            if event["Type"] == "Api"
        },
    )
    for feature in (ours / "app/features").glob("*/routes.py"):
        function = feature.parent.name.capitalize() + "Function"
        for file in feature.parent.glob("*.py"):
            path = file.relative_to(ours)
            copies = ours / "target/dist" / function / path, theirs / ".dist" / function / path
            _require(str(path), *(copy.read_bytes() + b"." for copy in copies))


def same_package(ours: Path, theirs: Path, requirements: list[str]) -> None:
    """Each function has its feature's present code, and the same release of each requirement."""
    template = ours / "target/package/template.yaml"
    layers = _resources(template, "AWS::Serverless::LayerVersion")
    shared = {
        name
        for layer in layers.values()
        for name in zipfile.ZipFile(template.parent / layer["ContentUri"]).namelist()
    }
    for function, properties in _resources(template, "AWS::Serverless::Function").items():
        mine = zipfile.ZipFile(template.parent / properties["CodeUri"])
        peers = zipfile.ZipFile(theirs / "zips" / f"{function}.zip")
        routes = f"app/features/{function.removesuffix('Function').lower()}/routes.py"
        _require(routes, mine.read(routes), peers.read(routes))
        _require(
            "requirements",
            _releases(shared | set(mine.namelist()), requirements),
            _releases(set(peers.namelist()), requirements),
        )


def _releases(names: set[str], requirements: list[str]) -> set[str]:
    folders = {part for name in names for part in name.split("/") if part.endswith(".dist-info")}
    return {folder for folder in folders if folder.partition("-")[0].lower() in requirements}
