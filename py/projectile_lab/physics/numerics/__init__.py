"""How the physics is computed: steps, events, roots and contours. Vectors here are complex, x + iy."""
