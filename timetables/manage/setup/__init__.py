"""A mosque’s place and calculation: asked for once by the wizard, and changed later."""
