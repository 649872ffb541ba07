"""The flow bound: can every vertex choose two neighbours, and be chosen by two?"""
