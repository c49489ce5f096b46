Route #1: 2 3
Route #2: 4
Cost 68.27091702908304
Depots: 0 0
