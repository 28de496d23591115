"""How much one run may produce."""

MOST = {"characters": 20_000, "figures": 12, "frames": 150, "files": 10, "megabytes": 20}
