"""Keeps an app under test from reaching any server but those that its test has set up."""

import re
import sys


def stay_offline(variables):
    """Refuses every address that the variables do not name as 127.0.0.1:PORT, and every look-up."""
    ports = re.findall(r"127\.0\.0\.1:(\d+)", " ".join(variables.values()))
    allowed = {("127.0.0.1", port) for port in ports}

    def check(event, arguments):
        if event in ("socket.connect", "socket.sendto"):
            address = arguments[1]
        elif event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
            address = arguments
        else:
            return
        if tuple(map(str, address[:2])) not in allowed:
            raise ConnectionRefusedError("the test has not set up this server")

    sys.addaudithook(check)
