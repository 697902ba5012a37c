// A few cells in overlapping groups, of which the fuzzer's first meshes are made.
Point(1) = {0, 0, 0, 2}; Point(2) = {1, 0, 0, 2}; Point(3) = {0, 1, 0, 2};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 1};
Transfinite Curve{1:3} = 2;
Curve Loop(1) = {1:3}; Plane Surface(1) = {1};
Extrude {0, 0, 1} { Surface{1}; Layers{1}; }
Physical Curve("edge", 1) = {1};
Physical Surface("in", 2) = {1};
Physical Volume("gas", 3) = {1};
Physical Volume(4) = {1};
