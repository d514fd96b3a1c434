"""The sheets that choose a concrete standard, take reinforcement and show its design."""
