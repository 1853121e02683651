"""Measures deployless beside the Python tool that it replaces, and beside the SAM CLI.

Install the plugin first. The peers are installed by name, into an environment of their own.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
PEERS = HERE.parent / "target" / "benchmark-peers"
PACKAGES = ["deployless==0.1.5", "aws-sam-cli", "apig-wsgi", "flask", "boto3", "pyyaml"]
TIMED = ["build", "example", "package", "serve", "scale"]
SCRIPTS = ["adapter", "cold_start"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"some of {', '.join(TIMED + SCRIPTS)}")
    parser.add_argument("--rounds", type=int, default=5, help="timed runs of each side")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - {*TIMED, *SCRIPTS}:
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    if Path(sys.prefix).resolve() != PEERS.resolve():
        restart_with_peers()
    with tempfile.TemporaryDirectory(prefix="deployless-benchmark-") as work:
        measure(arguments.cases or TIMED + SCRIPTS, Path(work), arguments.rounds)


def restart_with_peers() -> None:
    python = PEERS / "bin" / "python"
    if not (PEERS / "bin" / "sam").exists():
        venv.create(PEERS, clear=True, with_pip=True, symlinks=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PACKAGES], check=True)
    os.execv(python, [str(python), *sys.argv])


def measure(names: list[str], work: Path, rounds: int) -> None:
    import cases

    os.environ.update(
        PATH=f"{PEERS / 'bin'}{os.pathsep}{os.environ['PATH']}",
        DEPLOYLESS_CACHE_DIR=str(work / "cache"),
        SAM_CLI_TELEMETRY="0",
        AWS_EC2_METADATA_DISABLED="true",
        AWS_DEFAULT_REGION="us-east-1",
    )
    subprocess.run(["mvn", "--batch-mode", "--version"], check=True)
    subprocess.run(["sam", "--version"], check=True)
    installer = "uv" if shutil.which("uv") else "pip"
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, {installer}\n")
    print("| Work | deployless | Against | Ratio |\n|---|---|---|---|", flush=True)
    for name in (name for name in names if name in TIMED):
        for row in getattr(cases, name)(work / name, rounds):
            print("|", " | ".join(row), "|", flush=True)
    for name in (name for name in names if name in SCRIPTS):
        print(flush=True)
        subprocess.run([sys.executable, HERE / f"{name}.py"], check=True)


if __name__ == "__main__":
    main()
