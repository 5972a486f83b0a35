"""Assembling the cane cutter."""
