"""MX_IRR functions, and the floor accelerations of NTC-Sismo."""
