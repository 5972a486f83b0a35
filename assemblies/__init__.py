"""Parts placed and joined into sub-assemblies and machines."""
