"""Classical V-belt drives."""
