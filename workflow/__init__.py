"""The jobs that run the layers in order, and the registry of kinds."""
