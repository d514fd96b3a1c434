"""What the workbooks of nonlinear analysis share: the hinged building and its drawings."""
