"""Prints whether each YAML text is valid under a JSON Schema: SCHEMA TEXT..."""

import json
import sys
from pathlib import Path

import yaml
from jsonschema import Draft7Validator

schema = json.loads(Path(sys.argv[1]).read_text())
Draft7Validator.check_schema(schema)
for text in sys.argv[2:]:
    print(Draft7Validator(schema).is_valid(yaml.safe_load(text)))
