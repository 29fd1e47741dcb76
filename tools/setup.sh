#!/bin/sh
# Installs what a task needs: `setup.sh run`, `test`, `check` or `bench`.
# On Debian and Ubuntu it uses apt, R included; elsewhere install.packages().
set -eu

field() {
  sed -n "\#^$1:#,/^[A-Za-z]/{\#^$1:#s/^[^:]*:/ /;/^ /p;}" DESCRIPTION |
    sed 's/([^)]*)//g' | tr ',' ' '
}

# These are not on CRAN. Their tests are skipped where apt has not brought them.
bioconductor="BiocGenerics BiocNeighbors bluster SingleCellExperiment SummarizedExperiment"

packages=$(field Imports)
tools="r-base-dev xz-utils"
case "$1" in
  run) ;;
  test) packages="$packages $(field Suggests)" ;;
  check)
    packages="$packages $(field Suggests) $(field Config/Needs/development)"
    tools="$tools pandoc qpdf texlive-latex-base texlive-latex-recommended"
    ;;
  bench)
    packages="$packages callr RcppHNSW RSpectra Seurat testthat withr"
    packages="$packages bluster dslabs MASS mclust mlbench modeldata rrcov"
    tools="$tools python3-graph-tool"
    ;;
esac

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

missing_packages() {
  if command -v Rscript >/dev/null; then
    # shellcheck disable=SC2086
    Rscript -e 'cat(Filter(function(name) system.file(package = name) == "", commandArgs(TRUE)))' $packages
  else
    echo "$packages"
  fi
}

if [ -f /etc/debian_version ]; then
  # An R from elsewhere is kept, and cannot use apt's packages.
  if command -v Rscript >/dev/null && ! dpkg -s r-base-core >/dev/null 2>&1; then
    tools=$(echo "$tools" | sed 's/r-base-dev//')
  else
    for package in $(missing_packages); do
      name=$(echo "$package" | tr '[:upper:]' '[:lower:]')
      case " $bioconductor " in
        *" $package "*) tools="$tools r-bioc-$name" ;;
        *) case "$package" in grDevices | methods | stats | utils) ;; *) tools="$tools r-cran-$name" ;; esac ;;
      esac
    done
  fi
  wanted=""
  for tool in $tools; do
    dpkg -s "$tool" 2>/dev/null | grep -q 'ok installed' || wanted="$wanted $tool"
  done
  if [ -n "$wanted" ]; then
    echo "Installing with apt:$wanted"
    as_root apt-get update -qq
    # shellcheck disable=SC2086
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $wanted
  fi
fi

if ! command -v Rscript >/dev/null; then
  echo "R was not found. Install R 4.2 or later from https://www.r-project.org, then try again." >&2
  exit 1
fi

for package in $bioconductor; do
  packages=$(echo "$packages" | sed "s/$package//")
done
wanted=$(missing_packages)
if [ -n "$wanted" ]; then
  # shellcheck disable=SC2086
  Rscript -e 'if (identical(unname(getOption("repos")), "@CRAN@")) chooseCRANmirror(ind = 1, local.only = TRUE)' \
    -e 'install.packages(commandArgs(TRUE))' $wanted
  wanted=$(missing_packages)
fi
if [ -n "$wanted" ]; then
  echo "These R packages could not be installed: $wanted" >&2
  exit 1
fi
