"""The self-propelled axial-flow thresher."""
