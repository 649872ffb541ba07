"""The default back end. `strategy` lists its steps, and each folder here holds one of them."""
