"""CL_NCH2369_ functions, a module per edition."""
