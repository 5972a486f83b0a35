"""Assembling the centrifugal caster."""
