# Runs pages' shell commands for examples.py.
set -eu

for folder in "$@"; do
  cd "$folder/work"
  for code in "$folder"/*.code; do
    printed=$(bash -e "$code")
    printf '%s\n' "$printed" >"${code%.code}.out"
  done
done
