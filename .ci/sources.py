"""What the checks share: the project's files, what they include, and how to compile them."""
import functools
import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INCLUDE = ROOT / "include"
HEADERS = sorted((INCLUDE / "quantail").rglob("*.hpp"))
WORK = ROOT / "build" / "checks"
FLAGS = ["-std=c++20", f"-I{INCLUDE}", "-isystem", "/usr/include/eigen3"]
WARNINGS = (ROOT / "cmake" / "warnings.txt").read_text().split()
JOBS = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count())


@functools.cache
def includes(path):
    """The names that a file includes, in order."""
    return re.findall(r'^\s*#\s*include\s*[<"]([^>"]+)[>"]', path.read_text(), re.MULTILINE)


def reached_from(header):
    """Every name that a header of the library includes, directly or through others of the library."""
    found, pending = set(), [header]
    while pending:
        for name in set(includes(pending.pop())) - found:
            found.add(name)
            if (INCLUDE / name).is_file():
                pending.append(INCLUDE / name)
    return found


def succeeds(command):
    """Runs the command, and prints what it says only if it fails."""
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout or f"failed: {command}", flush=True)
    return result.returncode == 0
