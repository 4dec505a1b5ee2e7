"""Compiles each header alone, with warnings as errors.

Most of the time would go on parsing the same standard and Eigen headers again, so a few common sets are precompiled.
A header is given a set only if it includes all of that set anyway, so none can hide a missing include.
"""
import sys

from sources import FLAGS, HEADERS, INCLUDE, WARNINGS, WORK, reached_from, run_all

COMPILE = ["clang++-19", *FLAGS, *WARNINGS, "-Werror"]
COMMON_SETS = [  # the largest first
    ["Eigen/Core", "quantail/model/fit.hpp"],
    ["Eigen/Core", "quantail/core/view.hpp"],
    ["quantail/model/fit.hpp"],
    ["quantail/series/series.hpp"],
    ["quantail/core/checks.hpp", "quantail/numeric/special.hpp"],
    ["quantail/core/checks.hpp"],
]


def file_including(stem, names):
    path = WORK / "headers" / stem
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"#include <{name}>\n" for name in names))
    return path


precompile, checks = {}, []
for header in HEADERS:
    name, reached = header.relative_to(INCLUDE).as_posix(), reached_from(header)
    command = [*COMPILE, "-fsyntax-only", file_including(name.replace("/", ".") + ".cpp", [name])]
    for number, common in enumerate(COMMON_SETS):
        if reached.issuperset(common):
            output = WORK / "headers" / f"common_{number}.pch"
            if output not in precompile:
                source = file_including(f"common_{number}.hpp", common)
                precompile[output] = [*COMPILE, "-fpch-instantiate-templates", "-xc++-header", source, "-o", output]
            command += ["-include-pch", output]
            break
    checks.append(command)

if run_all(precompile.values()) or run_all(checks):
    sys.exit("some headers do not compile alone")
print(f"{len(checks)} headers compile alone")
