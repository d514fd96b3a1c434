"""What the masonry standards share: arguments, replaceable factors, and how a wall is checked."""
