"""The problem without connectivity, solved exactly, and the bounds that it gives with it."""
