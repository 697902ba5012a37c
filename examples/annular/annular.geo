// One of the twelve sectors of an annular combustor, in metres, with its axis along z. A plenum feeds
// an injector, which holds a conical flame in a chamber that turns inwards to a conical outlet.
// Mesh it with `gmsh -3 annular.geo`; add `-setnumber size 0.03` for smaller cells.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.04, cells_per_circle = 8, curved = 1 ];

sectors = 12;
pitch_radius = 0.175;
injector_radius = 0.016;
injector_length = 0.05;
flame_radius = 0.028;
flame_length = 0.04;

// Turns the polygon of radii r[] and heights z[] about the axis, through one sector.
Macro Revolve
  corners = #r[];
  p = newp;
  For i In {0 : corners - 1}
    Point(p + i) = {r[i] * Cos(Pi / sectors), -r[i] * Sin(Pi / sectors), z[i]};
  EndFor
  c = newc;
  For i In {0 : corners - 1}
    Line(c + i) = {p + i, p + (i + 1) % corners};
  EndFor
  outline = newll; Curve Loop(outline) = {c : c + corners - 1};
  section = news; Plane Surface(section) = {outline};
  turned[] = Extrude {{0, 0, 1}, {0, 0, 0}, 2 * Pi / sectors} { Surface{section}; };
  volume = turned[1];
Return

r[] = {0.13, 0.22, 0.22, 0.13};
z[] = {-0.13, -0.13, -injector_length, -injector_length};
Call Revolve;
plenum = volume;

// The side from the fourth corner to the fifth is the outlet.
r[] = {0.13, 0.22, 0.22, 0.17, 0.13};
z[] = {0, 0, 0.14, 0.22, 0.195};
Call Revolve;
chamber = volume;

injector = newv;
Cylinder(injector) = {pitch_radius, 0, -injector_length, 0, 0, injector_length, injector_radius};
flame = newv;
Cone(flame) = {pitch_radius, 0, 0, 0, 0, flame_length, injector_radius, flame_radius};

BooleanDifference{ Volume{chamber}; Delete; }{ Volume{flame}; }
BooleanFragments{ Volume{:}; Delete; }{}

Physical Volume("cold") = {plenum, injector};
Physical Volume("hot") = {chamber, flame};
Physical Volume("flame") = {flame};
Physical Surface("outlet") = Surface In BoundingBox {-1, -1, 0.19, 1, 1, 0.23};

// The cuts through the plenum and the chamber. Their nodes match, but need not.
behind[] = Surface In BoundingBox {-1, -1, -1, 1, -0.03, -0.01};
behind[] += Surface In BoundingBox {-1, -1, -0.01, 1, -0.03, 1};
ahead[] = Surface In BoundingBox {-1, 0.03, -1, 1, 1, -0.01};
ahead[] += Surface In BoundingBox {-1, 0.03, -0.01, 1, 1, 1};
Physical Surface("behind") = {behind[]};
Physical Surface("ahead") = {ahead[]};
Periodic Surface{ahead[]} = {behind[]} Rotate {{0, 0, 1}, {0, 0, 0}, 2 * Pi / sectors};

Mesh.MeshSizeMax = size;
Mesh.MeshSizeFromCurvature = cells_per_circle;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.OptimizeThreshold = 0.5;
Mesh.ElementOrder = 1 + curved;
Mesh.HighOrderOptimize = curved;
