"""Does CloudFormation's part: provides the resources and resolves the references to them."""

import re
from collections.abc import Iterator
from typing import Any

from botocore.exceptions import ClientError

from .accounts import Account, Attributes, Properties

_DATA = (
    "AWS::DynamoDB::Table", "AWS::S3::Bucket", "AWS::SQS::Queue", "AWS::KMS::Key",
    "AWS::SSM::Parameter",
)  # fmt: skip
_FUNCTION = "AWS::Serverless::Function"
_PLACEHOLDER = re.compile(r"\$\{([^}]*)\}")
_DYNAMIC_REFERENCE = re.compile(r"\{\{resolve:ssm:([^:}]+)(?::\d+)?\}\}")


class Unresolved(Exception):
    """A reference to something that only a deployed stack has."""


class Template:
    """`local.Cloud` describes the request."""

    def __init__(self, request: dict[str, Any], account: Account) -> None:
        self._request = request
        self._resources: dict[str, Any] = request["resources"]
        self._account = account
        self._attributes: dict[str, Attributes] = {}
        for name, resource in self._resources.items():
            if resource["Type"] in _DATA:
                self.attributes(name)

    def of_type(self, kind: str) -> Iterator[tuple[str, Properties]]:
        for name, resource in self._resources.items():
            if resource["Type"] == kind:
                yield name, resource["Properties"]

    def variables(self) -> dict[str, dict[str, str]]:
        """By function."""
        found: dict[str, dict[str, str]] = {}
        for function, properties in self.of_type(_FUNCTION):
            own = properties.get("Environment", {}).get("Variables", {})
            found[function] = values = {}
            for name, value in (self._request["globals"] | own).items():
                try:
                    values[name] = self._variable(name, value)
                except Unresolved as missing:
                    self._account.note(f"{name} is not set, since {missing} has no value here")
        return found

    def attributes(self, name: str) -> Attributes:
        if name not in self._attributes:
            self._attributes[name] = self._provide(name)
        return self._attributes[name]

    def resolve(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self.resolve(item) for item in value]
        if not isinstance(value, dict):
            return value
        match list(value.items()):
            case [("Ref", str(name))] | [("Fn::GetAtt", str(name))]:
                return self._reference(name)
            case [("Fn::GetAtt", [str(name), str(attribute)])]:
                return self._reference(f"{name}.{attribute}")
            case [("Fn::Sub", str(text))]:
                return self._substitute(text, {})
            case [("Fn::Sub", [str(text), dict(names)])]:
                return self._substitute(text, names)
            case [("Fn::Join", [str(separator), list(items)])]:
                return separator.join(map(str, self.resolve(items)))
            case [(str(function), _)] if function.startswith("Fn::"):
                raise Unresolved(function)
        return {key: self.resolve(item) for key, item in value.items()}

    def _provide(self, name: str) -> Attributes:
        resource = self._resources.get(name, {"Type": ""})
        account = self._account
        if resource["Type"] == _FUNCTION:
            arn = f"arn:aws:lambda:{account.region}:{account.number()}:function:{name}"
            return {"Ref": name, "Arn": arn, "Alias": arn}
        if resource["Type"] not in _DATA:
            return {}
        properties = dict(resource["Properties"])
        for unused in ("NotificationConfiguration", "KeyPolicy", "Tags"):
            properties.pop(unused, None)
        for _, alias in self.of_type("AWS::KMS::Alias"):
            if alias["TargetKeyId"] == {"Ref": name}:
                properties["KeyId"] = alias["AliasName"]
        try:
            return account.provide(name, resource["Type"], self.resolve(properties))
        except (Unresolved, ClientError) as error:
            account.note(f"{name} could not be provided: {error}")
            return {}

    def _variable(self, name: str, value: Any) -> str:
        if name in self._request["existing"]:
            return self._reference(self._request["existing"][name])
        text = str(self.resolve(value))
        if name == "DEPLOYLESS_SECRETS":
            # The function loads these itself. Only the latest version of each is at hand.
            paths = dict(item.partition(":")[0].split("=", 1) for item in text.split(","))
            for variable, path in paths.items():
                self._parameter(variable, path)
            return ",".join(f"{variable}={path}" for variable, path in paths.items())
        return _DYNAMIC_REFERENCE.sub(lambda found: self._parameter(name, found[1]), text)

    def _parameter(self, variable: str, path: str) -> str:
        try:
            return self._account.parameter(variable, path, self._request["given"].get(path))
        except ClientError:
            raise Unresolved(path) from None

    def _reference(self, reference: str) -> str:
        name, _, attribute = reference.partition(".")
        if name == "AWS::AccountId":
            return self._account.number()
        pseudo = {
            "AWS::Region": self._account.region,
            "AWS::Partition": "aws",
            "AWS::URLSuffix": "amazonaws.com",
            "AWS::StackName": self._request["name"],
        }
        value = pseudo.get(name) or self.attributes(name).get(attribute or "Ref")
        if not value:
            raise Unresolved(reference)
        return str(value)

    def _substitute(self, text: str, names: dict[str, Any]) -> str:
        def replace(found: re.Match[str]) -> str:
            name = found[1]
            if name.startswith("!"):
                return "${" + name[1:] + "}"
            return str(self.resolve(names[name])) if name in names else self._reference(name)

        return _PLACEHOLDER.sub(replace, text)
