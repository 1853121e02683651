"""The build backend of the tests' source distributions: it hands over the wheel that they hold."""

import shutil
from pathlib import Path


def build_wheel(wheel_directory, config_settings=None, metadata_directory=None):
    wheels = list(Path().glob("*.whl"))
    if not wheels:
        raise SystemExit("no C compiler was found")
    shutil.copy(wheels[0], wheel_directory)
    return wheels[0].name
