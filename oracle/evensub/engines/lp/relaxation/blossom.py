"""A lightest T-join together with the odd cuts that prove it lightest.

This is Edmonds' primal-dual algorithm, run on the graph itself and not on all pairs of terminals.
A region grows around each terminal, and its radius is the dual variable. Regions that touch are
matched, joined into alternating trees, or merged into blossoms, which grow in their turn. Each
stage of a region's growth is a vertex set with an odd number of terminals: a moat.

The matching libraries return the matching but not the duals, and the duals are the proof.
"""

from __future__ import annotations

import heapq
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from evensub.engines.lp.graph import Graph
from evensub.engines.lp.relaxation.greedy import first_pairs, first_radii

Trail = Any
"""The edges of a walk: None, an edge number, or a tuple of trails."""

Link = tuple[int, int, Trail]
"""A tight walk from a terminal in one region to a terminal in another."""

GROWING, STILL, SHRINKING = 1, 0, -1


def _reverse(link: Link) -> Link:
    return link[1], link[0], link[2]


class _Region:
    """A terminal, or an odd cycle of regions, with the vertices that it has grown over."""

    __slots__ = ("children", "floor", "links", "owner", "radius", "shell", "weight")

    def __init__(self, shell: list[int], children: list[_Region], links: list[Link]) -> None:
        self.shell = shell
        self.children = children
        self.links = links  # links[i] leads from children[i] to the next one round the cycle
        self.owner: _Region | None = None
        self.weight: int = sum(child.weight for child in children) or 1
        self.floor = 0  # the level of its node at which its radius is 0
        self.radius = 0  # set once it is inside a blossom

    def vertices(self) -> list[int]:
        found, regions = [], [self]
        for region in regions:
            found += region.shell
            regions += region.children
        return found


class _Node:
    """An outermost region, whose level at time t is base + slope * t.

    A blossom takes over the node of its heaviest child, so that few vertices change node.
    """

    __slots__ = ("base", "mate", "region", "resting", "slope", "tree", "up")
    mate: Link | None
    tree: list[_Node] | None
    up: Link  # from a shrinking node to its parent in the tree

    def __init__(self, region: _Region, base: int) -> None:
        self.region, self.base, self.slope = region, base, STILL
        self.mate = self.tree = None
        self.resting = -1  # the round in which its tree was dissolved


class LightestJoin:
    """Solves on construction. Each part of the graph has even |T|, and the weights are even.

    `head_start` gives some terminals an even radius to begin with, which their edges' weights
    must leave room for.
    """

    def __init__(
        self,
        graph: Graph,
        weight: Sequence[int],
        head_start: Mapping[int, int],
        poll: Callable[[], None],
    ) -> None:
        size = graph.n + 1
        self._at, self._weight = graph.at, weight
        self._nowhere = _Node(_Region([], [], []), 0)
        self._node = [self._nowhere] * size
        self._offset = [0] * size  # a vertex lies (its node's level + offset) deep in its region
        self._arrival = [0] * size  # the radius at which its region reached it
        self._source = list(range(size))
        self._trail: list[Trail] = [None] * size
        self._leaf: dict[int, _Region] = {}
        self._now = 0
        self._looks: deque[int] = deque()
        self._shrinks: list[_Node] = []
        self._round = 0
        self._postponed: list[int] = []
        self._knocking: dict[int, tuple[int, int]] = {}
        self._due = [-1] * size
        self._agenda: dict[int, tuple[list[int], list[_Node]]] = {}
        self._times: list[int] = []
        self.work = 0

        radius = first_radii(graph, weight, head_start, poll)
        for t in radius:
            self._leaf[t] = _Region([t], [], [])
            self._node[t] = _Node(self._leaf[t], radius[t])
        for link in first_pairs(graph, weight, radius, poll):
            self._node[link[0]].mate, self._node[link[1]].mate = link, _reverse(link)
        unmatched = [node for node in map(self._node.__getitem__, radius) if node.mate is None]
        for node in unmatched:
            self._enter(node, [], GROWING)
        self._unmatched = len(unmatched)
        self._run(poll)
        self.work += 6 * len(radius)

    def edges(self) -> list[int]:
        """The T-join: the walks between matched terminals, modulo 2."""
        mates = [node.mate for node in self._outermost() if node.mate]
        trails = [trail for a, b, trail in mates if a < b]
        entries = [(self._node[a].region, a) for a, _, _ in mates]
        for outer, terminal in entries:
            child = self._leaf[terminal]
            while child is not outer and (blossom := child.owner) is not None:
                children, links = self._cycle_from(blossom, child)
                for i in range(1, len(children), 2):
                    entries += [(children[i], links[i][0]), (children[i + 1], links[i][1])]
                    trails.append(links[i][2])
                child = blossom
        join: set[int] = set()
        for trail in trails:
            if isinstance(trail, tuple):
                trails += trail
            elif trail is not None:
                join ^= {trail}
        return sorted(join)

    def moats(self) -> Iterator[tuple[list[int], Sequence[int], int]]:
        """Odd sets and their widths. The widths that an edge crosses fit in its weight.

        Each set is given as some vertices, and the earlier sets within it, counted from 0.
        """
        regions = []
        for node in self._outermost():
            node.region.radius = self._level(node) - node.region.floor
            regions.append(node.region)
        for region in regions:
            regions += region.children
        content: dict[_Region, tuple[list[int], list[int]]] = {}
        count = 0
        for region in reversed(regions):
            children = sorted(region.children, key=lambda child: child.weight)
            loose, inner = content.pop(children.pop()) if children else ([], [])
            for more_loose, more_inner in map(content.pop, children):
                loose += more_loose
                inner += more_inner
            radius = 0
            for v in (*region.shell, 0):
                reach = self._arrival[v] if v else region.radius
                if reach > radius:
                    yield loose, inner or (), reach - radius
                    loose, inner, radius = [], [count], reach
                    count += 1
                if v:
                    loose.append(v)
            if region.owner is not None:
                content[region] = loose, inner

    def _outermost(self) -> list[_Node]:
        return list(dict.fromkeys(self._node[t] for t in self._leaf))

    # Time

    def _run(self, poll: Callable[[], None]) -> None:
        looks, due = self._looks, self._due
        while self._unmatched:
            if looks:
                v = looks.popleft()
                if due[v] == self._now:
                    due[v] = -1
                    self._look(v)
                    self.work += 4
                    if not self.work & 0xFFF:
                        poll()
            elif self._shrinks:
                self._shrink(self._shrinks.pop())
            elif self._postponed:
                self._round += 1
                self._wake(self._postponed)
                self._postponed = []
            else:
                self._now = heapq.heappop(self._times)
                vertices, self._shrinks = self._agenda.pop(self._now)
                looks.extend(vertices)

    def _planned(self, time: int) -> tuple[list[int], list[_Node]]:
        if time not in self._agenda:
            self._agenda[time] = [], []
            heapq.heappush(self._times, time)
        return self._agenda[time]

    def _wake(self, vertices: list[int]) -> None:
        due, now = self._due, self._now
        for v in vertices:
            if due[v] != now:
                due[v] = now
                self._looks.append(v)

    def _level(self, node: _Node) -> int:
        return node.base + node.slope * self._now

    def _enter(self, node: _Node, tree: list[_Node] | None, slope: int) -> None:
        """Put a node in a tree, or in none, and plan the events that its new slope brings."""
        if tree is not None and node.tree is not tree:
            tree.append(node)
        node.tree = tree
        if slope > node.slope:
            self._wake(node.region.vertices())
        elif slope == SHRINKING:
            self._shrinks.append(node)
        node.base += (node.slope - slope) * self._now
        node.slope = slope

    # Events

    def _look(self, v: int) -> None:
        """Act on each edge at `v` that is tight now, and come back when the next one will be."""
        now, nodes, offset, weight = self._now, self._node, self._offset, self._weight
        node = nodes[v]
        depth = node.base + node.slope * now + offset[v]
        wait = 0
        for e, u in self._at[v]:
            other = nodes[u]
            speed = node.slope + other.slope
            if speed <= 0 or other is node:
                continue
            gap = weight[e] - depth - other.base - other.slope * now - offset[u]
            if gap:
                if not wait or gap < wait * speed:
                    wait = gap // speed
            else:
                if node.slope == GROWING:
                    self._touch(v, e, u)
                else:
                    self._touch(u, e, v)
                node = nodes[v]
        if wait and self._due[v] != now:
            self._due[v] = now + wait
            self._planned(now + wait)[0].append(v)

    def _touch(self, v: int, e: int, u: int) -> None:
        """The growing region at `v` has reached across the edge to `u`, or to the region there."""
        node, other = self._node[v], self._node[u]
        if other is self._nowhere:
            level = self._level(node)
            self._node[u], self._offset[u] = node, -level
            self._arrival[u] = level - node.region.floor
            self._source[u], self._trail[u] = self._source[v], (self._trail[v], e)
            node.region.shell.append(u)
            self._wake([u])
            return
        link = self._source[v], self._source[u], (self._trail[v], e, self._trail[u])
        if other.tree is None and other.resting == self._round:
            # Taking over a dissolved tree at once would walk it again after every augmentation.
            self._postponed.append(v)
            self._meet_at(u, v, e)
        elif other.tree is None and other.mate is not None:
            other.up = _reverse(link)
            self._enter(other, node.tree, SHRINKING)
            self._enter(self._node[other.mate[1]], node.tree, GROWING)
        elif other.tree is node.tree:
            self._form_blossom(link)
        else:
            self._augment(link)
            self._augment(_reverse(link))

    def _meet_at(self, hub: int, v: int, e: int) -> None:
        """Match two trees that have both reached another region's vertex, not one a round."""
        if self._reaches(v, e):
            w, f = self._knocking.pop(hub, (v, e))
            if self._node[w].tree is self._node[v].tree or not self._reaches(w, f):
                self._knocking[hub] = v, e
                return
            link = self._source[v], self._source[w], (self._trail[v], e, f, self._trail[w])
            self._augment(link)
            self._augment(_reverse(link))

    def _reaches(self, v: int, e: int) -> bool:
        """Is the region at `v` growing, and just at the far end of the edge?"""
        node = self._node[v]
        return node.slope == GROWING and self._level(node) + self._offset[v] == self._weight[e]

    def _shrink(self, node: _Node) -> None:
        if node.slope != SHRINKING or node.mate is None:
            return
        region = node.region
        radius = self._level(node) - region.floor
        shell, kept = region.shell, 0 if region.children else 1
        while len(shell) > kept and self._arrival[shell[-1]] == radius:
            v = shell.pop()
            self._node[v], self._offset[v] = self._nowhere, 0
            self._wake([v])
        if radius:
            edge = self._arrival[shell[-1]] if shell else 0
            self._planned(self._now + radius - edge)[1].append(node)
        elif region.children:
            self._open_blossom(node, node.mate)
        else:  # its parent and its child in the tree now touch, through the terminal itself
            self._form_blossom((node.up[1], node.mate[1], (node.up[2], node.mate[2])))

    # Trees

    def _augment(self, link: Link) -> None:
        """Match along `link`, shift the matching up to the root, and dissolve the tree."""
        node = self._node[link[0]]
        tree = node.tree
        while True:
            former, node.mate = node.mate, link
            if former is None:
                break
            inner = self._node[former[1]]
            inner.mate = inner.up
            link = _reverse(inner.up)
            node = self._node[link[0]]
        for member in tree or ():
            if member.tree is tree:
                member.resting = self._round
                self._enter(member, None, STILL)
        self._unmatched -= 1

    def _cycle_through(self, link: Link) -> list[Link]:
        """The links round the cycle that `link` closes in its tree, from the top down and back."""
        climbs: tuple[list[Link], list[Link]] = [], []
        tips = [self._node[link[0]], self._node[link[1]]]
        met = dict.fromkeys(tips, 0)
        side = 0
        while True:
            if (mate := tips[side].mate) is not None:
                up = self._node[mate[1]].up
                climbs[side].extend((mate, up))
                tips[side] = top = self._node[up[1]]
                if top in met:
                    del climbs[1 - side][met[top] :]
                    return [*map(_reverse, reversed(climbs[0])), link, *climbs[1]]
                met[top] = len(climbs[side])
            side = 1 - side

    def _form_blossom(self, link: Link) -> None:
        links = self._cycle_through(link)
        members = [self._node[a] for a, _, _ in links]
        blossom = _Region([], [member.region for member in members], links)
        heir = max(members, key=lambda member: member.region.weight)
        heir.mate = members[0].mate
        blossom.floor = self._level(heir)
        for member in members:
            self._enter(member, heir.tree, GROWING)
            level = self._level(member)
            member.region.owner, member.region.radius = blossom, level - member.region.floor
            if member is not heir:
                for v in member.region.vertices():
                    self._node[v] = heir
                    self._offset[v] += level - blossom.floor
                member.tree, member.slope = None, STILL
        heir.region = blossom

    @staticmethod
    def _cycle_from(blossom: _Region, first: _Region) -> tuple[list[_Region], list[Link]]:
        i = blossom.children.index(first)
        return blossom.children[i:] + blossom.children[:i], blossom.links[i:] + blossom.links[:i]

    def _open_blossom(self, node: _Node, down: Link) -> None:
        """The even way round stays in the tree, and the other children are matched in pairs."""
        blossom, tree, up = node.region, node.tree, node.up
        heir = max(blossom.children, key=lambda child: child.weight)
        moving = {child: child.vertices() for child in blossom.children if child is not heir}
        home = {v: child for child, vertices in moving.items() for v in vertices}
        children, links = self._cycle_from(blossom, home.get(up[0], heir))
        last = children.index(home.get(down[0], heir))
        if last % 2:
            children[1:] = children[:0:-1]
            links = [*map(_reverse, reversed(links))]
            last = len(children) - last

        level = self._level(node)
        nodes = []
        for child in children:
            child.owner, child.floor = None, level - child.radius
            nodes.append(node if child is heir else _Node(child, node.base))
            nodes[-1].region, nodes[-1].slope = child, SHRINKING
            for v in moving.get(child, ()):
                self._node[v] = nodes[-1]

        for i in (*range(0, last, 2), *range(last + 1, len(nodes), 2)):
            nodes[i].mate, nodes[i + 1].mate = links[i], _reverse(links[i])
        nodes[last].mate = down
        for i, member in enumerate(nodes):
            if i > last:
                self._enter(member, None, STILL)
            elif i % 2:
                self._enter(member, tree, GROWING)
            else:
                member.up = _reverse(links[i - 1]) if i else up
                self._enter(member, tree, SHRINKING)
