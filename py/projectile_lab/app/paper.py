"""The figures of the paper that the lab implements."""

# What each figure changes from the defaults, which are the paper's.
FIGURES: dict[str, dict[str, object]] = {
    "trajectory": {"view": "launch"},
    "by_angle": {"view": "compare", "vary": "angle"},
    "by_speed": {"view": "compare", "vary": "speed"},
    "range_map": {"view": "maps", "map": "range", "ridge": False},
    "height_map": {"view": "maps", "map": "height", "ridge": False},
    "iso_curves": {"view": "maps", "map": "curves", "ridge": False},
}
