"""The measurements. Each yields rows: the work, our cost, the other side's, and the ratio."""

import http.client
import itertools
import os
import re
import shutil
import socket
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import outputs
from projects import EXAMPLE, Size, add_maven_files, feature_name, generate
from timing import Command, Cost, in_turn, run

Row = tuple[str, str, str, str]

PEERS = Path(sys.executable).parent
MAVEN = ["mvn", "--batch-mode"]
ORIGINAL_BUILD: Command = [PEERS / "deployless", "build"]
SAM_BUILD: Command = [PEERS / "sam", "build", "--cached", "--parallel"]
ZIP: Command = [
    sys.executable,
    "-c",
    "import pathlib, shutil\n"
    "for folder in pathlib.Path('.aws-sam/build').glob('*Function'):\n"
    "    shutil.make_archive(f'zips/{folder.name}', 'zip', folder)",
]
USUAL = Size(features=100, routes=1000, lines=100_000)
MEDIUM = Size(features=20, routes=200, lines=20_000)
REQUIREMENTS = ["flask", "pydantic", "requests"]
_versions = itertools.count(1)


def _fresh(folder: Path, *commands: Command, **variables: str) -> Callable[[], Cost]:
    """Runs commands as on a fresh checkout."""

    def side() -> Cost:
        for name in ("target", ".dist", ".aws-sam", "zips"):
            shutil.rmtree(folder / name, ignore_errors=True)
        for cache in list(folder.glob("app/**/__pycache__")):
            shutil.rmtree(cache)
        (folder / "template.yaml").unlink(missing_ok=True)
        return run(folder, *commands, **variables)

    return side


def _our_build(folder: Path, **variables: str) -> Callable[[], Cost]:
    return _fresh(folder, [*MAVEN, "deployless:build"], **variables)


def _faster(work: str, ours: Cost, theirs: Cost) -> Row:
    return work, str(ours), str(theirs), f"{theirs.seconds / ours.seconds:.2f} times as fast"


def _edit(*projects: Path) -> str:
    """Changes one line of one feature, and returns what its route then answers."""
    version = f'"v{next(_versions)}"'
    for project in projects:
        file = project / "app/features" / feature_name(1) / "routes.py"
        file.write_text(re.sub(r'"v\d+"', version, file.read_text()))
    return version


def build(work: Path, rounds: int) -> Iterator[Row]:
    ours, theirs = work / "ours", work / "theirs"
    for folder in (ours, theirs):
        generate(folder, USUAL, ["flask"])
    costs = in_turn(rounds, _our_build(ours), _fresh(theirs, ORIGINAL_BUILD))
    outputs.same_build(ours, theirs)
    yield _faster("Build 100 features, against `deployless build`", *costs)


def example(work: Path, rounds: int) -> Iterator[Row]:
    ours, theirs, empty = work / "ours", work / "theirs", work / "empty"
    for folder in (ours, theirs):
        shutil.copytree(EXAMPLE, folder)
    add_maven_files(empty, empty=True)
    mine, maven, original = in_turn(
        rounds,
        _our_build(ours),
        _fresh(empty, [*MAVEN, "validate"]),
        _fresh(theirs, ORIGINAL_BUILD),
    )
    for name, other in (("Maven on an empty pom", maven), ("`deployless build`", original)):
        ratio = f"{mine.seconds / other.seconds:.2f} times the time"
        yield f"Build the example, against {name}", str(mine), str(other), ratio


def package(work: Path, rounds: int) -> Iterator[Row]:
    ours, theirs, spare = work / "ours", work / "theirs", work / "empty-cache"
    for folder in (ours, theirs):
        generate(folder, MEDIUM, REQUIREMENTS)
    maven = [*MAVEN, "package"]
    peer = ORIGINAL_BUILD, SAM_BUILD, ZIP

    def with_empty_cache() -> Cost:
        shutil.rmtree(spare, ignore_errors=True)
        return _fresh(ours, maven, DEPLOYLESS_CACHE_DIR=str(spare))()

    def edited() -> Cost:
        _edit(ours, theirs)
        return run(ours, maven)

    cold, warm, other = in_turn(
        rounds, with_empty_cache, _fresh(ours, maven), _fresh(theirs, *peer)
    )
    outputs.same_package(ours, theirs, REQUIREMENTS)
    yield _faster("Package 20 features, against `deployless build`, `sam build`, zip", warm, other)
    yield _faster("The same, with our own cache empty", cold, other)
    costs = in_turn(rounds, edited, lambda: run(theirs, *peer))
    outputs.same_package(ours, theirs, REQUIREMENTS)
    yield _faster("The same, after a one-line edit", *costs)
    mine, peers = (
        sum(file.stat().st_size for file in folder.rglob("*.zip")) / 1e6
        for folder in (ours / "target/package", theirs / "zips")
    )
    yield "Bytes to upload", f"{mine:.1f} MB", f"{peers:.1f} MB", f"{peers / mine:.1f} times fewer"


def serve(work: Path, rounds: int) -> Iterator[Row]:
    generate(work, MEDIUM, REQUIREMENTS)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [*MAVEN, "deployless:serve", f"-Ddeployless.port={port}"]
    with open(work.parent / "serve.log", "wb") as log:
        server = subprocess.Popen(command, cwd=work, stdout=log, stderr=log)

    def wait_for(answer: str) -> float:
        start = time.perf_counter()
        while server.poll() is None:
            connection = http.client.HTTPConnection("127.0.0.1", port)
            try:
                connection.request("GET", f"/{feature_name(1)}/version")
                if answer in connection.getresponse().read().decode():
                    return time.perf_counter() - start
            except ConnectionError:
                time.sleep(0.2)
            finally:
                connection.close()
            time.sleep(0.02)
        raise SystemExit(f"serve ended: see {log.name}")

    try:
        wait_for('"v0"')
        times = []
        for _ in range(2 * rounds + 1):
            time.sleep(2)
            times.append(wait_for(_edit(work)))
    finally:
        server.terminate()
        server.wait()
    result = f"{statistics.median(times):.2f} s, at most {max(times):.2f} s"
    yield "Save to new answer under `serve`, 20 features", result, "", ""


def scale(work: Path, rounds: int) -> Iterator[Row]:
    sizes = {
        "usual": USUAL,
        "lines": Size(USUAL.features, USUAL.routes, 10 * USUAL.lines),
        "routes": Size(USUAL.features, 10 * USUAL.routes, 2 * USUAL.lines),
    }
    for name, size in sizes.items():
        generate(work / name, size, ["flask"])
    heap = os.environ.get("MAVEN_OPTS", "") + " -Xmx1g"
    usual, *larger = in_turn(rounds, *(_our_build(work / name, MAVEN_OPTS=heap) for name in sizes))
    for name, cost in zip(("lines", "routes"), larger, strict=True):
        ratio = (
            f"{cost.seconds / usual.seconds:.1f} times the time,"
            f" {cost.megabytes / usual.megabytes:.1f} times the memory"
        )
        yield (
            f"Ten times the {name} in a 1 GB heap, against the usual",
            str(cost),
            str(usual),
            ratio,
        )
