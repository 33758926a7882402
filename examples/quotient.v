// Exact division, as a relation: q is right if q * b is a. Most pairs a, b have no such q.
module quotient(input [5:0] a, input [2:0] b, input [5:0] q, output ok);
  assign ok = {3'b0, q} * b == a;
endmodule
