"""viewer.html: one page that holds the model, and opens offline."""
