"""What everything else stands on: errors, limits, arguments, the clock and atomic files."""
