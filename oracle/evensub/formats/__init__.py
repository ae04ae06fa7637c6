"""The readers of graph files, as `docs/formats.md` describes them.

`recognise` tells the format. Each format's module has `read(text, options)`, which yields a
`FileGraph` for each graph, or a `Fault` for one bad graph among many.
"""
