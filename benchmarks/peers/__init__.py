"""What a user would run without evensub: two general solvers on one model, and PyMatching.

Each is a script that takes an `.esub` file and prints an answer file. They import nothing of
evensub's, and never share a process: OR-Tools and highspy each bring their own HiGHS.
"""
