"""A folder includes only itself and folders on lower lines, and the umbrella headers leave nothing out."""
import sys

from sources import HEADERS, INCLUDE, includes, reached_from

LAYERS = """
    report io
    comparison portfolio
    rolling backtest
    risk
    statistics
    model extreme
    mean volatility distribution
    series
    core numeric
"""
DEPTH = {folder: depth for depth, line in enumerate(LAYERS.strip().splitlines()) for folder in line.split()}
EVERYTHING = INCLUDE / "quantail" / "quantail.hpp"


def folder_of(name):
    return name.split("/")[1].removesuffix(".hpp")


def faults_of(header):
    name = header.relative_to(INCLUDE).as_posix()
    own = folder_of(name)
    if header != EVERYTHING and name not in reached_from(EVERYTHING):
        yield "quantail.hpp does not include it"
    if own in ("quantail", "version"):
        return
    if own not in DEPTH:
        yield f"the folder {own} is in no layer"
        return
    umbrella = INCLUDE / "quantail" / f"{own}.hpp"
    if header != umbrella and not (umbrella.exists() and name in reached_from(umbrella)):
        yield f"{own}.hpp does not include it"
    if name in reached_from(header):
        yield "it includes itself, through other headers"
    for included in includes(header):
        if included.startswith("quantail/"):
            other = folder_of(included)
            if other != own and DEPTH.get(other, -1) <= DEPTH[own]:
                yield f"it includes {included}, but {other} does not lie below {own}"
        elif "/" in included and not included.startswith("Eigen/"):
            yield f"it includes {included}, but the package depends on Eigen alone"
        elif (header.parent / included).is_file():
            yield f"it includes {included} by a relative path; write <quantail/...>"


faults = [f"{header.relative_to(INCLUDE)}: {fault}" for header in HEADERS for fault in faults_of(header)]
print("\n".join(faults) or f"{len(HEADERS)} headers keep to their layers")
sys.exit(bool(faults))
