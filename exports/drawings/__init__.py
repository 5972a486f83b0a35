"""Part and assembly drawings, as DXF and PDF."""
