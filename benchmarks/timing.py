"""Whole processes timed in turns, so that a busy machine slows all of them alike."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent


def program(name):
    return shutil.which(name, path=os.path.dirname(sys.executable)) or name


class Measured(NamedTuple):
    seconds: float
    megabytes: float  # the most that the process held at once
    output: bytes


def measured(command, keep=False):
    start = time.perf_counter()
    out = subprocess.PIPE if keep else subprocess.DEVNULL
    with subprocess.Popen(command, stdout=out, stderr=subprocess.DEVNULL) as process:
        output = process.stdout.read() if keep else b""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Measured(time.perf_counter() - start, usage.ru_maxrss / 1000, output)


def medians(commands, rounds=21):
    times = [
        {name: measured(line).seconds for name, line in commands.items()} for _ in range(rounds + 1)
    ]
    return {name: statistics.median(turn[name] for turn in times[1:]) for name in commands}
