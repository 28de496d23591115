"""Compare: a family of flights that differ in one setting."""
