"""A track from a video. Positions are in pixels from the picture's top left corner, as x + iy with y down."""
