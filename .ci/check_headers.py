"""Compiles each header alone, with warnings as errors.

Most of the time would go on parsing the same includes again, so the headers that save most are precompiled, and each
other header starts from the largest of those that it includes. It is given nothing that it does not include, so no
missing include is hidden.
"""
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

from sources import FLAGS, HEADERS, INCLUDE, JOBS, WARNINGS, WORK, reached_from, succeeds

OUTPUT = WORK / "headers"
REACHED = {header.relative_to(INCLUDE).as_posix(): reached_from(header) for header in HEADERS}
# Roughly what each costs to parse, with all that it includes.
WEIGHT = {name: sum(25 if other.startswith("Eigen/") else 1 for other in reached | {name})
          for name, reached in REACHED.items()}


def choose_bases():
    """Maps each header to the precompiled one that it starts from; a precompiled one maps to itself."""
    bases = {}

    def gains(base):
        users = (name for name, reached in REACHED.items() if base in reached and bases.get(name) != name)
        return {name: gain for name in users if (gain := WEIGHT[base] - WEIGHT.get(bases.get(name), 0)) > 0}

    def saving(base):  # precompiling starts from nothing, and has a file to write
        return sum(gains(base).values()) - WEIGHT.get(bases.get(base), 0) - WEIGHT[base] / 2

    while saving(best := max(REACHED, key=saving)) > 0:
        bases.update(dict.fromkeys([best, *gains(best)], best))
    return bases


def output_of(name, suffix):
    return OUTPUT / (name.replace("/", ".") + suffix)


def compiles(name):
    source, base = output_of(name, ".hpp"), BASES.get(name)
    source.write_text(f"#include <{name}>\n")
    if base == name:
        action = ["-xc++-header", "-fpch-instantiate-templates", "-o", output_of(name, ".pch")]
    else:
        action = ["-xc++", "-fsyntax-only", *(["-include-pch", output_of(base, ".pch")] if base else [])]
    return succeeds(["clang++-19", *FLAGS, *WARNINGS, "-Werror", *action, source])


BASES = choose_bases()
precompiled = set(BASES.values())
OUTPUT.mkdir(parents=True, exist_ok=True)
with ThreadPoolExecutor(JOBS) as pool:
    passed = all(all(list(pool.map(compiles, names))) for names in (precompiled, REACHED.keys() - precompiled))
shutil.rmtree(OUTPUT)
if not passed:
    sys.exit("some headers do not compile alone")
print(f"{len(REACHED)} headers compile alone")
