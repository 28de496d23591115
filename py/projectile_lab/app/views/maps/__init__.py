"""Maps: every launch as a point in the plane of angle and speed."""
