"""LibreOffice Calc: Basic wrappers in the user's profile, over a bridge to the server."""
