"""Results as JSON, each with its instance and its proof. docs/formats.md has the fields."""
