"""Events and funeral prayers."""
