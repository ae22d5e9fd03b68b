"""Whole processes timed in turns, so that a busy machine slows all of them alike."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parent.parent


def program(name):
    return shutil.which(name, path=os.path.dirname(sys.executable)) or name


def seconds(command):
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def medians(commands, rounds=21):
    times = [{name: seconds(line) for name, line in commands.items()} for _ in range(rounds + 1)]
    return {name: statistics.median(turn[name] for turn in times[1:]) for name in commands}
