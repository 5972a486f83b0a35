"""What a user gives: keys, the readers of their values, and design files."""
