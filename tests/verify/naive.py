"""Small instances, the rules as dense rows, and a prover that branches on every edge."""

from itertools import combinations, combinations_with_replacement, product

from hypothesis import strategies as st

from evensub_verify import Instance, WeightedInstance
from tests import brute

FORMAT, FORMAT_2 = "evensub-certificate-1", "evensub-certificate-2"
PROBLEMS = ("eulerian", "odd", "t-join", "directed", "even", "min-t-join", "balanced")
JOINS, DIRECTED = ("t-join", "min-t-join"), ("directed", "balanced")


def subsets(items):
    return [list(s) for size in range(len(items) + 1) for s in combinations(items, size)]


def all_instances(n, most_edges, loops=True):
    """Every labelled multigraph and digraph of that size, with every problem and every T."""
    vertices = range(1, n + 1)
    arcs = [(u, v) for u, v in product(vertices, repeat=2) if loops or u != v]
    for m in range(most_edges + 1):
        for edges in combinations_with_replacement(arcs, m):
            for problem in PROBLEMS if all(u <= v for u, v in edges) else DIRECTED:
                for chosen in subsets(vertices) if problem in JOINS else [()]:
                    yield Instance(problem, n, edges, chosen)


@st.composite
def instances(draw, most_vertices=4, most_edges=6):
    """Half of them are built round a cycle, since few random graphs have a solution."""
    problem = draw(st.sampled_from(PROBLEMS))
    n = draw(st.integers(1, most_vertices))
    vertex = st.integers(1, n)
    edges = [(v, v % n + 1) for v in range(1, n + 1)] if draw(st.booleans()) else []
    edges += draw(st.lists(st.tuples(vertex, vertex), max_size=most_edges - len(edges)))
    terminals = sorted(draw(st.sets(vertex))) if problem in JOINS else ()
    k = draw(st.none() | st.integers(0, 3))
    plain = Instance(problem, n, draw(st.permutations(edges)), terminals, k)
    if draw(st.booleans()):
        return plain
    return WeightedInstance(*plain, [draw(st.integers(0, 3)) for _ in edges])


def weights(instance):
    return list(getattr(instance, "weights", [1] * len(instance.edges)))


def needs_format_2(instance):
    return instance.problem in brute.RELAXED or isinstance(instance, WeightedInstance)


def terminals(instance):
    if instance.problem in JOINS:
        return set(instance.terminals)
    ends = [v for edge in instance.edges for v in edge]
    odd = {v for v in ends if ends.count(v) % 2}
    return set(range(1, instance.n + 1)) - odd if instance.problem == "odd" else odd


def part_lists(vertices):
    """Every way to put some of the vertices into disjoint parts."""
    if not vertices:
        return [[]]
    v, ways = vertices[0], []
    for parts in part_lists(vertices[1:]):
        ways += [parts, [[v], *parts]]
        ways += [[[v, *p] if p is chosen else p for p in parts] for chosen in parts]
    return ways


def candidate_steps(instance):
    """Every step that cites no other and that has numbers in range, allowed or not."""
    vertices, edges = range(1, instance.n + 1), range(1, len(instance.edges) + 1)
    yield {"rule": "budget"}
    yield from ({"rule": "balance", "vertex": v} for v in vertices)
    yield from ({"rule": "partition", "parts": parts} for parts in part_lists(vertices))
    flips = subsets(edges)
    for side in subsets(vertices):
        yield {"rule": "connect", "side": side}
        yield from ({"rule": "parity", "side": side, "flip": flip} for flip in flips)


def dense_row(instance, bound, step):
    """The coefficients and right side of a step that cites no other, or None if not allowed."""
    edges = instance.edges
    if step["rule"] == "budget":
        return [-w for w in weights(instance)], -bound
    if step["rule"] == "balance":
        row = [(u == step["vertex"]) - (v == step["vertex"]) for u, v in edges]
        return (row, sum(row)) if instance.problem in DIRECTED else None
    if step["rule"] != "parity" and instance.problem in brute.RELAXED:
        return None
    if step["rule"] == "partition":
        home = [[v in part for part in step["parts"]] for v in range(instance.n + 1)]
        row = [-(home[u] != home[v]) for u, v in edges]
        return row, len(set(map(tuple, home[1:]))) - 1 + sum(row)
    side, flip = step["side"], step.get("flip")
    cut = [(u in side) != (v in side) for u, v in edges]
    if flip and not all(cut[e - 1] for e in flip):
        return None
    inside = len(terminals(instance).intersection(side))
    if step["rule"] == "connect":
        right = 2 - (sum(cut) + inside) % 2 - sum(cut)
        return ([-c for c in cut], right) if 0 < len(side) < instance.n else None
    row = [-1 if e in flip else int(c) for e, c in enumerate(cut, 1)]
    return (row, 1 - len(flip)) if (len(flip) + inside) % 2 else None


def allowed_steps(instance, bound):
    steps = ((step, dense_row(instance, bound, step)) for step in candidate_steps(instance))
    return [(step, row) for step, row in steps if row]


def prove(instance, bound, supposed=None):
    """Steps that rule out every set of weight at most `bound`, or None if one is a solution.

    With `supposed`, the number and dense row of a lemma's opposite, they are that lemma's proof.
    """
    allowed = [pair for pair in allowed_steps(instance, bound) if pair[0]["rule"] != "partition"]
    offset, proof = supposed[0] if supposed else 0, []
    allowed[:0] = [(None, supposed[1])] if supposed else []

    def branch(assume):
        for step, (row, right) in allowed:
            for sign in (1, -1) if step and step["rule"] == "balance" else (1,):
                fixed = sum(sign * row[e - 1] for e in assume if e > 0)
                if fixed + sum(max(0, sign * c) for c in row[len(assume) :]) < sign * right:
                    return conclude(assume, [[add(step) if step else offset, sign]])
        if (e := len(assume) + 1) > len(instance.edges):
            return None
        sides = [branch([*assume, e]), branch([*assume, -e])]
        return conclude(assume, [[side, 1] for side in sides]) if all(sides) else None

    def conclude(assume, terms):
        return add({"rule": "refute", "assume": assume, "sum": terms})

    def add(step):
        proof.append(step)
        return offset + len(proof)

    return proof if branch([]) else None


def lemma(instance, bound, number, row, least):
    """Step `number` as the lemma that the dense row is at least `least`; its proof may be None."""
    proof = prove(instance, bound, (number, ([-a for a in row], 1 - least)))
    terms = [[e, a] for e, a in enumerate(row, 1) if a]
    return {"rule": "lemma", "terms": terms, "least": least, "proof": proof}


def with_extends(proof, offset=0):
    """The same proof, in which each parity step extends the one before."""
    steps, last = [], None
    for number, step in enumerate(proof, offset + 1):
        steps.append(step)
        if step["rule"] == "parity":
            if last:
                side = sorted(set(step["side"]) ^ set(last[1]))
                steps[-1] = {**step, "side": side, "extends": [last[0]]}
            last = number, step["side"]
    return steps


def certify(instance, bounded=False, format_2=False):
    """In format 2, the proof is that of a lemma, and uses `extends`."""
    best = min(brute.solutions(instance), key=lambda s: brute.weight(instance, s), default=None)
    if best is None:
        bound = sum(weights(instance)) if instance.k is None else instance.k
        claim = {"status": "no"}
    else:
        bound = brute.weight(instance, best) - 1
        claim = {"status": "optimal", "deleted": list(best)}
    if bounded:
        claim.update(status="bounded", lower_bound=bound + 1)
    if not format_2 and not needs_format_2(instance):
        return {"format": FORMAT, **claim, "proof": prove(instance, bound)}
    first = lemma(instance, bound, 1, weights(instance), bound + 1)
    first["proof"] = with_extends(first["proof"], 1)
    last = {"rule": "refute", "assume": [], "sum": [[1, 1], [2, 1]]}
    return {"format": FORMAT_2, **claim, "proof": [first, {"rule": "budget"}, last]}


def claim_is_true(instance, certificate):
    """Judge what a certificate says by brute force, without a look at its proof."""
    if "deleted" in certificate:
        deleted = certificate["deleted"]
        if not any(sorted(deleted) == list(s) for s in brute.solutions(instance)):
            return False
    if certificate["status"] == "optimal":
        return brute.weight(instance, certificate["deleted"]) == brute.optimum(instance)
    if certificate["status"] == "no":
        return brute.optimum(instance) is None
    optimum = brute.optimum(instance._replace(k=None))
    return optimum is None or optimum >= certificate["lower_bound"]


def places(value):
    """Every (container, key) inside a JSON value."""
    if isinstance(value, (dict, list)):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])
