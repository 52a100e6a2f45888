"""A mosque's name, contact details and look, and what only its owners decide."""
