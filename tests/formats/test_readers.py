"""The formats that declare their size or list their nodes."""

import io
import json

import networkx as nx
import pytest

from evensub.errors import InputError

BANNER = "%%MatrixMarket matrix coordinate "
HCP = "TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n"
TWO_NODES = '<node id="a"/><node id="b"/>'


def graphml(body, attributes=""):
    return f"<graphml>\n<graph {attributes}>\n{body}\n</graph>\n</graphml>"


def node_link(nodes, links, **fields):
    links = [{"source": source, "target": target} for source, target in links]
    return json.dumps({"nodes": nodes, "links": links, **fields})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no graph"),
        ("# nothing\n", "no graph"),
        ("p eulerian 0 0\n", "line 1: the graph has no vertex"),
        ("p eulerian 2 2\n1 2\n", "line 1: it declares 2 edges, but there is 1"),
        ("p eulerian 2 1\n1 2\n1 2\n", "line 3: more than the 1 edge"),
        ("p eulerian 2 1\n0 1\n", "line 2: '0' is no vertex"),
        ("p eulerian 2 1\n1 ２\n", "line 2: '２' is no vertex"),
        ("p eulerian 2 1\n1 2 3\n", "line 2: cannot read"),
        ("p eulerian 2 0\nt 1\n", "line 2: the problem eulerian takes no terminals"),
        ("p t-join 2 0\nt 1\nt 1\n", "line 3: the terminal 1 is repeated"),
        ("p t-join 2 1\nt 1\n1 2\n", "line 2: this t line comes after 0 of the 1 edge"),
        ("p odd 2 0\nk -1\n", "line 2: k is '-1'"),
        ("p odd 2 0\nk 1\nk 2\n", "line 3: a k line after the k line"),
        ("1 2\np odd 2 0\n", "line 1: this comes before"),
        ("p odd 9 999\n" + "1 2\n" * 700 + "1 10\n" + "1 2\n" * 298, "line 702: '10' is no"),
        ("p odd 9 700\n" + "1 2\n" * 999, "line 702: more than"),
        ("p eulrian 2 0\n", "'p eulerian N M'"),
        ("p cnf 2 1\n1 -2 0\n", "'p cnf 2 1' is not a problem line"),
        ("p edge 3 2\ne 1 2\n", "declares 2 edges, but there is 1"),
        ("p edge 3 1\ne 1 2\ne 2 3\n", "declares 1 edge, but there are 2"),
        ("p edge 3 1\na 1 2\n", "line 2: cannot read"),
        ("p tw 3 1\n1 2\np tw 3 0\n", "one graph in a file"),
        ("p sp 2 1\na 1 2 5\na 2 1 5\n", "declares 1 arc"),
        (HCP + "1 2\n", "cut short"),
        (HCP + "1 2 3\n-1\n", "line 4: '1 2 3' is no edge"),
        (HCP + "1 4\n-1\n", "line 4: '4' is no vertex"),
        (HCP + "1 2\n-1\nFIXED_EDGES :\n1 3\n-1\n", "line 6: a fixed edge is not among"),
        ("5 4\n2\n1 3 4 5\n2 1\n2 1 3\n2\n", "line 4: this looks like adjacency lists"),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "--format metis"),
        (BANNER + "pattern general\n2 2 2\n1 2\n", "declares 2 entries"),
        (BANNER + "pattern general\n2 2 1\n1 2\n2 1\n", "line 4: more entries"),
        (BANNER + "real general\n2 2 1\n1 2\n", "line 3: cannot read the entry"),
        (BANNER + "real general\n2 2 1\n1 2 x\n", "line 3: the value 'x'"),
        (BANNER + "pattern symmetric\n2 3 0\n", "must be square"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n", "declares 4 entries"),
        (graphml(TWO_NODES + '<edge source="a" target="c"/>'), "line 3: an edge ends at 'c'"),
        (graphml(TWO_NODES + TWO_NODES), "line 3: two nodes have the id 'a'"),
        (graphml('<node id="a"><graph/></node>'), "a nested graph"),
        (graphml(TWO_NODES + "<hyperedge/>"), "<hyperedge>"),
        (graphml(TWO_NODES, 'edgedefault="both"'), "edgedefault is 'both'"),
        (graphml(TWO_NODES)[:-4], "line 5: broken XML"),
        (graphml('<node id="\xe9"/>').encode("cp1252"), "line 3: '<node id"),
        ("graph [\nnode [ id 1 ]\n", "line 1: this '[' is never closed"),
        ("graph [ node [ id 1 ] ]\ngraph [ ]", "line 2: a second"),
        ("graph [ node [ id 1 ] ]\nedge [ source 1 target 1 ]", "line 2: this edge"),
        ("graph [ node [ id 1 id 2 ] ]", "exactly one value"),
        ("graph [ node [ id 1 ] edge [ source 1 ] ]", "lacks its source or its target"),
        ("graph [ directed 2 node [ id 1 ] ]", "directed is '2'"),
        ('{"nodes": [],\n"links": [,]}', "line 2: broken JSON"),
        ('{"nodes": [1], "links": [], "links": []}', "twice"),
        ('{"nodes": [1], "links": [], "edges": [[1, 1]]}', "both"),
        ("[[1, 2], [2, 3]]", "not a node-link graph"),
        (node_link([{"id": "a"}], [("a", "b")]), "ends at 'b'"),
        (node_link([{"id": 1}, {"id": "1"}], []), "two nodes"),
        (node_link([{"id": 1}, {"id": 2}], [(0, 1)]), "ends at '0'"),
        (node_link([{"name": "1"}, {"name": "0"}], [(0, 1)]), "could give positions"),
        (node_link([{"id": 1}], [], directed="no"), '"directed" is'),
    ],
)
def test_a_broken_file_is_refused_with_its_line_and_cause(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P EDGE 3 2\nE 1 2\nE 2 1\nE 2 3\nE 3 2\n", [(1, 2), (2, 3)]),
        ("p col 3 2\ne 1 2 0.5\ne 1 2 7\n", [(1, 2), (1, 2)]),
        ("p sp 3 900\n" + "a 1 2 15\na 3 1 7\n" * 450, [(1, 2), (3, 1)] * 450),
        (HCP + "1 2\nEOF\n", [(1, 2)]),
        ("3 2 1\n2 9\n1 9 3 8\n2 8\n", [(1, 2), (2, 3)]),
        ("3 1 10 2\n7 7 2\n7 7 1\n7 7\n", [(1, 2)]),
        ("2 1 111\n5 6 2 9\n5 6 1 9\n", [(1, 2)]),
        ("2 5 100\n1 2 2\n1 1\n", [(1, 1), (1, 2), (1, 2)]),
        ("5 5\n2 5\n1 3\n2 4\n3 5\n4 1\n", [(1, 2), (1, 5), (2, 3), (3, 4), (4, 5)]),
        (BANNER + "complex hermitian\n2 2 1\n2 1 0 1\n", [(2, 1)]),
        ('graph [ node [ id 4 label "x" ] node [ id 6 ] edge [ source 4 target 6 ] ]', [(4, 6)]),
        ('graph [ node [ id 0 name "x" ] edge [ source 0 target 0 ] ]', [("x", "x")]),
        (node_link([{"id": 1}, {"id": 0}, {"id": 2}], [(0, 2)]), [(0, 2)]),
        (node_link([{"id": 1}, {"id": 0}, {"id": 2}], [(0, 2)], graph=[]), [(1, 2)]),
        (node_link([{"id": "a"}, {"id": "b"}], [(1, 0)]), [("b", "a")]),
        (node_link([{"name": "a"}, {"name": "a"}], [(1, 0)]), [(1, 0)]),
        (node_link([{"name": "a"}, {"name": "b"}], [("b", "a")]), [("b", "a")]),
        (node_link([{"id": "a"}], [({"id": "a"}, {"id": "a"})]), [("a", "a")]),
        (node_link([{"id": [0, 1]}], [([0, 1], [0, 1])]), [("(0, 1)", "(0, 1)")]),
        (
            b'<?xml version="1.0" encoding="ISO-8859-1"?>'
            + graphml('<node id="\xe9"/><edge source="\xe9" target="\xe9"/>').encode("latin-1"),
            [("é", "é")],
        ),
    ],
)
def test_dialects(pairs, text, expected):
    assert pairs(text) == expected


def test_a_file_name_settles_what_the_content_cannot(read, refusal):
    assert read("4 4\n2 4\n1 3\n2 4\n1 3\n", name="cycle.graph").format == "metis"
    assert "vertex 2 lists 3 more often" in refusal("3 2\n2\n1 3\n\n", name="broken.graph")


def test_a_stored_zero_is_noted(read):
    assert "1 zero" in read(BANNER + "real general\n2 2 1\n1 2 0.0\n").notes[0]


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            TWO_NODES + '<edge source="a" target="b"/><edge source="b" target="a" directed="1"/>',
            'edgedefault="undirected"',
        ),
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ]"
        " edge [ source 2 target 1 directed 1 ] ]",
        "Source,Target,Type\na,b,Undirected\nb,a,Directed\n",
    ],
)
def test_mixed_directions_are_read_only_for_an_undirected_problem(read, refusal, text):
    assert "some edges are directed" in refusal(text)
    assert "some edges are directed" in refusal(text, problem="directed")
    assert read(text, problem="eulerian").instance.edges == ((1, 2), (2, 1))


def written(writer):
    def write(graph):
        stream = io.BytesIO()
        writer(graph, stream)
        return stream.getvalue()

    return write


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "write",
    [
        written(nx.write_graphml),
        written(nx.write_gml),
        lambda graph: json.dumps(nx.node_link_data(graph)),
    ],
)
def test_what_networkx_writes(read, pairs, kind, write):
    graph = kind([("é #", 'a "b"'), ("é #", 'a "b"'), ("<&>", "<&>"), ('a "b"', "<&>")])
    graph.add_node("alone")
    instance = read(write(graph)).instance
    assert instance.names == tuple(graph)
    assert (instance.problem == "directed") == graph.is_directed()
    assert pairs(write(graph)) == list(graph.edges())


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("% toy\n*Vertices 2\n*Edges\n1 2\n", "Pajek"),
        ("// toy\nstrict digraph G\n{\na -> b\n}\n", "DOT"),
        ("graph { graph [ rank = same ]; a -- b }", "DOT"),
        ("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\nEND\n", "STP"),
        ('<?xml version="1.0"?><gexf version="1.3"></gexf>', "GEXF"),
        ("LEDA.GRAPH\nvoid\nvoid\n-2\n0\n0\n", "LEDA"),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        ("NAME: x\nTYPE: TSP\nDIMENSION: 2\n", "TSPLIB"),
        ("<!DOCTYPE html>\n<html>404 missing</html>", "HTML"),
        ('{"elements": {"nodes": []}}', "Cytoscape"),
        ('{"format": "evensub-certificate-1"}', "certificate"),
        (b"PK\x03\x04\x14\0\0\0", "spreadsheet"),
        (b"BZh91AY&SY", "bzip2"),
        (b"\x01\x02\0\0\0\0\x03 \x04\n", "binary"),
    ],
)
def test_other_formats_are_refused_by_name(refusal, content, name):
    assert name in refusal(content)


def test_a_bad_instance_among_many_does_not_lose_the_others(read_all):
    first, bad, short, last = read_all(
        "p odd 2 1\n1 2\np odd 2 2\n1 3\n1 2\np odd 2 1\nc next\np directed 1 0\n"
    )
    assert (first.instance.edges, last.instance.problem) == (((1, 2),), "directed")
    assert first.place.endswith("line 1")
    assert last.place.endswith("line 8")
    assert isinstance(bad, InputError)
    assert "line 4" in str(bad)
    assert "line 6" in str(short)
