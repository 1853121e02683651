"""Reads encrypted parameters into the environment, with the botocore that Lambda provides."""

import os

import botocore.session

_NAMES_PER_CALL = 10


def load(setting: str) -> None:
    """Sets the variables of a list such as ``NAME=/path,OTHER=/path:3``."""
    paths = dict(item.split("=", 1) for item in setting.split(","))
    wanted = list(dict.fromkeys(paths.values()))
    client = botocore.session.get_session().create_client("ssm")
    found = []
    for first in range(0, len(wanted), _NAMES_PER_CALL):
        names = wanted[first : first + _NAMES_PER_CALL]
        found += client.get_parameters(Names=names, WithDecryption=True)["Parameters"]
    values: dict[str, str] = {}
    # A name without a version is left with the latest.
    for parameter in sorted(found, key=lambda parameter: parameter["Version"]):
        for name in (parameter["Name"], parameter.get("ARN")):
            values[name] = values[f"{name}:{parameter['Version']}"] = parameter["Value"]
    if missing := [path for path in wanted if path not in values]:
        raise RuntimeError(
            f"Parameter Store has no {', '.join(missing)}. Create the parameters, or for those of"
            " the env file run: mvn deployless:secrets-push"
        )
    os.environ.update({variable: values[path] for variable, path in paths.items()})
