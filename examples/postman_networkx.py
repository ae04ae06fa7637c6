"""networkx's `eulerize` as a postman solver. It takes no account of weights.

evensub fuzz --solver "python3 examples/postman_networkx.py" --problem even --answer walk
"""

import sys

import networkx as nx

(_, _, n, m, *_), *lines = (line.split() for line in sys.stdin)
graph = nx.empty_graph(range(1, int(n) + 1), nx.MultiGraph)
graph.add_edges_from((int(u), int(v)) for u, v, *_ in lines[: int(m)])
route = [u for u, _ in nx.eulerian_circuit(nx.eulerize(graph), source=1)]
over_budget = any(len(route) - int(m) > int(k) for _, k in lines[int(m) :])
print(*["NO"] if over_budget else [*route, 1])
