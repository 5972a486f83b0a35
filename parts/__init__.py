"""Solids, one module per form."""
