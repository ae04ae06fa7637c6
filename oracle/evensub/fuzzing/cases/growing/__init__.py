"""Cases of any size, in which one quantity is large and the others are small.

`families` lists the gadgets and composes them. They are drawn on a `blueprint`, and are small
`cores`, `padding` that has nothing to delete, `spans` whose solution is forced, and `choices`
that mislead a search. No gadget's intent is trusted: the oracle solves whatever comes out.
"""
