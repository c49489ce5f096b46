# shellcheck shell=bash
# Sourced by the checks in this folder, which run from the project's root.

scratch=build-ci/scratch
mkdir -p "$scratch"

strict=(-std=c++20 -Wall -Wextra -Wpedantic -Wshadow -Werror "-I$PWD/include"
  -isystem "$(pkg-config --variable=includedir clp)")

# The releases' programs stay as they were written.
sources() {
  git ls-files --cached --others --exclude-standard -- "$@" ':!tests/release/*/*'
}
in_parallel() { xargs --max-procs "$(nproc)" --max-lines=1 "$@"; }
