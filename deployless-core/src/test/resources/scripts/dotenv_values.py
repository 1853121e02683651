"""Prints what python-dotenv reads from each text of a JSON list; null for a malformed one."""

import io
import json
import sys
from pathlib import Path

from dotenv.parser import parse_stream

results = []
for text in json.loads(Path(sys.argv[1]).read_text()):
    # newline=None reads line ends as open() does.
    bindings = list(parse_stream(io.StringIO(text, newline=None)))
    values = {each.key: each.value for each in bindings if each.value is not None}
    # python-dotenv lets a quoted name span lines, which is no variable's name.
    malformed = any(each.error or "\n" in (each.key or "") for each in bindings)
    results.append(None if malformed else values)
print(json.dumps(results))
