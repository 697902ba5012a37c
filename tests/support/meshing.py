"""Meshes that Gmsh writes into a test's folder."""

import subprocess

from support.command import CommandTest

OCC = 'SetFactory("OpenCASCADE");\n'
FORMATS = [(version, binary) for version in ("2.2", "4.1") for binary in (0, 1)]


def meshed(file, **keys):
    return {"name": "gas", "type": "mesh", "file": file, **keys}


class Gmsh(CommandTest):
    def gmsh(self, geometry, dimension, order=1, then="", formats=(("4.1", 0),)):
        """Meshes once, and returns the name of a file in each format."""
        names = [f"{order}-{version}-{binary}.msh" for version, binary in formats]
        script = f"{geometry}Mesh {dimension}; SetOrder {order}; {then}\n"
        for name, (version, binary) in zip(names, formats):
            script += f'Mesh.MshFileVersion = {version}; Mesh.Binary = {binary}; Save "{name}";\n'
        subprocess.run(["gmsh", "-v", "1", self.write("shape.geo", script), "-parse_and_exit"],
                       cwd=self.folder, check=True, timeout=300)
        return names

    def refuses(self, content, cause, start="case.yaml:"):
        self.assert_refused(["solve", self.write("case.yaml", content)], start, cause)

    def warnings(self, content):
        return self.run_command("solve", self.write("case.yaml", content), "--quiet").stderr
