"""CL_NCH433_ functions, a module per topic."""
