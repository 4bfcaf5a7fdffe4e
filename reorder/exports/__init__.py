"""Files to take away: figures, tables, a report and a script. See docs/exports.md."""
