"""Sizing the centrifugal caster."""
