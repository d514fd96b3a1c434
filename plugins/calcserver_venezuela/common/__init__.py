"""What both editions of COVENIN 1756 share."""
