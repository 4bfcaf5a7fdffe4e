"""All that is kept in the database. `sessions.Store` reads and writes one person's sessions."""
