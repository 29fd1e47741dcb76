"""Fits graph-tool's degree-corrected block model. Prints its seconds, then each node's community.

Usage: peer_graph_tool.py EDGES NODES
"""

import sys
import time
import warnings

import numpy

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import graph_tool
    from graph_tool.inference import minimize_blockmodel_dl

graph_tool.openmp_set_num_threads(1)
graph_tool.seed_rng(1)
numpy.random.seed(1)
graph = graph_tool.Graph(directed=False)
graph.add_vertex(int(sys.argv[2]))
graph.add_edge_list(numpy.loadtxt(sys.argv[1], dtype=int, usecols=(0, 1)))
start = time.perf_counter()
blocks = minimize_blockmodel_dl(graph).get_blocks().a
print(time.perf_counter() - start, *blocks)
