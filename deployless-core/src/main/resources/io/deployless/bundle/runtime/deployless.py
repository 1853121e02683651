"""Declare a project's AWS resources and functions in its own code.

    import deployless as dpl

    users = dpl.DynamoDB("users", pk="user_id")
    dpl.configure(memory=512)

The compiler reads these calls without running them. At run time they change nothing: decorators
return the function that they are given, and a resource tells the name that it is deployed under.
"""

from __future__ import annotations

import os

# Every cold start imports this module, so it does not import typing.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
    from typing import Any, Literal, TypeAlias, TypeVar

    _T = TypeVar("_T")
    _Json = Mapping[str, Any]
    _Auth = Literal["api_key", "iam", "cognito", "lambda"] | None
    _Deletion = Literal["Delete", "Retain"]
    _Env = Mapping[str, "str | float | Resource | SSMParam | _Json"]
    _Grant: TypeAlias = "Resource | tuple[Resource, str]"
    _Grants = Mapping[str, _Grant] | Sequence[_Grant]
    _KeyType = Literal["S", "N", "B"]
    _Stream = Literal["NEW_IMAGE", "OLD_IMAGE", "NEW_AND_OLD_IMAGES", "KEYS_ONLY"]

_LEFT_OUT: Any = object()


def _stage() -> str:
    """The stage if names hold it, as they do under isolate_stages; else empty."""
    return os.environ.get("DEPLOYLESS_ISOLATED_STAGE", "")


def _staged(name: str, existing: bool) -> str:
    return f"{name}-{_stage()}" if _stage() and not existing else name


def _variable(name: str, kind: str = "") -> str:
    """A name in upper case, without a last word that only repeats its kind."""
    for end in (f"-{kind}", f"_{kind}") if kind else ():
        if name.lower().endswith(end):
            name = name[: -len(end)]
    return "".join(letter if letter.isalnum() else "_" for letter in name.upper())


def _unchanged(target: _T) -> _T:
    return target


def _decorator(first: object) -> Callable[[_T], _T]:
    """A decorator, or the function itself where the decorator was written without brackets."""
    return first if callable(first) else _unchanged


class Resource:
    """Something in AWS that the functions which use it get access to."""

    env_var: str
    """The environment variable that tells functions how to reach it."""

    def __init__(self, name: str, env_var: str) -> None:
        self._name = name
        self.env_var = env_var

    @property
    def name(self) -> str:
        """Its name in AWS. Outside Lambda that is the declared name, unless env_var is set."""
        return os.environ.get(self.env_var) or self._name

    def arn_ref(self) -> Reference:
        """The same as GetAtt(resource, "Arn")."""
        return GetAtt(self, "Arn")

    def __repr__(self) -> str:
        return f"deployless.{type(self).__name__}({self._name!r})"


class DynamoDB(Resource):
    """A table. Its permission levels are "crud", "read" and "write".

    Args:
        pk, sk: The partition key and the sort key, each of type "S", "N" or "B".
        gsi: Global secondary indexes: dicts with name and pk, and perhaps pk_type, sk, sk_type,
            projection and non_key_attributes.
        read_capacity, write_capacity: For "PROVISIONED" tables and their indexes; 5 if left out.
        ttl_attribute: The attribute that holds the time at which an item expires.
        stream: What the table's stream records. See DynamoDBEvent.
        existing: Use a table that the stack does not create.
        env_var: The variable's name, in place of USERS_TABLE for "users".
    """

    def __init__(
        self,
        table_name: str,
        pk: str = "id",
        pk_type: _KeyType = "S",
        sk: str | None = None,
        sk_type: _KeyType = "S",
        gsi: Sequence[_Json] | None = None,
        billing_mode: Literal["PAY_PER_REQUEST", "PROVISIONED"] = "PAY_PER_REQUEST",
        read_capacity: int | None = None,
        write_capacity: int | None = None,
        ttl_attribute: str | None = None,
        stream: _Stream | None = None,
        point_in_time_recovery: bool = False,
        sse_enabled: bool = True,
        deletion_policy: _Deletion = "Delete",
        existing: bool = False,
        *,
        env_var: str | None = None,
    ) -> None:
        variable = env_var or _variable(table_name, "table") + "_TABLE"
        super().__init__(_staged(table_name, existing), variable)

    @property
    def table_name(self) -> str:
        """The same as name."""
        return self.name


class S3(Resource):
    """A bucket. Its permission levels are "crud", "read" and "write".

    Args:
        cors, lifecycle_rules: Rules in CloudFormation's format.
        existing: Use a bucket that the stack does not create.
        env_var: The variable's name, in place of UPLOADS_BUCKET for "uploads".
    """

    def __init__(
        self,
        bucket_name: str,
        versioning: bool = False,
        encryption: bool = True,
        cors: Sequence[_Json] | None = None,
        lifecycle_rules: Sequence[_Json] | None = None,
        public_access_block: bool = True,
        deletion_policy: _Deletion = "Delete",
        existing: bool = False,
        *,
        env_var: str | None = None,
    ) -> None:
        variable = env_var or _variable(bucket_name, "bucket") + "_BUCKET"
        super().__init__(_staged(bucket_name, existing).lower(), variable)

    @property
    def bucket_name(self) -> str:
        """The same as name."""
        return self.name


class SQS(Resource):
    """A queue. Its permission levels are "crud", "send" and "poll".

    Args:
        fifo: Keep messages in order. The name gets the ending ".fifo".
        dlq: Move a message to a dead-letter queue after max_receive_count attempts.
        visibility_timeout, message_retention: In seconds.
        existing: Use a queue of this account and region that the stack does not create.
        env_var: The variable's name, in place of JOBS_QUEUE_URL for "jobs".
    """

    def __init__(
        self,
        queue_name: str,
        fifo: bool = False,
        dlq: bool = False,
        visibility_timeout: int = 30,
        message_retention: int = 345600,
        max_receive_count: int = 3,
        encryption: bool = True,
        deletion_policy: _Deletion = "Delete",
        existing: bool = False,
        *,
        env_var: str | None = None,
    ) -> None:
        stem = queue_name.removesuffix(".fifo")
        name = _staged(stem, existing) + (".fifo" if fifo or stem != queue_name else "")
        super().__init__(name, env_var or _variable(stem, "queue") + "_QUEUE_URL")

    @property
    def url(self) -> str:
        """The queue's URL. Where env_var is not set, as in a unit test, it is the bare name."""
        return super().name

    @property
    def name(self) -> str:
        """Its name in AWS."""
        return self.url.rpartition("/")[2]

    @property
    def queue_name(self) -> str:
        """The same as name."""
        return self.name


class KMS(Resource):
    """A key. Its permission levels are "crud", and "encrypt" and "decrypt" or "sign" and "verify".

    Args:
        alias: The key's name, with or without "alias/". A new alias means a new key.
        key_spec: "SYMMETRIC_DEFAULT", or one such as "RSA_2048", "ECC_NIST_P256" or "HMAC_256".
        enable_rotation: On for symmetric keys if left out. Other keys cannot rotate.
        existing_key_id: The ID, ARN or alias of a key that the stack does not create.
        env_var: The variable's name, in place of APP_DATA_KEY_ID for "app/data".
    """

    def __init__(
        self,
        alias: str | None = None,
        description: str | None = None,
        key_usage: Literal[
            "ENCRYPT_DECRYPT", "SIGN_VERIFY", "GENERATE_VERIFY_MAC"
        ] = "ENCRYPT_DECRYPT",
        key_spec: str = "SYMMETRIC_DEFAULT",
        enable_rotation: bool | None = None,
        deletion_policy: _Deletion = "Retain",
        existing_key_id: str | None = None,
        env_var: str | None = None,
    ) -> None:
        name = _staged("alias/" + alias.removeprefix("alias/"), False) if alias else ""
        variable = env_var or _variable((alias or "kms").replace("alias/", "")) + "_KEY_ID"
        super().__init__(existing_key_id or name, variable)

    @property
    def name(self) -> str:
        """The key's alias in full, or existing_key_id; empty if it has neither."""
        return self._name

    @property
    def key_id(self) -> str:
        """What to pass to KMS as KeyId."""
        return super().name


class SSMParameter(Resource):
    """A parameter that the app reads itself. Its permission levels are "read" and "write".

    Its variable holds its name, not its value. For the value, see SSMParam.

    Args:
        name: A path that starts with a slash.
        value: Readable in the template, so never a secret.
        type: "SecureString" is only for an existing parameter.
        existing: Use a parameter that the stack does not create.
        env_var: The variable's name, in place of HOST for "/db/host".
    """

    def __init__(
        self,
        name: str,
        value: str = "",
        type: Literal["String", "StringList", "SecureString"] = "String",
        description: str | None = None,
        existing: bool = False,
        *,
        env_var: str | None = None,
    ) -> None:
        self._path = name.removesuffix("/")
        super().__init__(
            f"/{_stage()}{self._path}" if _stage() and not existing else self._path,
            env_var or _variable(self._path.rpartition("/")[2]),
        )

    @property
    def name(self) -> str:
        """Its path in Parameter Store."""
        # A variable as short as HOST may be something else's.
        found = super().name
        return found if found.endswith(self._path) else self._name


class SSMParam:
    """The value of an existing parameter, for use in env.

    Args:
        secure: It is a SecureString, which the function loads when it starts.
        version: The version to use; the latest at the time of the deploy if left out.
    """

    def __init__(self, name: str, secure: bool = False, version: int | None = None) -> None:
        self.name = name

    def to_reference(self) -> SSMParam:
        """The parameter itself, which env takes as it is."""
        return self


class Reference(dict[str, object]):
    """What Ref and GetAtt return. In the text of an Fn::Sub it stands for the logical ID."""


def Ref(resource: Resource | str) -> Reference:
    """CloudFormation's Ref of a resource or a logical ID. As a policy's Resource it is the ARN."""
    return Reference({"Ref": resource})


def GetAtt(resource: Resource | str, attribute: str) -> Reference:
    """CloudFormation's Fn::GetAtt of a resource or a logical ID."""
    return Reference({"Fn::GetAtt": [resource, attribute]})


class Event:
    """Something that calls a lambda_function. The function gets the permissions that it takes."""


class SQSEvent(Event):
    """The messages of a queue, which is declared or given by its ARN.

    Args:
        batch_window: Seconds to wait for a full batch. A batch of more than 10 needs one.
        partial_failures: Let the handler return {"batchItemFailures": [{"itemIdentifier": id}]}.
        filters: Patterns, one of which a message must match. SQS deletes the other messages.
        max_concurrency: The most instances that the queue keeps busy, from 2 to 1000.
    """

    def __init__(
        self,
        queue: SQS | str,
        *,
        batch_size: int = 10,
        batch_window: int = 0,
        partial_failures: bool = True,
        filters: Sequence[_Json] | None = None,
        max_concurrency: int | None = None,
    ) -> None: ...


class DynamoDBEvent(Event):
    """The changes to a table that has a stream, or those of the stream with this ARN.

    Args:
        batch_window, partial_failures, filters: As for SQSEvent.
        retries: How often a failed batch is tried again; until it expires if left out.
    """

    def __init__(
        self,
        table: DynamoDB | str,
        *,
        batch_size: int = 100,
        batch_window: int = 0,
        partial_failures: bool = True,
        filters: Sequence[_Json] | None = None,
        starting_position: Literal["TRIM_HORIZON", "LATEST"] = "TRIM_HORIZON",
        retries: int | None = None,
    ) -> None: ...


class S3Event(Event):
    """The notifications of a bucket that the stack creates, for keys with this start and end."""

    def __init__(
        self,
        bucket: S3,
        *,
        events: str | Sequence[str] = "s3:ObjectCreated:*",
        prefix: str = "",
        suffix: str = "",
    ) -> None: ...


class SNSEvent(Event):
    """The messages of a topic."""

    def __init__(self, topic_arn: str, *, filter_policy: _Json | None = None) -> None: ...


class EventBridgeEvent(Event):
    """The events that match a pattern, on the default bus or the one with this name or ARN."""

    def __init__(self, pattern: _Json, *, bus: str | None = None) -> None: ...


def configure(
    memory: int | None = None,
    timeout: int | None = None,
    description: str | None = None,
    env: _Env | None = None,
    layers: Sequence[str | _Json] | None = None,
    policies: Sequence[str | _Json] | None = None,
    resources: _Grants | None = None,
    architectures: Sequence[str] | None = None,
    tracing: bool | None = None,
    reserved_concurrency: int | None = None,
    provisioned_concurrency: int | None = None,
    ephemeral_storage: int | None = None,
    dlq: bool | None = None,
    log_retention: int | None = None,
    alarms: bool | _Json | None = None,
    auth: _Auth = _LEFT_OUT,
    *,
    vpc: _Json | Literal[False] | None = None,
    snap_start: bool | None = None,
) -> None:
    """Set up the function of the feature that makes this call.

    Args:
        memory: In MB, from 128 to 10240.
        timeout: In seconds, from 1 to 900.
        env: More variables: text, a resource, a Ref, a GetAtt or an SSMParam.
        layers: The ARNs of layer versions.
        policies: Managed policies by name or ARN, SAM policy templates, or policy documents.
        resources: Resources, each alone or paired with a permission level such as "read".
        architectures: ["x86_64"] or ["arm64"].
        tracing: Trace requests with X-Ray.
        reserved_concurrency: The most instances that run at once.
        provisioned_concurrency: The instances that are kept warm.
        ephemeral_storage: The size of /tmp in MB, from 512 to 10240.
        dlq: Keep the events of failed asynchronous calls in a queue.
        log_retention: In days.
        alarms: True, False, or a dict with errors, throttles, duration and sns_topic_arn.
        auth: None makes the routes public. If left out, api.auth and api.api_keys apply.
        vpc: A dict with subnet_ids and security_group_ids, or False for no VPC.
        snap_start: Start instances from a snapshot.
    """


def route(
    memory: int | None = None,
    timeout: int | None = None,
    description: str | None = None,
    auth: _Auth = _LEFT_OUT,
    *,
    env: _Env | None = None,
    layers: Sequence[str | _Json] | None = None,
    policies: Sequence[str | _Json] | None = None,
    resources: _Grants | None = None,
    architectures: Sequence[str] | None = None,
    tracing: bool | None = None,
    reserved_concurrency: int | None = None,
    provisioned_concurrency: int | None = None,
    ephemeral_storage: int | None = None,
    log_retention: int | None = None,
    alarms: bool | _Json | None = None,
    vpc: _Json | Literal[False] | None = None,
    snap_start: bool | None = None,
) -> Callable[[_T], _T]:
    """Give a view a function of its own. The arguments are those of configure."""
    return _decorator(memory)


def cron(
    schedule: str,
    memory: int | None = None,
    timeout: int | None = None,
    env: _Env | None = None,
    description: str | None = None,
    *,
    layers: Sequence[str | _Json] | None = None,
    policies: Sequence[str | _Json] | None = None,
    resources: _Grants | None = None,
    architectures: Sequence[str] | None = None,
    tracing: bool | None = None,
    reserved_concurrency: int | None = None,
    provisioned_concurrency: int | None = None,
    ephemeral_storage: int | None = None,
    dlq: bool | None = None,
    log_retention: int | None = None,
    alarms: bool | _Json | None = None,
    vpc: _Json | Literal[False] | None = None,
    snap_start: bool | None = None,
) -> Callable[[_T], _T]:
    """Call a function of (event, context) on a schedule.

    The schedule is in UTC, such as "rate(5 minutes)" or "cron(0 9 ? * MON-FRI *)". The other
    arguments are those of configure.
    """
    return _unchanged


def lambda_function(
    memory: int | None = None,
    timeout: int | None = None,
    env: _Env | None = None,
    description: str | None = None,
    *,
    events: Event | Sequence[Event] | None = None,
    layers: Sequence[str | _Json] | None = None,
    policies: Sequence[str | _Json] | None = None,
    resources: _Grants | None = None,
    architectures: Sequence[str] | None = None,
    tracing: bool | None = None,
    reserved_concurrency: int | None = None,
    provisioned_concurrency: int | None = None,
    ephemeral_storage: int | None = None,
    dlq: bool | None = None,
    log_retention: int | None = None,
    alarms: bool | _Json | None = None,
    vpc: _Json | Literal[False] | None = None,
    snap_start: bool | None = None,
) -> Callable[[_T], _T]:
    """Deploy a function of (event, context) that its events call, or that is invoked directly.

    The other arguments are those of configure.
    """
    return _decorator(memory)


def private(target: _T = _LEFT_OUT) -> _T:
    """Leave a view or a blueprint out of the URL listing. It can still be called."""
    return _unchanged if target is _LEFT_OUT else target  # type: ignore[return-value]
