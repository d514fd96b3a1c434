"""The process that the add-in starts. Its arguments are the language and COM's class id."""

import logging
import os
import sys

from calcserver.frontends.launcher import log_file, state_folder


def main(language: str, class_id: str) -> None:
    import xlwings

    os.environ["CALCSERVER_LANG"] = language
    folder = state_folder()
    logging.basicConfig(
        filename=log_file(folder), encoding="utf-8", format="%(asctime)s %(message)s"
    )
    # Windows cannot delete or rename the folder in which a process is working.
    os.chdir(folder)
    xlwings.serve(class_id)


if __name__ == "__main__":
    main(*sys.argv[1:])
