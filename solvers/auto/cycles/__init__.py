"""From a full flow to a tour: round it to disjoint cycles, and join these."""
