"""The watch job: a build that follows its design file."""
