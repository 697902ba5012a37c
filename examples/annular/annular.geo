// An annular combustor of twelve sectors, in metres, with its axis along z. A plenum feeds twelve
// injectors. Each holds a conical flame in a chamber that turns inwards to a conical outlet.
// Mesh it with `gmsh -3 annular.geo`; add `-setnumber size 0.03` for smaller cells.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.04, cells_per_circle = 8, curved = 1 ];

sectors = 12;
pitch_radius = 0.175;
injector_radius = 0.016;
injector_length = 0.05;
flame_radius = 0.028;
flame_length = 0.04;

// Turns the polygon of radii r[] and heights z[] about the axis.
Macro Revolve
  corners = #r[];
  p = newp;
  For i In {0 : corners - 1}
    Point(p + i) = {r[i] * Cos(Pi / sectors), r[i] * Sin(Pi / sectors), z[i]};
  EndFor
  c = newc;
  For i In {0 : corners - 1}
    Line(c + i) = {p + i, p + (i + 1) % corners};
  EndFor
  outline = newll; Curve Loop(outline) = {c : c + corners - 1};
  section = news; Plane Surface(section) = {outline};
  turned[] = Extrude {{0, 0, 1}, {0, 0, 0}, 2 * Pi} { Surface{section}; };
  Recursive Delete { Surface{section}; }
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

For k In {0 : sectors - 1}
  x = pitch_radius * Cos(2 * Pi * k / sectors);
  y = pitch_radius * Sin(2 * Pi * k / sectors);
  injector[k] = newv;
  Cylinder(injector[k]) = {x, y, -injector_length, 0, 0, injector_length, injector_radius};
  flame[k] = newv;
  Cone(flame[k]) = {x, y, 0, 0, 0, flame_length, injector_radius, flame_radius};
EndFor

BooleanDifference{ Volume{chamber}; Delete; }{ Volume{flame[]}; }
BooleanFragments{ Volume{:}; Delete; }{}

Physical Volume("cold") = {plenum, injector[]};
Physical Volume("hot") = {chamber, flame[]};
For k In {0 : sectors - 1}
  Physical Volume(Sprintf("flame%g", k + 1)) = {flame[k]};
EndFor
Physical Surface("outlet") = Surface In BoundingBox {-1, -1, 0.19, 1, 1, 0.23};

Mesh.MeshSizeMax = size;
Mesh.MeshSizeFromCurvature = cells_per_circle;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.OptimizeThreshold = 0.5;
Mesh.ElementOrder = 1 + curved;
Mesh.HighOrderOptimize = curved;
