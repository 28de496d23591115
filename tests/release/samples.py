"""What release fbaf0bf gave, stored beside this file. Add to the samples; never edit them."""

import json
from pathlib import Path


def sample(name):
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def records(name):
    return json.loads(sample(name))
