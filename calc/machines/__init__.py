"""The kinds: each composes machine elements into one design."""
