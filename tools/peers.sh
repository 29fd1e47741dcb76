#!/bin/sh
# Installs the methods that the benchmarks compare with, in .build/peers: current igraph from
# conda-forge, and NetworKit and Infomap from PyPI.
set -eu

folder="$PWD/.build/peers"
if [ -x "$folder/bin/infomap" ]; then
  exit 0
fi
if ! command -v micromamba >/dev/null; then
  echo "This needs micromamba, which installs R and Python from conda-forge in .build/peers." >&2
  exit 1
fi
micromamba create -q -y -p "$folder" --override-channels -c conda-forge \
  'r-base>=4.5' 'r-igraph>=2' python=3.12 pip
"$folder/bin/python" -m pip install -q 'networkit>=11' 'infomap>=2.16'
