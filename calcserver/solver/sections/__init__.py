"""Mechanics of reinforced concrete sections. Compression is positive.

x runs across the width and y up the depth, both from the centroid of the gross section.
`moment` is Σ force · y, so it compresses the top; `cross_moment` is Σ force · x.
"""
