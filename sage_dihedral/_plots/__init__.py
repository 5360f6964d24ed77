r"""
Pictures, as Sage graphics

``layout`` places a diagram on a grid, ``diagram`` draws it with its colors, and ``charts``
draws the rest. Sage's plotting is slow to import, so ``primitives`` loads it on first use.
"""
