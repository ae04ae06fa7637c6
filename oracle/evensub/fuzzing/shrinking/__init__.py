"""Make a failure small: `search` tries the candidates that the other modules offer."""
