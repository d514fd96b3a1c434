"""Many independent analyses: run side by side, saved as they finish, and never run twice."""
