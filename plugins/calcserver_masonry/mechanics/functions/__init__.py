"""MA_ functions that belong to no standard."""
