"""Converting, specialising and comparing elements. The caller passes in the basis to work in."""
