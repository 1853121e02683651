"""Writes installed packages back into wheels, so that tests need no index: FOLDER NAME..."""

import sys
import zipfile
from importlib.metadata import distribution
from pathlib import Path

for name in sys.argv[2:]:
    package = distribution(name)
    lines = package.read_text("WHEEL").splitlines()
    tags = [line.split()[1].split("-") for line in lines if line.startswith("Tag:")]
    tag = "-".join(".".join(sorted(set(part))) for part in zip(*tags, strict=True))
    files = [file for file in package.files if file.parts[0] != ".." and file.suffix != ".pyc"]
    with zipfile.ZipFile(Path(sys.argv[1], f"{name}-{package.version}-{tag}.whl"), "w") as wheel:
        for file in files:
            if file.name == "RECORD":
                wheel.writestr(str(file), "".join(f"{each},,\n" for each in files))
            else:
                wheel.write(file.locate(), str(file))
