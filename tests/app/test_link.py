"""The patches that the worker sends."""

import json

import numpy as np
import pytest
from bokeh.core.serialization import Serializer

from projectile_lab.browser.link import _PatchWriter

GRID = np.arange(12.0).reshape(3, 4)


@pytest.mark.parametrize(
    "value",
    [
        ["a", 1, 2.5],
        [1.0, float("nan"), float("inf"), None, True],
        {"xs": [GRID[:, 1], GRID.T, np.empty(0)], "colour": ["red"], "deep": [[[1, 2]], (3, "4")]},
        [GRID.astype(np.float32), np.arange(3, dtype=np.int32), np.array(2.0)],
    ],
)
def test_the_short_cuts_write_what_bokeh_does(value):
    def written(writer):
        return json.dumps(writer.encode(value), default=lambda buffer: bytes(buffer.to_bytes()).hex())

    assert written(_PatchWriter()) == written(Serializer())
