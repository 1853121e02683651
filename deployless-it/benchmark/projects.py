"""Generates Flask projects of a given size that both deployless and the Python tool can build."""

import random
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from string import Template
from xml.etree import ElementTree

PARTS = Path(__file__).parent / "parts"
EXAMPLE = Path(__file__).parents[1] / "example"
RUNTIME = f"python{sys.version_info.major}.{sys.version_info.minor}"
NOUNS = [
    *("order", "invoice", "parcel", "ticket", "review", "coupon", "refund", "booking", "course"),
    *("device", "report", "budget", "vendor", "policy", "survey", "permit", "recipe", "ledger"),
]
FIELDS = ["status", "region", "owner", "channel", "currency", "priority", "category", "source"]
LINES_PER_MODULE = 220
# A stack holds 500 resources and a function takes four, so not every feature can have a table.
FEATURES_PER_TABLE = 4


@dataclass(frozen=True)
class Size:
    features: int
    routes: int
    lines: int


def feature_name(number: int) -> str:
    return f"{NOUNS[number % len(NOUNS)]}{number // len(NOUNS) + 1}"


def generate(root: Path, size: Size, requirements: list[str]) -> None:
    """Writes a project with one factory, shared code, and features of equal size."""
    shutil.rmtree(root, ignore_errors=True)
    names = [feature_name(number) for number in range(size.features)]
    files = {
        "deployless.yaml": f"name: bench\nstage: dev\nglobals:\n  runtime: {RUNTIME}\n",
        "requirements.txt": "".join(f"{line}\n" for line in requirements),
        "app/__init__.py": _part(
            "factory",
            imports="\n".join(f"from app.features.{n}.routes import {n}_bp" for n in names),
            registrations="\n".join(f"    app.register_blueprint({n}_bp)" for n in names),
        ),
        "app/features/__init__.py": "",
        "app/shared/__init__.py": "",
        "app/shared/support.py": _part("support"),
    }
    for number, name in enumerate(names):
        for file, text in _feature(number, name, size).items():
            files[f"app/features/{name}/{file}"] = text
    for path, text in files.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(text, encoding="utf-8")
    add_maven_files(root)


def add_maven_files(root: Path, empty: bool = False) -> None:
    """Adds the example's pom and JVM flags; an empty pom has no plugin and no packaging."""
    shutil.copytree(EXAMPLE / ".mvn", root / ".mvn", dirs_exist_ok=True)
    pom = ElementTree.parse(EXAMPLE / "pom.xml")
    project = pom.getroot()
    for element in list(project) if empty else []:
        if element.tag.endswith("}build"):
            project.remove(element)
        elif element.tag.endswith("}packaging"):
            element.text = "pom"
    ElementTree.register_namespace("", project.tag[1:].partition("}")[0])
    pom.write(root / "pom.xml")


def _feature(number: int, name: str, size: Size) -> dict[str, str]:
    chance = random.Random(number)
    count = max(1, size.lines // size.features // LINES_PER_MODULE)
    modules = [f"service{n}" for n in range(count)]
    has_table = number % FEATURES_PER_TABLE == 0
    routes = _part(
        "routes",
        name=name,
        modules=", ".join(modules),
        table=f'{name}_table = dpl.DynamoDB("{name}-table", pk="id")' if has_table else "",
    )
    for n in range(size.routes // size.features - 1):
        method = ("GET", "POST", "PUT")[n % 3]
        values = {"module": modules[n % count], "field": chance.choice(FIELDS)}
        routes += _part("view", name=name, n=n, group=n // 3, method=method, **values)
    files = {"__init__.py": "", "routes.py": routes}
    budget = size.lines // size.features - routes.count("\n")
    for index, module in enumerate(modules):
        text = _part("service_head", name=name)
        block = 0
        while block == 0 or text.count("\n") + 20 < budget / (count - index):
            first, second = chance.sample(FIELDS, 2)
            kind = ("model", "rules", "queries")[block % 3]
            limit = chance.randrange(10, 900)
            text += _part(kind, name=name, n=block, first=first, second=second, limit=limit)
            block += 1
        budget -= text.count("\n")
        files[f"{module}.py"] = text
    return files


def _part(file: str, **values: object) -> str:
    return Template((PARTS / f"{file}.txt").read_text(encoding="utf-8")).substitute(values)
