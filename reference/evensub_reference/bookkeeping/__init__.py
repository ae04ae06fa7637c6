"""What a run needs beside the mathematics. None of it is in the paper, or changes an answer.

========= ===============================================================================
limits    where a run gives up, and the meter that holds it to that
steps     what a piece of work costs, from its sizes
table     the table, with its cells counted and traced, and a user's reduction checked
reduction the matroid, with the linear algebra of its reductions counted
========= ===============================================================================

The last two subclass the paper's classes. Each method notes something and calls the plain one.
"""
