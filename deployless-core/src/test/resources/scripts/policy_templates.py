"""Print each of the SAM translator's policy templates with its parameters, one to a line."""

import json
from importlib.util import find_spec
from pathlib import Path

package = Path(find_spec("samtranslator").origin).parent
data = json.loads((package / "policy_templates_data/policy_templates.json").read_text())
for name, template in sorted(data["Templates"].items()):
    print(name, *template["Parameters"])
