Route #1: 3 4 5
Route #2: 7
Route #3: 6
Cost 99.25885905446468
Depots: 0 1 1
Types: 1 0 0
Unvisited: 8 9
Ids #1: "West" "a" "b" "c" "West"
Times #1: 08:55:28 09:00 09:20:33 10:23:09 10:50:48
Duration #1: 01:55:20
Ids #2: "East" "e" "East"
Times #2: 07:00 07:05:24 07:15:49
Duration #2: 00:15:49
Ids #3: "East" "d" "East"
Times #3: 12:51:38 13:00 13:23:22
Duration #3: 00:31:44
