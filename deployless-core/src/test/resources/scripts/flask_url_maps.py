"""Prints the live URL map of the app `module:attribute` in each folder given, as JSON.

A map is a list of rules. For an app that does not start, it is the exception's text.
"""

import importlib
import inspect
import json
import multiprocessing
import os
import re
import sys
import warnings

import flask
from offline import stay_offline

SAMPLES = ["1", "1.5", "x", "a/b", "12345678-1234-5678-1234-567812345678"]


def sample(rule):
    """A path that the rule matches."""

    def value(variable):
        converter = rule._converters[variable[1]]
        choices = sorted(getattr(converter, "items", [])) + SAMPLES
        if not getattr(converter, "part_isolating", True):
            choices.insert(0, "a/b")
        return next((text for text in choices if re.fullmatch(converter.regex, text)), "1")

    return re.sub(r"<(?:\w+(?:\(.*?\))?:)?(\w+)>", value, rule.rule)


def url_map(folder):
    stay_offline(os.environ)
    os.chdir(folder)
    sys.path.insert(0, folder)
    warnings.simplefilter("ignore")
    module, name = sys.argv[1].split(":")
    try:
        app = getattr(importlib.import_module(module), name)
        app = app() if inspect.isfunction(app) else app
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    assert isinstance(app, flask.Flask)
    return [
        {
            "rule": rule.rule,
            "methods": sorted(rule.methods or ()),
            "endpoint": rule.endpoint,
            "strict": rule.strict_slashes,
            "greedy": sorted(
                n for n, c in rule._converters.items() if not getattr(c, "part_isolating", True)
            ),
            "sample": sample(rule),
        }
        for rule in app.url_map.iter_rules()
    ]


report = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool, report:
    json.dump(pool.map(url_map, sys.argv[2:], chunksize=1), report)
