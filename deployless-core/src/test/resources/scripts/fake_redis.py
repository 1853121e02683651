"""Serves an empty Redis on a free port, which it prints."""

from fakeredis import TcpFakeServer

server = TcpFakeServer(("127.0.0.1", 0))
print(server.server_address[1], flush=True)
server.serve_forever()
