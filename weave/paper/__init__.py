"""What the paper of Hoffmann, Kurz and Rambau states: Weave, its values and its bounds."""
