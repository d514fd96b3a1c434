"""The static method worked by hand, frame by frame, beside the results of the 3D model."""
