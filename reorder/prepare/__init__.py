"""From a table as read to what methods and metrics work on."""
