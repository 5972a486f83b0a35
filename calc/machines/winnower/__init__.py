"""Sizing the winnower."""
