"""The version of the workbench, which is also that of the `auto` solver."""

VERSION = "1.0.0"
