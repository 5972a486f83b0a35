"""One module for each command, with its `add_arguments` and its `run`, which returns the exit code.

Each imports the workflow only within `run`, so that --help is quick.
"""
