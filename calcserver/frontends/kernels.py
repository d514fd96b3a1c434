"""Compiling the time-stepping kernels ahead of need, so that no cell waits for them."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from calcserver.base.messages import current_language
from calcserver.frontends.launcher import Launcher


def compile_kernels() -> None:
    """Slow once; after that they are read from disk. Those that cells use come first."""
    from calcserver.formats.records import bare_pairs
    from calcserver.solver import motions, nonlinear

    motions.warm_up()
    bare_pairs.warm_up()
    nonlinear.warm_up()


@contextmanager
def compiling_in_background() -> Iterator[None]:
    """In another process, because the compiler holds Python's lock for seconds at a time."""
    process = Launcher.of_this_process(current_language()).start(__name__)
    try:
        yield
    finally:
        process.kill()
        process.wait()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)
    compile_kernels()
