"""`python -m calcserver` is the `calcserver` command."""

import sys

from calcserver.frontends.cli import main

if __name__ == "__main__":
    sys.exit(main())
