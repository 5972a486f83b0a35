"""Bodies and plates for a desktop FDM printer."""
