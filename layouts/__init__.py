"""What each page looks like: components and their ids, and no behaviour."""
