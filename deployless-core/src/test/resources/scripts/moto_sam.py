"""A stand-in for AWS on loopback: moto's server, with the SAM transform that stock moto skips.

    moto_sam.py [--port PORT] [--until-eof]

It prints its address, and serves until it is stopped. Change sets are expanded by the real SAM
translator, and what moto cannot build is left out: the API's routes, aliases, layers and DNS. So
it shows what a deploy does, and answers no request to the app. Nothing is kept on disk.
"""

import argparse
import json
import logging
import os
import re
import sys
import threading
from collections.abc import Iterator
from typing import Any

from moto.acm.models import CertBundle
from moto.cloudformation import parsing, responses
from moto.cloudformation.exceptions import ValidationError
from moto.cloudformation.models import ChangeSet
from moto.core import DEFAULT_ACCOUNT_ID
from moto.route53.models import route53_backends
from moto.core.responses import ActionResult
from moto.server import ThreadedMotoServer
from sam_expand import expand
from samtranslator.yaml_helper import yaml_parse

UNSUPPORTED = re.compile(
    r"AWS::(ApiGateway::.*|Route53::.*|CertificateManager::.*|Lambda::(Alias|Version|LayerVersion))"
)
Handler = responses.CloudFormationResponse
read_template = Handler._get_stack_from_s3_url
describe_stack_resources = Handler.describe_stack_resources
update_resource = parsing.parse_and_update_resource
validate_by_time = CertBundle.check


def buildable(text: str) -> dict[str, Any]:
    """The plain CloudFormation of a template, as far as moto can build it."""
    template = yaml_parse(text)
    if "Transform" not in template:
        return template
    try:
        template = expand(template)
    except ValueError as error:
        raise ValidationError(message=f"Transform failed: {error}") from error
    resources = template["Resources"]
    stand_ins = {}
    for name, resource in list(resources.items()):
        kind, properties = resource["Type"], resource.get("Properties", {})
        if kind == "AWS::ApiGateway::RestApi":
            resource["Properties"] = {"Name": name}
        elif kind == "AWS::Lambda::Function":
            properties.pop("Layers", None)
        elif UNSUPPORTED.fullmatch(kind):
            del resources[name]
            if kind == "AWS::Lambda::Alias":
                stand_ins[rf"\b{name}\b"] = properties["FunctionName"]["Ref"]
            elif kind == "AWS::ApiGateway::DomainName":
                attribute = rf'\{{"Fn::GetAtt": \["{name}", "\w+"\]\}}'
                stand_ins[attribute] = '"d-moto.execute-api.invalid"'
    text = json.dumps(template)
    for pattern, replacement in stand_ins.items():
        text = re.sub(pattern, replacement, text)
    return json.loads(text)


def parse(change_set: ChangeSet) -> None:
    change_set.template_dict = buildable(change_set.template)


def apply(change_set: ChangeSet) -> None:
    """Also keeps the stack's resources and outputs up to date, as moto does not."""
    stack = change_set.stack
    removed = stack.resource_map.resources - change_set.template_dict["Resources"].keys()
    stack.resource_map.update(change_set.template_dict, change_set.parameters)
    for name in removed:
        stack.resource_map._parsed_resources.pop(name, None)
    stack.template_dict = change_set.template_dict
    stack.output_map = stack._create_output_map()


def update_or_keep(name: str, definition: Any, resources: Any, **where: str) -> Any:
    """moto forgets a resource that it cannot update, such as a table or a key."""
    return update_resource(name, definition, resources, **where) or resources[name]


def read_template_by_path(handler: Handler, url: str) -> str:
    """moto takes 127.0.0.1, which the SAM CLI writes into a template's address, for a bucket."""
    return read_template(handler, url.replace("//127.0.0.1", "//localhost"))


def owners(handler: Handler, physical_id: str) -> Iterator[responses.StackResourceDTO]:
    for stack in handler.cloudformation_backend.stacks.values():
        for resource in stack.stack_resources:
            if getattr(resource, "physical_resource_id", None) == physical_id:
                yield responses.StackResourceDTO(stack, resource)


def describe_by_physical_id(handler: Handler) -> ActionResult:
    """moto finds a stack's resources only by the stack's name."""
    physical_id = handler._get_param("PhysicalResourceId")
    if physical_id is None:
        return describe_stack_resources(handler)
    found = list(owners(handler, physical_id))
    if not found:
        raise ValidationError(message=f"Stack for {physical_id} does not exist")
    return ActionResult({"StackResources": found})


def validate_by_dns(certificate: CertBundle) -> None:
    """Issues a certificate as soon as a zone has its record, where moto only lets time pass."""
    validate_by_time(certificate)
    if certificate.status == "PENDING_VALIDATION":
        zones = route53_backends[DEFAULT_ACCOUNT_ID]["aws"].zones.values()
        published = {record.name for zone in zones for record in zone.rrsets}
        options = certificate.describe()["Certificate"]["DomainValidationOptions"]
        if all(option["ResourceRecord"]["Name"] in published for option in options):
            certificate.status = "ISSUED"


def main() -> None:
    parser = argparse.ArgumentParser(description="A stand-in for AWS on loopback.")
    parser.add_argument("--port", type=int, default=5055, help="0 takes a free one")
    parser.add_argument("--until-eof", action="store_true", help="stop when the input is closed")
    arguments = parser.parse_args()

    ChangeSet._parse_template = parse
    ChangeSet.apply = apply
    parsing.parse_and_update_resource = update_or_keep
    CertBundle.check = validate_by_dns
    Handler._get_stack_from_s3_url = read_template_by_path
    Handler.describe_stack_resources = describe_by_physical_id
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    # moto calls its own services for some resources, and must not look for an account to do so.
    os.environ.update(
        AWS_ACCESS_KEY_ID="testing",
        AWS_SECRET_ACCESS_KEY="testing",
        AWS_EC2_METADATA_DISABLED="true",
    )

    server = ThreadedMotoServer("127.0.0.1", arguments.port, verbose=False)
    server.start()
    port = server.get_host_and_port()[1]
    os.environ["MOTO_PORT"] = str(port)
    print(f"http://127.0.0.1:{port}", flush=True)
    try:
        if arguments.until_eof:
            sys.stdin.read()
        else:
            threading.Event().wait()
    except KeyboardInterrupt:
        server.stop()


if __name__ == "__main__":
    main()
