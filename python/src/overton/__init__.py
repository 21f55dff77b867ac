"""Overton, a simulator of polarized discourse, from Python."""
