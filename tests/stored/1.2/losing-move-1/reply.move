c The solver's move: -1
c It loses without any reply.
V 0
