r"""
The paper's route to `\Xi_p`, through the Cappell--Shaneson cobordism

``surface`` builds a Seifert surface, ``curves`` puts a characteristic knot and a basis
on it, ``drawing`` makes the link diagram of them all, ``construction`` takes that
diagram to a table of lifted linking numbers, and ``formula`` the table to `\Xi_p`.
"""
