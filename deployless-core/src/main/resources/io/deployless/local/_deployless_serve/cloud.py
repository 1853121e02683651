"""Provides the template's resources, and works out each function's variables.

    cloud local|aws [FOLDER_OF_PACKAGES...]

With `local` it runs moto and creates the resources there. With `aws` it only looks them up.
"""

import sys
from typing import Any

from .channel import Channel


def main(mode: str, *packages: str) -> None:
    channel = Channel()
    sys.path[:] = [*packages, *sys.path[1:]]
    try:
        _serve(channel, local=mode == "local")
    except ImportError as error:
        channel.send({"lacks": str(error)})
    channel.receive()


def _serve(channel: Channel, local: bool) -> None:
    from botocore.exceptions import BotoCoreError, ClientError

    from .accounts import LocalAccount, RealAccount
    from .events import Deliveries
    from .template import Template

    try:
        if local:
            from .emulator import start
        account = LocalAccount(start()) if local else RealAccount()
    except BotoCoreError as error:
        channel.send({"error": str(error)})
        return
    deliveries = Deliveries(account)
    channel.send({"region": account.region, "endpoint": account.endpoint})
    while True:
        request = channel.receive()
        answer: dict[str, Any]
        try:
            template = Template(request, account)
            answer = {"variables": template.variables(), "notes": account.take_notes()}
            # To poll a real queue would take its messages from the deployed functions.
            if local:
                deliveries.connect(template, request["lambda"])
        except (BotoCoreError, ClientError) as error:
            answer = {"error": str(error)}
        channel.send(answer)


if __name__ == "__main__":
    main(*sys.argv[1:])
