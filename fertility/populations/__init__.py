"""Who is there at the start, and how they die and marry."""
