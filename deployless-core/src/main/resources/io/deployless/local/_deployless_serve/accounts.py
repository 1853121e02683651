"""Where the resources are: on the emulator, or in the user's AWS account."""

import json
import os
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import boto3
from botocore.exceptions import ClientError, NoRegionError

Properties = dict[str, Any]
# What Fn::GetAtt can ask of a resource, and its "Ref".
Attributes = dict[str, str]

_TABLE_SETTINGS = (
    "TableName", "BillingMode", "AttributeDefinitions", "KeySchema", "GlobalSecondaryIndexes",
    "ProvisionedThroughput",
)  # fmt: skip
_QUEUE_SETTINGS = (
    "VisibilityTimeout", "MessageRetentionPeriod", "ContentBasedDeduplication", "RedrivePolicy",
)  # fmt: skip


class Account(ABC):
    def __init__(self, endpoint: str | None) -> None:
        self._session = boto3.Session(region_name=os.environ.get("AWS_REGION"))
        if not self._session.region_name:
            raise NoRegionError
        self.region: str = self._session.region_name
        self.endpoint = endpoint
        self._clients: dict[str, Any] = {}
        self._lock = threading.Lock()
        self._notes: list[str] = []
        self._noted: set[str] = set()

    def client(self, service: str) -> Any:
        with self._lock:
            if service not in self._clients:
                self._clients[service] = self._session.client(service, endpoint_url=self.endpoint)
            return self._clients[service]

    def note(self, text: str) -> None:
        """Tells the user something, once."""
        if text not in self._noted:
            self._noted.add(text)
            self._notes.append(text)

    def take_notes(self) -> list[str]:
        notes, self._notes = self._notes, []
        return notes

    @abstractmethod
    def number(self) -> str:
        """The account's ID."""

    @abstractmethod
    def provide(self, name: str, kind: str, properties: Properties) -> Attributes:
        """Makes a resource of the template usable. One that cannot be has no attributes."""

    @abstractmethod
    def parameter(self, variable: str, path: str, given: str | None) -> str:
        """The value of a parameter that a variable stands for; `given` is the user's for it."""

    def _stored(self, path: str) -> str:
        found = self.client("ssm").get_parameter(Name=path, WithDecryption=True)
        return str(found["Parameter"]["Value"])

    def _describe(self, kind: str, properties: Properties) -> Attributes:
        if kind == "AWS::DynamoDB::Table":
            name = properties["TableName"]
            table = self.client("dynamodb").describe_table(TableName=name)["Table"]
            stream = table.get("LatestStreamArn", "")
            return {"Ref": name, "Arn": table["TableArn"], "StreamArn": stream}
        if kind == "AWS::S3::Bucket":
            name = properties["BucketName"]
            return {
                "Ref": name,
                "Arn": f"arn:aws:s3:::{name}",
                "DomainName": f"{name}.s3.amazonaws.com",
                "RegionalDomainName": f"{name}.s3.{self.region}.amazonaws.com",
            }
        if kind == "AWS::SQS::Queue":
            name = properties["QueueName"]
            url = self.client("sqs").get_queue_url(QueueName=name)["QueueUrl"]
            arn = f"arn:aws:sqs:{self.region}:{self.number()}:{name}"
            return {"Ref": url, "QueueUrl": url, "QueueName": name, "Arn": arn}
        if kind == "AWS::KMS::Key" and properties.get("KeyId"):
            key = self.client("kms").describe_key(KeyId=properties["KeyId"])["KeyMetadata"]
            return {"Ref": key["KeyId"], "KeyId": key["KeyId"], "Arn": key["Arn"]}
        if kind == "AWS::SSM::Parameter":
            return {"Ref": properties["Name"], **{k: properties[k] for k in ("Type", "Value")}}
        return {}


class RealAccount(Account):
    """It is only read."""

    def __init__(self) -> None:
        super().__init__(None)
        self._number = ""

    def number(self) -> str:
        self._number = self._number or self.client("sts").get_caller_identity()["Account"]
        return self._number

    def provide(self, name: str, kind: str, properties: Properties) -> Attributes:
        try:
            return self._describe(kind, properties)
        except ClientError as error:
            self.note(f"{name} was not found in AWS, so deploy this stage first. {error}")
            return {}

    def parameter(self, variable: str, path: str, given: str | None) -> str:
        return self._stored(path) if given is None else given


class LocalAccount(Account):
    """Resources keep their data from one build to the next."""

    def __init__(self, endpoint: str) -> None:
        super().__init__(endpoint)
        self._made: dict[tuple[str, str], Properties] = {}
        self._keys: dict[tuple[str, str, str], str] = {}
        self._given: dict[str, str] = {}

    def number(self) -> str:
        return "123456789012"

    def provide(self, name: str, kind: str, properties: Properties) -> Attributes:
        makers: dict[str, tuple[str, Callable[[Properties, bool], None]]] = {
            "AWS::DynamoDB::Table": ("TableName", self._table),
            "AWS::S3::Bucket": ("BucketName", self._bucket),
            "AWS::SQS::Queue": ("QueueName", self._queue),
            "AWS::SSM::Parameter": ("Name", self._parameter),
        }
        if kind == "AWS::KMS::Key":
            properties = {"KeyId": self._key(name, properties)}
        elif kind in makers:
            naming, make = makers[kind]
            identity = kind, properties[naming]
            if self._made.get(identity) != properties:
                make(properties, identity in self._made)
                self._made[identity] = properties
        return self._describe(kind, properties)

    def parameter(self, variable: str, path: str, given: str | None) -> str:
        if given is None:
            try:
                return self._stored(path)
            except ClientError:
                given = f"local-{variable.lower()}"
                self.note(
                    f"{variable} is read from {path}, which only AWS has, so it holds {given!r}."
                    f" To give it a value, set {variable} before you start"
                )
        if self._given.get(path) != given:
            self._parameter({"Name": path, "Type": "SecureString", "Value": given}, True)
            self._given[path] = given
        return given

    def _table(self, properties: Properties, exists: bool) -> None:
        client = self.client("dynamodb")
        name = properties["TableName"]
        items: list[Any] = []
        if exists:
            for page in client.get_paginator("scan").paginate(TableName=name):
                items += page["Items"]
            client.delete_table(TableName=name)
        settings = {key: properties[key] for key in _TABLE_SETTINGS if key in properties}
        if stream := properties.get("StreamSpecification"):
            settings["StreamSpecification"] = {"StreamEnabled": True, **stream}
        client.create_table(**settings)
        if expiry := properties.get("TimeToLiveSpecification"):
            client.update_time_to_live(TableName=name, TimeToLiveSpecification=expiry)
        lost = 0
        for item in items:
            try:
                client.put_item(TableName=name, Item=item)
            except ClientError:
                lost += 1
        if lost:
            self.note(f"{lost} local items of {name} do not fit its new keys, and were dropped")

    def _bucket(self, properties: Properties, exists: bool) -> None:
        client = self.client("s3")
        name = properties["BucketName"]
        if not exists:
            place = {"CreateBucketConfiguration": {"LocationConstraint": self.region}}
            client.create_bucket(Bucket=name, **({} if self.region == "us-east-1" else place))
        if versioning := properties.get("VersioningConfiguration"):
            client.put_bucket_versioning(Bucket=name, VersioningConfiguration=versioning)

    def _queue(self, properties: Properties, exists: bool) -> None:
        client = self.client("sqs")
        name = properties["QueueName"]
        settings = {
            key: json.dumps(properties[key]) for key in _QUEUE_SETTINGS if key in properties
        }
        if not exists:
            fifo = {"FifoQueue": "true"} if properties.get("FifoQueue") else {}
            client.create_queue(QueueName=name, Attributes=settings | fifo)
        elif settings:
            url = client.get_queue_url(QueueName=name)["QueueUrl"]
            client.set_queue_attributes(QueueUrl=url, Attributes=settings)

    def _parameter(self, properties: Properties, _exists: bool) -> None:
        settings = {key: properties[key] for key in ("Name", "Type", "Value")}
        self.client("ssm").put_parameter(**settings, Overwrite=True)

    def _key(self, name: str, properties: Properties) -> str:
        client = self.client("kms")
        identity = name, properties["KeyUsage"], properties["KeySpec"]
        if identity not in self._keys:
            made = client.create_key(KeyUsage=identity[1], KeySpec=identity[2])
            self._keys[identity] = made["KeyMetadata"]["KeyId"]
        if (alias := properties.get("KeyId", "")).startswith("alias/"):
            if any(found["AliasName"] == alias for found in client.list_aliases()["Aliases"]):
                client.delete_alias(AliasName=alias)
            if not alias.startswith("alias/aws/"):
                client.create_alias(AliasName=alias, TargetKeyId=self._keys[identity])
        return self._keys[identity]
