"""Excel's .xlsx files: `package` finds the cells, and `sheets` takes those that are seen."""
