Route #1: 6
Route #2: 3 2
Cost 38.49313188095346
Depots: 0 0
Unvisited: 4 5
Ids #1: "West" "e" "West"
Ids #2: "West" "b" "a" "West"
