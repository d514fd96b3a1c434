"""From a macro's outcome to the cells that show it."""
