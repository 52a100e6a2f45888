"""What all public routes share: addresses, the language, the release and who is published."""
