"""The exact back ends. Each is imported only in the child process that runs it."""
