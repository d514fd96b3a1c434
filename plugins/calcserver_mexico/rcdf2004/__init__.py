"""The Mexico City code of 2004 (RCDF, NTC-Sismo): its main body, and its Appendix A."""
