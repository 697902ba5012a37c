[Version] 2.0
# Hz S RI R 50
[Number of Ports] 2
[Two-Port Data Order] 12_21
[Network Data]
1 0 0 1 0 1 0 0 0
[End]
