"""STEP (AP214, millimetres) with names and colours. The same solids give the same bytes.

`solids` and `geometry` turn a shape of the kernel into text, `points` shares its points and directions, and
`products` joins such texts into a file. The kernel's own writer takes five times as long, as it translates every
tooth anew.
"""
