#!/bin/sh
# Builds with the oldest Rust, and tests with current R and packages, all from conda-forge. Also
# checks the GitHub workflow. An argument filters the test files by name.
set -eu

if ! command -v micromamba >/dev/null; then
  echo "This needs micromamba, which installs R and Rust from conda-forge in .build/current." >&2
  exit 1
fi

folder="$PWD/.build/current"
# conda-forge lacks the packages of Bioconductor, and future.batchtools.
packages=$(sed -n '/^Imports:/,/^VignetteBuilder:/s/^ *\([A-Za-z][A-Za-z0-9.]*\)\( (.*)\)\{0,1\},\{0,1\}$/r-\1/p' DESCRIPTION |
  grep -vx 'r-\(grDevices\|methods\|stats\|utils\|Bioc.*\|bluster\|S.*Experiment\|future.batchtools\)' | tr '[:upper:]' '[:lower:]')
if [ ! -x "$folder/env/bin/Rscript" ]; then
  # shellcheck disable=SC2086
  micromamba create -q -y -p "$folder/env" --override-channels -c conda-forge \
    'r-base>=4.5' 'r-igraph>=2' 'r-ggplot2>=4' rust=1.71 actionlint $packages
fi

# A copy keeps this build apart from the checkout's own.
mkdir -p "$folder/library" "$folder/ddsbm/tools"
rm -rf "$folder/ddsbm/R"
tar -cf - --exclude=target --exclude='*.o' --exclude='*.so' DESCRIPTION NAMESPACE LICENSE configure \
  R src data inst man tools/config.R tools/wrappers.R | tar -xf - -C "$folder/ddsbm"

current() {
  R_LIBS="$folder/library" NOT_CRAN=true micromamba run -p "$folder/env" "$@"
}
current actionlint .github/workflows/check.yaml
current R CMD INSTALL --library="$folder/library" "$folder/ddsbm"
current Rscript tools/test.R "${1:-}"
