"""One module per command, named after it, with `HELP` (a Text) and a typer function `command`."""
