"""Shafts on two bearings."""
