"""Runs clang-tidy over the library, tests, examples and benchmarks, or over the folders named as arguments.

clang-tidy walks every header of every file that it is given, so the programs are gathered into a few files: first all
that they include, then each program in a namespace of its own.
"""
import re
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

from sources import FLAGS, JOBS, ROOT, WORK, includes, succeeds

NOT_LINTED = ("tests/embedding/mistakes/", "tests/support/main.cpp", "benchmarks/peers/quantlib.cpp")
NEEDS_GLOBAL_SCOPE = re.compile(r"operator (new|delete)|^namespace (quantail|std|doctest)\b|^template <>", re.MULTILINE)
DEFINITIONS = ['-DQUANTAIL_SOURCE_DIR="."', '-DQUANTAIL_DATA_DIR="."', "-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS",
               "-DOMPI_SKIP_MPICXX"]
MADE_BY_CMAKE = "standard_headers.hpp"
SEARCHED = [ROOT / "tests"]


def programs(folders):
    """The sources of each program: a folder of tests or of one example, or else a single file."""
    found = defaultdict(list)
    for source in sorted(source for folder in folders for source in (ROOT / folder).resolve().rglob("*.cpp")):
        path = source.relative_to(ROOT)
        if not path.as_posix().startswith(NOT_LINTED):
            shares_folder = path.name.endswith("_test.cpp") or (path.parts[0] == "examples" and len(path.parts) > 2)
            found[path.parent if shares_folder else path].append(source)
    return list(found.values())


def include_line(source, name):
    for folder in (source.parent, *SEARCHED):
        if (folder / name).is_file():
            return f'#include "{(folder / name).resolve()}"'
    return f"#include <{name}>"


def gathered(group):
    headers = dict.fromkeys(include_line(s, name) for sources in group for s in sources for name in includes(s)
                            if name != MADE_BY_CMAKE)
    lines = ["#include <quantail/quantail.hpp>", *headers]
    for number, sources in enumerate(group):
        body = [f'#include "{source}"' for source in sources]
        lines += body if is_global(sources) else [f"namespace program_{number} {{", *body, "}"]
    return "\n".join(lines) + "\n"


def is_global(sources):
    return any(NEEDS_GLOBAL_SCOPE.search(source.read_text()) for source in sources)


def mpi_flags():
    try:
        folders = subprocess.check_output(["mpicxx", "--showme:incdirs"], text=True).split()
    except (OSError, subprocess.CalledProcessError):
        return []
    return [f"-isystem{folder}" for folder in folders]


everything = programs(sys.argv[1:] or ["tests", "examples", "benchmarks"])
# A program that must stay at global scope comes last in its file, and no two share one.
at_global_scope = [sources for sources in everything if is_global(sources)]
others = [sources for sources in everything if not is_global(sources)]
count = max(min(JOBS, len(everything)), len(at_global_scope), 1)
groups = [others[len(others) * i // count:len(others) * (i + 1) // count] + at_global_scope[i:i + 1] for i in range(count)]

WORK.mkdir(parents=True, exist_ok=True)
commands = []
for number, group in enumerate(groups):
    path = WORK / f"lint_{number}.cpp"
    path.write_text(gathered(group))
    commands.append(["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", path, "--", *FLAGS, "-w",
                     *DEFINITIONS, *mpi_flags(), *(f"-I{folder}" for folder in SEARCHED)])
with ThreadPoolExecutor(JOBS) as pool:
    if not all(list(pool.map(succeeds, commands))):
        sys.exit("clang-tidy found faults")
print(f"clang-tidy finds nothing in the library and {len(everything)} programs")
