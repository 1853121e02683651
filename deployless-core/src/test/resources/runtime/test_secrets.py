"""Loading from Parameter Store, against moto."""

import os

import boto3
import moto
import pytest
from _deployless.secrets import load


@pytest.fixture
def store(monkeypatch):
    variables = {"AWS_DEFAULT_REGION": "us-east-1", "AWS_EC2_METADATA_DISABLED": "true"}
    monkeypatch.setattr(os, "environ", variables)
    with moto.mock_aws():
        client = boto3.client("ssm")
        yield lambda name, value: client.put_parameter(
            Name=name, Value=value, Type="SecureString", Overwrite=True
        )


def test_more_secrets_than_one_call_takes_are_decrypted(store):
    for n in range(12):
        store(f"/app/SECRET_{n}", f'a#b$4c,="{n}\n')
    load(",".join(f"SECRET_{n}=/app/SECRET_{n}" for n in range(12)))
    assert [os.environ[f"SECRET_{n}"] for n in range(12)] == [f'a#b$4c,="{n}\n' for n in range(12)]


def test_a_pinned_version_is_told_from_the_latest(store):
    store("/app/key", "old")
    store("/app/key", "new")
    load("LATEST=/app/key,PINNED=/app/key:1")
    assert (os.environ["LATEST"], os.environ["PINNED"]) == ("new", "old")


def test_a_missing_secret_is_named_and_no_value_is(store):
    store("/app/here", "value")
    with pytest.raises(RuntimeError, match="has no /app/gone") as raised:
        load("A=/app/here,B=/app/gone")
    assert "value" not in str(raised.value)
    assert "A" not in os.environ
