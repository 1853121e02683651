"""Brings the events of local queues, streams and buckets to the functions that wait for them."""

import base64
import json
import sys
import threading
import urllib.request
from abc import ABC, abstractmethod
from datetime import datetime
from typing import Any

from botocore.exceptions import BotoCoreError, ClientError

from .accounts import Account, Properties
from .template import Template, Unresolved

_PAUSE = 0.25
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Source(ABC):
    """Polls for one function, as an event source mapping does."""

    def __init__(self, account: Account, url: str, mapping: Properties) -> None:
        self.account = account
        self.mapping = mapping
        self.stopped = threading.Event()
        self._url = url

    def run(self) -> None:
        while not self.stopped.wait(_PAUSE):
            try:
                self.poll()
            except (BotoCoreError, ClientError, OSError) as error:
                if not self.stopped.wait(10 * _PAUSE):
                    print(f"Events for {self._url} are held up: {error}", file=sys.stderr)

    @abstractmethod
    def poll(self) -> None:
        """Delivers what has arrived."""

    def invoke(self, event: Any) -> tuple[bool, Any]:
        """Whether the function succeeded, and its result."""
        with _DIRECT.open(self._url, json.dumps(event).encode()) as response:
            return "X-Amz-Function-Error" not in response.headers, json.load(response)

    def wants(self, record: dict[str, Any]) -> bool:
        filters = self.mapping.get("FilterCriteria", {}).get("Filters")
        if not filters:
            return True
        from moto.events.models import EventPattern

        return any(EventPattern.load(one["Pattern"]).matches_event(record) for one in filters)


class Queue(Source):
    def poll(self) -> None:
        client = self.account.client("sqs")
        url = client.get_queue_url(QueueName=self.mapping["EventSourceArn"].split(":")[-1])
        messages = client.receive_message(
            QueueUrl=url["QueueUrl"],
            MaxNumberOfMessages=min(10, self.mapping["BatchSize"]),
            AttributeNames=["All"],
            MessageAttributeNames=["All"],
        ).get("Messages", [])
        failed = self.deliver(messages) if messages else set()
        for message in messages:
            if message["MessageId"] not in failed:
                client.delete_message(
                    QueueUrl=url["QueueUrl"], ReceiptHandle=message["ReceiptHandle"]
                )

    def deliver(self, messages: list[Any]) -> set[str]:
        """Returns the IDs of those that stay in the queue."""
        records = [
            record
            for record in map(self._record, messages)
            if self.wants(record | {"body": _parsed(record["body"])})
        ]
        if not records:
            return set()
        succeeded, result = self.invoke({"Records": records})
        if not succeeded:
            return {record["messageId"] for record in records}
        if "FunctionResponseTypes" in self.mapping and isinstance(result, dict):
            return {item.get("itemIdentifier") for item in result.get("batchItemFailures") or ()}
        return set()

    def _record(self, message: dict[str, Any]) -> dict[str, Any]:
        return {
            "messageId": message["MessageId"],
            "receiptHandle": message["ReceiptHandle"],
            "body": message["Body"],
            "attributes": message.get("Attributes", {}),
            "messageAttributes": {
                name: {key[0].lower() + key[1:]: _plain(part) for key, part in value.items()}
                for name, value in message.get("MessageAttributes", {}).items()
            },
            "md5OfBody": message["MD5OfBody"],
            "eventSource": "aws:sqs",
            "eventSourceARN": self.mapping["EventSourceArn"],
            "awsRegion": self.account.region,
        }


class Uploads(Queue):
    """A bucket's notifications, which moto puts in a queue."""

    def deliver(self, messages: list[Any]) -> set[str]:
        for message in messages:
            if "Records" in (event := json.loads(message["Body"])):
                for record in event["Records"]:
                    # S3 leaves the slashes of a key as they are, and moto does not.
                    stored = record["s3"]["object"]
                    stored["key"] = stored["key"].replace("%2F", "/")
                self.invoke(event)
        return set()


class Stream(Source):
    """A failed batch is not tried again, so that one bad record does not hold up the rest."""

    def __init__(self, account: Account, url: str, mapping: Properties) -> None:
        super().__init__(account, url, mapping)
        client = account.client("dynamodbstreams")
        arn = mapping["EventSourceArn"]
        shard = client.describe_stream(StreamArn=arn)["StreamDescription"]["Shards"][0]
        self._position = client.get_shard_iterator(
            StreamArn=arn, ShardId=shard["ShardId"], ShardIteratorType="LATEST"
        )["ShardIterator"]

    def poll(self) -> None:
        page = self.account.client("dynamodbstreams").get_records(
            ShardIterator=self._position, Limit=min(1000, self.mapping["BatchSize"])
        )
        self._position = page["NextShardIterator"]
        source = {"eventSourceARN": self.mapping["EventSourceArn"]}
        records = [_plain(record) | source for record in page["Records"]]
        if records := list(filter(self.wants, records)):
            self.invoke({"Records": records})


class Deliveries:
    def __init__(self, account: Account) -> None:
        self._account = account
        self._running: dict[str, Source] = {}
        self._notifying: set[str] = set()

    def connect(self, template: Template, lambda_url: str) -> None:
        """Makes the running sources those of this template."""
        wanted = {
            json.dumps(mapping): (kind, mapping)
            for kind, mapping in self._mappings(template) + self._notifications(template)
        }
        for key in self._running.keys() - wanted.keys():
            self._running.pop(key).stopped.set()
        for key in wanted.keys() - self._running.keys():
            kind, mapping = wanted[key]
            function = mapping["FunctionName"].split(":")[-1]
            url = f"{lambda_url}/2015-03-31/functions/{function}/invocations"
            self._running[key] = source = kind(self._account, url, mapping)
            threading.Thread(target=source.run, daemon=True).start()

    def _mappings(self, template: Template) -> list[tuple[type[Source], Properties]]:
        local: dict[str, type[Source]] = {}
        for name, _ in template.of_type("AWS::SQS::Queue"):
            local[template.attributes(name).get("Arn", "")] = Queue
        for name, _ in template.of_type("AWS::DynamoDB::Table"):
            local[template.attributes(name).get("StreamArn", "")] = Stream
        found = []
        for _, properties in template.of_type("AWS::Lambda::EventSourceMapping"):
            try:
                mapping = template.resolve(properties)
            except Unresolved:
                continue
            if kind := local.get(mapping["EventSourceArn"]):
                found.append((kind, mapping))
        return found

    def _notifications(self, template: Template) -> list[tuple[type[Source], Properties]]:
        found: list[tuple[type[Source], Properties]] = []
        account = self._account
        for _, bucket in template.of_type("AWS::S3::Bucket"):
            declared = bucket.get("NotificationConfiguration", {}).get("LambdaConfigurations", [])
            queues = []
            for target in template.resolve(declared):
                function = target["Function"]
                name = f"uploads-{function.split(':')[-1]}"[:80]
                account.client("sqs").create_queue(QueueName=name)
                arn = f"arn:aws:sqs:{account.region}:{account.number()}:{name}"
                queue: Properties = {"QueueArn": arn, "Events": [target["Event"]]}
                if "Filter" in target:
                    queue["Filter"] = {"Key": {"FilterRules": target["Filter"]["S3Key"]["Rules"]}}
                queues.append(queue)
                mapping = {"FunctionName": function, "EventSourceArn": arn, "BatchSize": 10}
                found.append((Uploads, mapping))
            if queues or bucket["BucketName"] in self._notifying:
                self._notifying.add(bucket["BucketName"])
                account.client("s3").put_bucket_notification_configuration(
                    Bucket=bucket["BucketName"],
                    NotificationConfiguration={"QueueConfigurations": queues},
                )
        return found


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return text


def _plain(value: Any) -> Any:
    """What boto3 decoded, as an event holds it."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    return value.timestamp() if isinstance(value, datetime) else value
