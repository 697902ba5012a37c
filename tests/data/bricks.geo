// A hexahedron beside pyramids and tetrahedra, and prisms above it: the fuzzer's seed of mixed cells.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Box(2) = {1, 0, 0, 1, 1, 1};
BooleanFragments{Volume{1:2}; Delete;}{}
Rectangle(20) = {0, 0, 2, 1, 1};
Extrude{0, 0, 1}{Surface{20}; Layers{1}; Recombine;}
Transfinite Curve{:} = 2;
Transfinite Surface{1:11, 20};
Recombine Surface{1:6};
Transfinite Volume{1};
Periodic Surface{2} = {1} Translate{1, 0, 0};
Physical Volume("gas") = Volume{:};
Physical Surface("plate") = {2};
Physical Surface("in") = {1};
