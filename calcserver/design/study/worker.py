"""A process of the pool: pickled jobs on standard input, pickled replies on standard output.

It ends when its input does, so it never outlives a killed study by more than one job.
"""

import os
import pickle
import sys
from contextlib import suppress

from calcserver.design.study.jobs import attempt


def main() -> None:
    # Whatever an analysis prints must not reach the pipe.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with suppress(EOFError):
        while True:
            pickle.dump(attempt(pickle.load(sys.stdin.buffer)), replies)
            replies.flush()


if __name__ == "__main__":
    main()
