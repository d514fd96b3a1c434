"""Code-neutral design: from a building to its model, analyses and checks."""
