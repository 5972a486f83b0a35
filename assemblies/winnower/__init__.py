"""Assembling the winnower."""
