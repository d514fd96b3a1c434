"""The plugin host: hooks, the registry of what is installed, and the one dispatcher."""
