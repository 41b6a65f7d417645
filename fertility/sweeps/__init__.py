"""Runs a study many times over a grid or a sample of its inputs."""
