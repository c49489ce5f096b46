#!/usr/bin/env bash
# Fuzzes the readers and writers with libFuzzer under ASan and UBSan. Every input goes to every
# reader, and each folder of corpus/ seeds a run of its own, so that no format crowds out another.
# Usage: tests/fuzz/run.sh [SECONDS [FOLDER]]. SECONDS is for each run. FOLDER keeps the grown
# corpora and any failing input.
# Needs Clang and its runtime (on Debian, clang-16 and libclang-rt-16-dev), libzip, pugixml and
# libosmium.
set -euo pipefail

here=$(realpath "$(dirname "$0")")
folder=${2:-$here/../../build-fuzz}
mkdir -p "$folder"

"${CXX:-clang++-16}" -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS \
  -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
  -I"$here/../../include" "$here/readers_fuzz.cpp" -o "$folder/readers_fuzz" \
  -DCLR_HAS_XLSX -lzip -lpugixml -lexpat -lz -lbz2 -pthread

for seeds in "$here"/corpus/*; do
  grown=$folder/${seeds##*/}
  mkdir -p "$grown"
  # No input of this size may need much memory or time.
  "$folder/readers_fuzz" "$grown" "$seeds" -max_total_time="${1:-60}" -max_len=1500 \
    -malloc_limit_mb=64 -timeout=10 -print_funcs=0 -artifact_prefix="$folder/"
done
