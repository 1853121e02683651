"""Starts run.py of the project in the working folder, and prints its answer to GET /hello."""

import http.client
import socket
import subprocess
import sys
import time

with socket.create_server(("127.0.0.1", 0)) as free:
    port = free.getsockname()[1]
server = subprocess.Popen([sys.executable, "run.py", str(port)], stdout=sys.stderr)
try:
    while server.poll() is None:
        connection = http.client.HTTPConnection("127.0.0.1", port)
        try:
            connection.request("GET", "/hello")
        except ConnectionError:
            time.sleep(0.1)
            continue
        print(connection.getresponse().read().decode())
        break
finally:
    server.kill()
    server.wait()
