"""Work that runs outside the server's process."""
