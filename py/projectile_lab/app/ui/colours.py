"""One colour a quantity, chosen to differ in lightness and hue for colour-blind eyes.

``site/css/base.css`` names the same colours for text.
"""

INK = "#1b2a41"
MUTED = "#5a6678"
FAINT = "#8893a3"
GRID = "#e6eaf0"
WHITE = "#fffefe"  # on a map's shading; unlike plain white, it stays white in the dark scheme
GROUND = "#f0ece2"
HIT = "#00c896"  # the launches that hit, on a map
WALL = "#c9ced8"
LAUNCH = "#dc143c"  # crimson, as the paper draws the reference launch
HALO = "#fbd0d8"  # the same launch, behind others

RANGE = "#b45309"  # and everything horizontal
HEIGHT = "#0069a6"  # and everything vertical
TIME = "#00735c"
SPEED = "#7d3c98"
ACCELERATION = "#00735c"
WEIGHT = "#374151"
LIFT = "#8a6800"
DRAG = "#b8437f"  # and the energy lost to it

OF = {"range": RANGE, "max_height": HEIGHT, "flight_time": TIME}

# Members of a family. Each also has its own label, and its own dashes past the end of this list.
FAMILY = ("#1b2a41", "#b8437f", "#1f7f74", "#8a6800", "#5a55c9", "#c2452d")
