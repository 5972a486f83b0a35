"""Sizing: units, standard tables, machine elements and forms. Imports no CAD library."""
