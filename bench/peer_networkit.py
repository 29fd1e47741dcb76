"""Runs a method of NetworKit on one thread. Prints its seconds, then each node's community.

Usage: peer_networkit.py EDGES NODES METHOD
"""

import sys
import time

import networkit
import numpy

networkit.setNumberOfThreads(1)
sources, targets, weights = numpy.loadtxt(sys.argv[1], unpack=True)
graph = networkit.Graph(int(sys.argv[2]), weighted=bool((weights != 1).any()))
for source, target, weight in zip(sources, targets, weights):
    graph.addEdge(int(source), int(target), weight)

method = getattr(networkit.community, sys.argv[3])(graph)
start = time.perf_counter()
method.run()
print(time.perf_counter() - start, *method.getPartition().getVector())
