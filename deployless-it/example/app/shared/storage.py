"""Access to DynamoDB."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import deployless as dpl

Item = dict[str, Any]


@cache
def _dynamodb() -> Any:
    # Imported here, so that a request that needs no table does not wait for boto3.
    import boto3

    return boto3.resource("dynamodb")


def connect(table: dpl.DynamoDB) -> Any:
    return _dynamodb().Table(table.name)


def find(table: dpl.DynamoDB, **key: str) -> Item | None:
    item: Item | None = connect(table).get_item(Key=key, ConsistentRead=True).get("Item")
    return item


def insert(table: dpl.DynamoDB, item: Item) -> bool:
    """Stores an item, unless its id is taken."""
    handle = connect(table)
    try:
        handle.put_item(Item=item, ConditionExpression="attribute_not_exists(id)")
    except handle.meta.client.exceptions.ConditionalCheckFailedException:
        return False
    return True


def scan(table: dpl.DynamoDB) -> Iterator[Item]:
    page = connect(table).scan()
    yield from page["Items"]
    while "LastEvaluatedKey" in page:
        page = connect(table).scan(ExclusiveStartKey=page["LastEvaluatedKey"])
        yield from page["Items"]
