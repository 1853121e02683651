"""Lines of JSON to and from the server that started this process."""

import json
import os
import queue
import signal
import sys
import threading
from typing import Any, NoReturn


class Channel:
    """Takes over the standard input and output, so that no other code can disturb them.

    The input closes when the server ends, however it ends, and this process then ends too.
    """

    def __init__(self) -> None:
        if sys.platform != "win32":
            # A group of its own, so that what this process starts can be ended with it.
            os.setsid()
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        self._messages: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._listen, name="deployless", daemon=True).start()

    def has_message(self) -> bool:
        return not self._messages.empty()

    def receive(self) -> Any:
        return json.loads(self._messages.get())

    def send(self, message: dict[str, Any]) -> None:
        try:
            self._output.write(json.dumps(message).encode() + b"\n")
            self._output.flush()
        except OSError:
            leave()

    def _listen(self) -> None:
        for line in self._input:
            self._messages.put(line)
        leave()


def leave() -> NoReturn:
    """Ends this process and those that it started."""
    if sys.platform != "win32":
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(1)
