"""Measures of fronts and tests between them. Every objective is maximised."""
