"""Answer a question about the shipped deployless module, as JSON.

describe_module.py FOLDER imports|signatures|defaults|names CODE|value EXPRESSION
"""

import os
import sys

sys.path.insert(0, sys.argv[1])
before = set(sys.modules)
import deployless as dpl

imported = sorted(set(sys.modules) - before)

import inspect
import json


def signatures():
    found = []
    for name, member in vars(dpl).items():
        if name[0] != "_" and callable(member) and name not in ("Resource", "Reference", "Event"):
            assert member.__doc__, f"{name} is not documented"
            parameters = inspect.signature(member).parameters
            positional = [key for key, one in parameters.items() if one.kind != one.KEYWORD_ONLY]
            found.append({"name": name, "positional": positional, "parameters": list(parameters)})
    return found


def defaults():
    """Declare each kind of resource twice: plainly, and with every default written out."""
    lines = []
    for kind in dpl.Resource.__subclasses__():
        given = ["/shop/one", "text"] if kind is dpl.SSMParameter else ["one"]
        rest = list(inspect.signature(kind).parameters.values())[len(given) :]
        for extra in ([], [f"{one.name}={one.default!r}" for one in rest]):
            lines.append(f"dpl.{kind.__name__}({', '.join([*map(repr, given), *extra])})")
    return "\n".join(lines)


def names(code):
    scope = {"dpl": dpl}
    exec(code, scope)
    return [f"{resource.env_var}={resource.name}" for resource in scope["resources"]]


questions = {
    "imports": lambda: imported,
    "signatures": signatures,
    "defaults": defaults,
    "names": names,
    "value": lambda expression: eval(expression, {"dpl": dpl}),
}
print(json.dumps(questions[sys.argv[2]](*sys.argv[3:])))
