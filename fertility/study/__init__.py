"""What the user asks: rules, mixes and the study that holds them."""
