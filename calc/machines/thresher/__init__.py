"""The peg-drum rice thresher."""
