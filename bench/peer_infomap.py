"""Runs Infomap with all its levels. Prints its seconds, then each node's module at the top one.

Usage: peer_infomap.py EDGES NODES
"""

import sys
import time

import infomap
import numpy

nodes = range(int(sys.argv[2]))
method = infomap.Infomap(silent=True, seed=1)
method.add_nodes(nodes)
for source, target, weight in numpy.loadtxt(sys.argv[1]):
    method.add_link(int(source), int(target), weight)

start = time.perf_counter()
result = method.run()
seconds = time.perf_counter() - start
modules = result.modules(level=1)
print(seconds, *(modules[node] for node in nodes))
