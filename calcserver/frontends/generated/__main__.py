"""`python -m calcserver.frontends.generated ROOT` rewrites the generated files under ROOT."""

import sys
from pathlib import Path

from calcserver.frontends.generated.files import pages, workbooks
from calcserver.host.registry import installed

if __name__ == "__main__":
    for name, content in (pages(installed()) | workbooks(installed())).items():
        path = Path(sys.argv[1]) / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
