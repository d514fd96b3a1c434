"""The calculation report: a Word document made from the same results as the sheets."""
