"""Parts of the graph that are solved by themselves."""
