Route #1: 4 6 3 2 5 1
Vehicle types: 1
Cost 395.486044
