"""docs/trace.md, followed line by line. It imports nothing of the project."""

import json
from functools import reduce
from itertools import combinations, count, permutations
from math import comb
from operator import xor

from tests.brute import connected


def trace(problem, n, edges, given, budget, mode):
    """The text of the file that `--trace` writes under `--reduce mode`."""
    r = len(edges) - n + 1
    most = r if budget is None else min(budget, r)
    vertices = range(1, n + 1)
    excess = {w: sum((u == w) - (v == w) for u, v in edges) for w in vertices}
    if problem == "directed":
        terminals = [w for w in vertices for _ in range(abs(excess[w]))]
        starts, ends = ({w for w in vertices if sign * excess[w] > 0} for sign in (1, -1))
        budgets = [most]
    else:
        by_degree = [w for w in vertices if excess[w] % 2 == (problem == "eulerian")]
        starts = ends = terminals = sorted(given) if problem == "t-join" else by_degree
        budgets = range(len(terminals) // 2, min(most, n - 1) + 1)
    if not connected(n, edges) or len(terminals) % 2 or len(terminals) > 2 * most:
        return ""

    def arcs_into(w):
        for e, (u, v) in enumerate(edges, 1):
            if u != v and (v == w or (u == w and problem != "directed")):
                yield u + v - w, e

    def arrive(w, rest):
        for u, e in arcs_into(w):
            if u in rest and u in starts:
                for x, _ in below.get((less(rest, u), None), []):
                    offer(x, e, [u, w])
        for u, e in arcs_into(w):
            for x, path in below.get((rest, u), []):
                if w not in path:
                    offer(x, e, [*path, w])

    def offer(x, e, path):
        larger = tuple(sorted((*x, e)))
        left = [edge for number, edge in enumerate(edges, 1) if number not in larger]
        if e not in x and connected(n, left):
            cell.setdefault(larger, path)

    def write(k, i, used, v, before, after):
        keys = "k", "i", "terminals", "v", "q", "before", "after"
        line = dict(zip(keys, (k, i, used, v, k - i, before, after), strict=True))
        lines.append(json.dumps(line).replace(" ", "") + "\n")

    lines, a = [], polynomials(n, edges)
    sizes = range(len(terminals) + 1)
    subsets = sorted({used for size in sizes for used in combinations(terminals, size)})
    for k in budgets:
        level = {((), None): [((), [])]}
        write(k, 0, (), None, [()], [()])
        for i in range(1, k + 1):
            if (tuple(terminals), None) in level:
                break
            below, level = level, {}
            for used, v in ((used, v) for used in subsets for v in (*vertices, None)):
                cell = {}
                if v is None:
                    for t in sorted(set(used).intersection(ends)):
                        arrive(t, less(used, t))
                else:
                    arrive(v, used)
                if cell:
                    before = after = sorted(cell)
                    if mode == "always" or (mode != "none" and len(cell) > r * i * comb(k, i)):
                        after = representatives(before, a, r, k)
                    write(k, i, used, v, before, after)
                    level[used, v] = [(x, cell[x]) for x in after]
        if (tuple(terminals), None) in level:
            break
    return "".join(lines)


def less(multiset, t):
    rest = list(multiset)
    rest.remove(t)
    return tuple(rest)


def polynomials(n, edges):
    """a_e for each edge, with bit j for X^j."""
    to_root, queue = {1: set()}, [1]
    for u in queue:
        for v in (sum(edge) - u for edge in edges if u in edge):
            if v not in to_root:
                last = max(e for e, edge in enumerate(edges, 1) if set(edge) == {u, v})
                to_root[v] = to_root[u] | {last}
                queue.append(v)
    tree = set().union(*to_root.values())
    cycles = [to_root[u] ^ to_root[v] | {e} for e, (u, v) in enumerate(edges, 1) if e not in tree]
    numbers = range(1, len(edges) + 1)
    return {e: sum(1 << j for j, cycle in enumerate(cycles) if e in cycle) for e in numbers}


def remainder(p, divisor):
    while p.bit_length() >= divisor.bit_length():
        p ^= divisor << (p.bit_length() - divisor.bit_length())
    return p


def representatives(family, a, r, k):
    divisors = range(2, 2 << r // 2)
    modulus = next(p for p in count(2**r + 1, 2) if all(remainder(p, d) for d in divisors))

    def times(x, y):
        return remainder(reduce(xor, (x << j for j in range(r) if y >> j & 1), 0), modulus)

    def entry(row, e):
        return a[e] if row == 0 else times(above := entry(row - 1, e), above)

    def minor(rows, x):
        return reduce(xor, (reduce(times, map(entry, order, x)) for order in permutations(rows)))

    kept, echelon = [], []
    for x in family:
        vector = [minor(rows, x) for rows in combinations(range(k), len(x))]
        for earlier in echelon:
            j = next(j for j, value in enumerate(earlier) if value)
            pairs = zip(vector, earlier, strict=True)
            vector = [times(mine, earlier[j]) ^ times(its, vector[j]) for mine, its in pairs]
        if any(vector):
            kept.append(x)
            echelon.append(vector)
    return kept
