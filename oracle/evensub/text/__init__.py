"""What the readers of graphs and of answers share: a file's text, its names, and its faults."""
