"""Cutting files, the parts list, the cut list and the cost."""
