"""The calculation server: JSON over HTTP, and its client."""
