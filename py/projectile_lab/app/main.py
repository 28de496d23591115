"""The script that ``panel convert`` compiles."""

import sys

import panel as pn

from projectile_lab.app.lab import Lab

pn.config.browser_info = False  # its model needs Panel's own script, which the site does not load

lab = Lab()
if sys.platform != "emscripten":
    lab.refresh()  # the pre-rendered page; browser/link.py does the same, before it copies memory
lab.page.servable(title="Projectile Lab", location=False)
