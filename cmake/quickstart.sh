#!/usr/bin/env bash
# Builds and runs quantail's programs on a fresh machine, after installing the packages that are missing.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/cmake/packages.sh"

usage() {
  cat <<EOF
usage: $0 COMMAND [ARGS]
  demo [ARGS]             build and run the backtest program; try: demo --help
  test [CTEST ARGS]       build and run the tests and the examples
  example NAME [ARGS]     build and run one program of examples/
  benchmark AREA [ARGS]   build and run benchmarks/AREA_benchmark.cpp
  matrix [NAME...]        run the tests with other compilers, on ARM64, under sanitizers and for coverage
  peers [WORD...]         time the same work here and in other libraries; try: peers --help
  guard [renew|time ...]  check instruction counts against the baseline; try: guard --help
Missing Debian packages are named and then installed, unless QUANTAIL_NO_INSTALL is set.
EOF
}

# build PRESET [TARGET]. It writes to standard error only, and leaves the working directory alone.
build() {
  (
    cd "$root"
    cmake --preset "$1" --log-level=WARNING >/dev/null
    cmake --build "build/$1" --parallel "$jobs" --target "${2:-all}"
  ) >&2 </dev/null
}

run_example() {
  [[ -f $root/examples/$1.cpp || -d $root/examples/$1 && $1 != data ]] || { say "examples/ has no program '$1'"; exit 2; }
  need "${demo_needs[@]}"
  build release "example_$1"
  exec "$root/build/release/bin/$1" "${@:2}"
}

command=${1:-}
shift || true
case $command in
  demo) run_example backtest "$@" ;;
  example) run_example "${1:?name a program of examples/}" "${@:2}" ;;
  test)
    need "${test_needs[@]}"
    build test
    cd "$root"
    exec ctest --preset test --parallel "$jobs" "$@"
    ;;
  benchmark)
    [[ -f $root/benchmarks/${1:-}_benchmark.cpp ]] || { say "benchmarks/ has no ${1:-AREA}_benchmark.cpp"; exit 2; }
    need "${benchmark_needs[@]}"
    build benchmark "$1_benchmark"
    exec "$root/build/benchmark/bin/$1_benchmark" "${@:2}"
    ;;
  matrix) exec bash "$root/cmake/matrix.sh" "$@" ;;
  peers)
    need "${library_needs[@]}" python3=python3
    exec python3 "$root/benchmarks/peers/compare.py" "$@"
    ;;
  guard)
    need "${guard_needs[@]}"
    [[ ${1:-} != time ]] || need "${benchmark_needs[@]}"
    exec python3 "$root/benchmarks/guard/guard.py" "$@"
    ;;
  help | -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
