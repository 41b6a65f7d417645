"""The PowerPoint export."""
