"""Runs one bundle as Lambda's runtime does.

    worker FRAMEWORK [FOLDER_OF_PACKAGES...]

It starts before it is needed, and imports the slow libraries while it waits to be given a function.
"""

import contextlib
import decimal
import faulthandler
import json
import logging
import os
import signal
import site
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from importlib import import_module, machinery
from pathlib import Path
from types import CodeType, TracebackType
from typing import Any

from .channel import Channel

Handler = Callable[[Any, Any], Any]


class Context:
    """The second argument of a handler."""

    function_version = "$LATEST"
    identity = None
    client_context = None

    def __init__(self, request_id: str, timeout: int) -> None:
        self.aws_request_id = request_id
        self.function_name = name = os.environ["AWS_LAMBDA_FUNCTION_NAME"]
        self.memory_limit_in_mb = os.environ["AWS_LAMBDA_FUNCTION_MEMORY_SIZE"]
        self.log_group_name = f"/aws/lambda/{name}"
        self.log_stream_name = "local"
        region = os.environ["AWS_REGION"]
        self.invoked_function_arn = f"arn:aws:lambda:{region}:123456789012:function:{name}"
        self._deadline = time.monotonic() + timeout

    def get_remaining_time_in_millis(self) -> int:
        return max(0, int((self._deadline - time.monotonic()) * 1000))


def main(framework: str, *packages: str) -> None:
    channel = Channel()
    sys.path[:] = [*packages, *sys.path[1:]]
    site.setquit()
    for library in (framework, "boto3"):
        if not channel.has_message():
            # The function meets any failure again, if it needs the library.
            with contextlib.suppress(Exception):
                import_module(library)
    function = channel.receive()
    try:
        handler = _load(function)
    except BaseException as error:
        channel.send(_failure(error, function["folder"]))
        channel.receive()
        return
    channel.send({})
    while True:
        call = channel.receive()
        timeout = function["timeout"]
        try:
            with _limited_to(timeout):
                result = handler(call["event"], Context(call["id"], timeout))
            answer = {"result": json.dumps(result, default=_number, allow_nan=False)}
        except Exception as error:
            answer = _failure(error, function["folder"])
        channel.send(answer)


@contextlib.contextmanager
def _limited_to(seconds: int) -> Iterator[None]:
    """Shows where a function is when its time is up. The server then ends it.

    The alarm is for native code that holds the interpreter's lock after the server has gone.
    """
    faulthandler.dump_traceback_later(seconds, file=2)
    if sys.platform != "win32":
        signal.alarm(seconds + 5)
    try:
        yield
    finally:
        faulthandler.cancel_dump_traceback_later()
        if sys.platform != "win32":
            signal.alarm(0)


def _load(function: dict[str, Any]) -> Handler:
    folder = function["folder"]
    os.environ.update(function["variables"])
    if sys.platform != "win32":
        time.tzset()
    os.chdir(folder)
    # Lambda too gives the root logger a handler before it loads the function.
    logging.basicConfig(format="%(levelname)s %(message)s")
    _forget_modules_that_are_in(folder)
    _compile_under_source_names(folder, function["sources"])
    sys.path.insert(0, folder)
    _redirect_old_botocore()
    handler: Handler = import_module("bootstrap").handler
    return handler


def _forget_modules_that_are_in(folder: str) -> None:
    """A module of the bundle hides a library of the same name, though that was imported early."""
    own = {
        name.removesuffix(".py")
        for name in os.listdir(folder)
        if name.endswith(".py") or os.path.isfile(os.path.join(folder, name, "__init__.py"))
    }
    for name in list(sys.modules):
        if name.partition(".")[0] in own:
            del sys.modules[name]


def _compile_under_source_names(folder: str, sources: list[str]) -> None:
    """Makes tracebacks name the files that the user edits, and keeps bytecode out of the bundle."""

    class Loader(machinery.SourceFileLoader):
        def get_code(self, fullname: str) -> CodeType:
            relative = os.path.relpath(self.path, folder)
            originals = (os.path.join(source, relative) for source in sources)
            name = next(filter(os.path.isfile, originals), self.path)
            return compile(self.get_data(self.path), name, "exec", dont_inherit=True)

    def finder(path: str) -> machinery.FileFinder:
        if not (
            os.path.join(path, "").startswith(os.path.join(folder, "")) and os.path.isdir(path)
        ):
            raise ImportError(path)
        return machinery.FileFinder(
            path,
            (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
            (Loader, machinery.SOURCE_SUFFIXES),
        )

    sys.path_hooks.insert(0, finder)


def _redirect_old_botocore() -> None:
    """Before 1.31 it ignores AWS_ENDPOINT_URL, and would send the app's calls to AWS."""
    endpoint = os.environ.get("AWS_ENDPOINT_URL")
    found = machinery.PathFinder.find_spec("botocore")
    if not endpoint or found is None or found.origin is None:
        return
    settings = Path(found.origin).with_name("configprovider.py")
    if settings.exists() and b"AWS_ENDPOINT_URL" in settings.read_bytes():
        return
    session = import_module("botocore.session").Session
    create = session.create_client

    def create_local(*arguments: Any, endpoint_url: str | None = None, **keywords: Any) -> Any:
        return create(*arguments, endpoint_url=endpoint_url or endpoint, **keywords)

    session.create_client = create_local


def _number(value: object) -> float:
    """Lambda lets a result hold the decimals that DynamoDB returns."""
    if isinstance(value, decimal.Decimal):
        return int(value) if value == value.to_integral_value() else float(value)
    raise TypeError(f"Unable to marshal response: {type(value).__name__} is not JSON serializable")


def _failure(error: BaseException, folder: str) -> dict[str, Any]:
    frames = _from_first_own_frame(error.__traceback__, folder) or error.__traceback__
    traceback.print_exception(type(error), error, frames)
    return {"errorType": type(error).__name__, "errorMessage": str(error)}


def _from_first_own_frame(frames: TracebackType | None, folder: str) -> TracebackType | None:
    ours = (folder, os.path.dirname(__file__), os.path.dirname(machinery.__file__), "<frozen ")
    while frames is not None and frames.tb_frame.f_code.co_filename.startswith(ours):
        frames = frames.tb_next
    return frames


if __name__ == "__main__":
    main(*sys.argv[1:])
