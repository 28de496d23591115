"""The physics: pure functions and frozen dataclasses, in SI units, with angles in degrees."""

import sys

from .numerics import batch, contours, normals, path, quadrature, roots, work

# These were released directly under this package, and can still be imported from there.
for _module in (batch, contours, normals, path, quadrature, roots, work):
    sys.modules[_module.__name__.replace(".numerics", "")] = _module
