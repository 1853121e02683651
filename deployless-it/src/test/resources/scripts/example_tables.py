"""example_tables.py ENDPOINT REGION...: makes the example's tables, with two sessions."""

import hashlib
import sys

import boto3

for region in sys.argv[2:]:
    dynamodb = boto3.resource("dynamodb", endpoint_url=sys.argv[1], region_name=region)
    for name in ("users", "tenants", "sessions"):
        dynamodb.create_table(
            TableName=f"directory-{name}-dev",
            KeySchema=[{"AttributeName": "id", "KeyType": "HASH"}],
            AttributeDefinitions=[{"AttributeName": "id", "AttributeType": "S"}],
            BillingMode="PAY_PER_REQUEST",
        )
    for token, expires_at in ((b"known-token", 2**40), (b"old-token", 1)):
        session = {"id": hashlib.sha256(token).hexdigest(), "user": "ada", "expires_at": expires_at}
        dynamodb.Table("directory-sessions-dev").put_item(Item=session)
