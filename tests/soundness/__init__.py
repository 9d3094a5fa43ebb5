"""Random well-typed programs, and the checks that they cannot go wrong."""
