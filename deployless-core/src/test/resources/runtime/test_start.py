"""Cold starts of whole bundles, each in a process of its own."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import _deployless
import pytest

RUNTIME = Path(_deployless.__file__).parent.parent


@pytest.fixture
def run(tmp_path):
    """Starts a bundle with one module of the user's, and gives the finished process."""
    shutil.copytree(RUNTIME, tmp_path, dirs_exist_ok=True)
    (tmp_path / "_deployless" / "routes.json").write_text('{"routes": [], "hidden": []}')

    def started(source, function, then):
        (tmp_path / "work.py").write_text(source)
        data = json.dumps({"function": "F", **function})
        (tmp_path / "_deployless" / "function.json").write_text(data)
        return subprocess.run(
            [sys.executable, "-c", f"import sys; from bootstrap import handler; {then}"],
            cwd=tmp_path,
            env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
            capture_output=True,
            text=True,
        )

    return started


def test_a_batchs_failures_are_returned_and_no_web_code_is_loaded(run):
    source = (
        "def consume(event, context):\n"
        "    return {'batchItemFailures': [{'itemIdentifier': r} for r in event['Records']]}"
    )
    heavy = "{'flask', 'asyncio', 'botocore', '_deployless.proxy'}"
    then = f"print(handler({{'Records': ['m1']}}, None), {heavy} & set(sys.modules))"
    printed = run(source, {"handler": "work:consume"}, then).stdout
    assert printed == "{'batchItemFailures': [{'itemIdentifier': 'm1'}]} set()\n"


def test_the_calls_of_an_async_handler_share_one_loop(run):
    source = "import asyncio\nasync def job(event, context):\n    return asyncio.get_running_loop()"
    then = "print(handler({}, None) is handler({}, None))"
    assert run(source, {"handler": "work:job"}, then).stdout == "True\n"


@pytest.mark.parametrize(
    ("body", "error"),
    [("import missing", "No module named 'missing'"), ("return None", "gave a NoneType")],
)
def test_a_factory_that_fails_has_no_fallback(run, body, error):
    entry = {"factory": "work:create_app", "arguments": [], "keywords": {}, "adopted": []}
    web = {"framework": "flask", "entry": entry, "operations": {}}
    web.update(base_path="", cors=None, listing_path=None)
    process = run(f"def create_app():\n    {body}", {"web": web}, "print('started')")
    assert (process.returncode, process.stdout) == (1, "")
    assert error in process.stderr
