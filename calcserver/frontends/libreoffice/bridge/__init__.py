"""What runs inside LibreOffice's own Python, where it is copied at installation.

It may import only `uno`, the standard library of Python 3.8, and the few modules copied with it.
"""
