"""Windows Excel, on the BSD parts of xlwings: the add-in, and the Python that it calls."""
