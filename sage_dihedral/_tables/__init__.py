r"""
Tables of invariants: making them, reading them and comparing their knots

``text_files`` and ``knot_files`` read what users bring, and ``sources`` lists the knots of a
run. ``rows`` computes one knot in the format of ``schema``. ``run`` drives ``executors``
and writes through ``journal``. ``table`` reads the result, and ``comparison`` counts pairs
with the help of ``polynomials``.
"""
