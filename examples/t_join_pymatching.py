"""PyMatching as a T-join solver: the terminals are the syndrome, and its correction is the set.

evensub fuzz --solver "python3 examples/t_join_pymatching.py" --problem min-t-join --weights
"""

import sys

from pymatching import Matching

(_, _, n, m, *_), *lines = (line.split() for line in sys.stdin)
weights = {frozenset((int(u), int(v))): int(*w or [1]) for u, v, *w in lines[: int(m)]}
terminals = {int(t) for word, t in lines[int(m) :] if word == "t"}
budgets = [int(k) for word, k in lines[int(m) :] if word == "k"]

matching = Matching()
for (u, v), weight in weights.items():
    matching.add_edge(u - 1, v - 1, weight=weight)
syndrome = [v in terminals for v in range(1, int(n) + 1)]
solvable = len(terminals) % 2 == 0
edges = matching.decode_to_edges_array(syndrome) + 1 if terminals and solvable else []
total = sum(weights[frozenset(edge)] for edge in edges)
if solvable and all(total <= k for k in budgets):
    print(len(edges), *(f"{u} {v}" for u, v in edges), sep="\n")
else:
    print("NO")
