"""Published numbers beside ours, computed by the same code as every other result."""
