Route #1: 8
Route #2: 3 4
Route #3: 5
Route #4: 6 9
Route #5: 7
Cost 88.52180184716393
Depots: 2 1 1 2 2
Ids #1: "East" "f" "East"
Ids #2: "West" "a" "b" "West"
Ids #3: "West" "c" "West"
Ids #4: "East" "d" "g" "East"
Ids #5: "East" "e" "East"
