"""The optimise job: a search among the free choices of a design, for the lightest or the cheapest that is as good."""
