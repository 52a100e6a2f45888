"""Other products' feeds, each a translation of our Day."""
