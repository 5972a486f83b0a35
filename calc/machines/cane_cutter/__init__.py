"""Sizing the cane cutter."""
