"""A mosque apart from its times: profile, notices, team and history."""
