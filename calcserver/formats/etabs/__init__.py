"""The tables that ETABS exports, from version 9 on, in workbooks, text files or pasted cells."""
