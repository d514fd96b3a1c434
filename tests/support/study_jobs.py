"""Quick jobs for the runner's tests; workers import this module by name."""

import os
import time
from pathlib import Path

from calcserver.base import InputError, Text, warn
from calcserver.design.study.fingerprints import fingerprint
from calcserver.design.study.jobs import Analysis, Job
from calcserver.design.study.pace import Pace
from calcserver.design.study.runner import open_runner


def behave(how, value=None):
    match how:
        case "refuse":
            raise InputError(Text("rechazado", "refused"))
        case "crash":
            return 1 / 0
        case "die":
            os._exit(9)
        case "die once" if not Path(value).exists():
            Path(value).touch()
            os._exit(9)
        case "wait for":
            while not Path(value).exists():
                time.sleep(0.01)
        case "warn":
            print("noise on standard output")
            warn(Text("cuidado", "careful"))
        case "environment":
            return [os.getpid(), os.environ["OPENBLAS_NUM_THREADS"]]
    return value


def prepare():
    PREPARED.append(os.getpid())


PREPARED = []
BEHAVE = Analysis(behave, ("calcserver.design.study",), prepare)


def job(*arguments):
    return Job(arguments, arguments, fingerprint(arguments))


def run(jobs, folder, report=lambda progress: None, analysis=BEHAVE, **options):
    with open_runner(folder, options or {"workers": 2}, report) as runner:
        return list(runner.run(analysis, jobs, Pace(len(jobs))))
