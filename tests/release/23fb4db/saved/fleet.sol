Route #1: 3 4
Route #2:
Route #3: 1 2
Cost 231
Types: 0 1
Times #1: 53 75 100 129
Duration #1: 76
Times #3: 0 30 70 120
Duration #3: 120
