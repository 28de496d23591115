"""Code: the scripts, the view that shows them, and in ``running`` what runs them."""
