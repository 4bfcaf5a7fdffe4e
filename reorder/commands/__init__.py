"""The subcommands of `reorder`, each with `describe(parser)` and `run(arguments)`."""
