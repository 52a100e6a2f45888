"""A mosque apart from its times: profile, notices and team."""
