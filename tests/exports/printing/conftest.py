"""A print's folder, measured from its files alone. benchmarks/slice_plates.py uses it too."""

import json
import re
import shutil
import subprocess
from functools import cached_property
from itertools import combinations

import bengkel
import numpy as np
import pytest
import shapely
import trimesh
from manifold3d import CrossSection, Manifold, Mesh64, OpType


def solid_of(mesh):
    return Manifold(Mesh64(np.array(mesh.vertices, order="C"), np.array(mesh.faces, np.uint64, order="C")))


class Printed:
    def __init__(self, folder):
        self.folder = folder
        self.data = json.loads((folder / "print.json").read_text())
        self.bodies = {body["name"]: body for body in self.data["bodies"]}
        self.meshes = {name: trimesh.load_mesh(folder / body["file"]) for name, body in self.bodies.items()}

    @cached_property
    def solids(self):
        """Each body, put back where it stands in the model."""
        return {name: solid_of(mesh).transform(self.bodies[name]["to_model"][:3]) for name, mesh in self.meshes.items()}

    def plate_faults(self):
        faults, bed = [], self.data["printer"]["bed_mm"]
        for plate in self.data["plates"]:
            scene = trimesh.load_scene(self.folder / plate["file"])
            if sorted(scene.geometry) != sorted(plate["bodies"]) or not scene.units.startswith("millimet"):
                faults.append(f"{plate['file']} lacks its names or its units")
            for name, mesh in [*scene.geometry.items(), *((name, self.meshes[name]) for name in plate["bodies"])]:
                if not mesh.is_volume or mesh.body_count != 1:
                    faults.append(f"{name} is not one watertight piece")
                if mesh.bounds[0, 2] != 0 or (mesh.bounds[0] < 0).any() or (mesh.bounds[1] > bed).any():
                    faults.append(f"{name} does not lie on the bed")
            shadows = {name: shapely.box(*mesh.bounds[:, :2].ravel()) for name, mesh in scene.geometry.items()}
            faults += [f"{a} overlaps {b}" for a, b in combinations(shadows, 2) if shadows[a].intersects(shadows[b])]
        return faults

    def walls(self, name, count=1500):
        """How far it is through the body, square to its surface, at points spread evenly over it."""
        mesh, solid = self.meshes[name], solid_of(self.meshes[name])
        points, faces = trimesh.sample.sample_surface(mesh, count, seed=1)
        rays = (
            (point - 1e-3 * normal, point - 9 * normal)
            for point, normal in zip(points, mesh.face_normals[faces], strict=True)
        )
        hits = (solid.ray_cast(*ray) for ray in rays)
        return np.array([9 * found[0].distance if found else 9 for found in hits])

    def least_gap(self, rotor, steps):
        """From a rotor to all else, in a full turn. What is geared to it turns with it, through a turn of its own."""
        rotors = {entry["name"]: entry for entry in self.data["rotors"]}
        speeds, least = {rotor: 1.0}, 1.0
        for gears in (gears for gears in self.data["gears"] if rotor in gears["rotors"] and all(gears["teeth"])):
            own = gears["rotors"].index(rotor)
            speeds[gears["rotors"][1 - own]] = gears["ratio"] ** (1 - 2 * own)
        for angle in np.arange(steps) * 2 * np.pi / steps * 0.987:
            solids = dict(self.solids)
            for name, speed in speeds.items():
                turn = trimesh.transformations.rotation_matrix(
                    angle * speed, rotors[name]["axis"], rotors[name]["origin_mm"]
                )
                solids |= {body: solids[body].transform(turn[:3]) for body in rotors[name]["bodies"]}
            own = rotors[rotor]["bodies"]
            for a, b in ((a, b) for a in own for b in solids if b not in own):
                if _meet(solids[a], solids[b], least):
                    least = min(
                        least, solids[a].min_gap(solids[b], min(least, 1.5 * self.data["printer"]["clearance_mm"]))
                    )
        return least

    def swept_gap(self, rotor):
        """From all that a rotor with a turning pin sweeps, to the bodies that are not its own. No angle is sampled."""
        entry = next(entry for entry in self.data["rotors"] if entry["name"] == rotor)
        upright = trimesh.geometry.align_vectors(entry["axis"], (0, 0, 1))
        upright = upright @ trimesh.transformations.translation_matrix(np.negative(entry["origin_mm"]))
        strips = []
        for name in entry["bodies"]:
            points = trimesh.transform_points(self.meshes[name].vertices, upright @ self.bodies[name]["to_model"])
            ends = np.column_stack([np.hypot(*points[:, :2].T), points[:, 2]])[self.meshes[name].edges_unique]
            ends = np.unique(np.where(ends[:, :1, 1:] < ends[:, 1:, 1:], ends, ends[:, ::-1]).round(3), axis=0)
            strips += [np.array([(0, a[1]), a, b, (0, b[1])]) for a, b in ends if b[1] > a[1]]
        swept = Manifold.revolve(CrossSection(strips).simplify(0.002), 96)
        others = (solid.transform(upright[:3]) for name, solid in self.solids.items() if name not in entry["bodies"])
        return min(swept.min_gap(solid, 0.3) for solid in others)

    def rubs(self, stride=0.7):
        """The most that any body runs into another, in mm3, as the steps are followed backwards."""
        worst = (0.0, "")
        for step in self.data["steps"]:
            moved, rest = (
                Manifold.batch_boolean([self.solids[n] for n in step[side]], OpType.Add) for side in ("bodies", "onto")
            )
            slide, way = np.array(step["slide_mm"]), np.array(step["from"])
            reach = (np.reshape(rest.bounding_box(), (2, 3)) @ way).max() - (
                np.reshape(moved.bounding_box(), (2, 3)) @ way
            ).min()
            far = np.cumsum(stride * 1.12 ** np.arange(60)) - stride
            for shift in [
                *np.linspace((0, 0, 0), slide, 10 if slide.any() else 0),
                *(slide + way * d for d in far[far < reach]),
            ]:
                worst = max(worst, ((moved.translate(shift) ^ rest).volume(), step["text"]))
        return worst

    def slice(self, plate, *options):
        """PrusaSlicer's account of the plate's meshes, and its G-code."""
        (width, depth, height), path = self.data["printer"]["bed_mm"], self.folder / plate["file"]
        bed = f"0x0,{width:g}x0,{width:g}x{depth:g},0x{depth:g}"
        settings = ["--bed-shape", bed, "--max-print-height", f"{height:g}", "--filament-density", "1.24"]
        settings += ["--nozzle-diameter", f"{self.data['printer']['nozzle_mm']:g}", "--perimeters", "2"]
        settings += ["--fill-density", "15%", "--skirts", "0", "--dont-arrange", *options]
        gcode = path.with_suffix(".gcode")
        command = ["prusa-slicer", "--info", "--export-gcode", *settings, "--output", gcode, path]
        run = subprocess.run(command, capture_output=True, text=True, check=True)
        text = gcode.read_text()
        gcode.unlink()
        return run.stdout + run.stderr, text

    @staticmethod
    def repairs(account):
        """PrusaSlicer names only those that it made."""
        mends = "open_edges|degenerate_facets|edges_fixed|facets_removed|facets_added|facets_reversed|backwards_edges"
        return re.findall(rf"manifold = no|(?:{mends}) = +[1-9]\d*|number_of_parts = +(?!1\b)\d+", account)


def _meet(first, second, reach):
    a, b = (np.reshape(solid.bounding_box(), (2, 3)) for solid in (first, second))
    return (a[0] - reach < b[1]).all() and (b[0] - reach < a[1]).all()


@pytest.fixture(scope="session")
def printed(tmp_path_factory):
    """Prints a kind, once for each set of options."""
    done = {}

    def run(kind, settings=None, **options):
        if (key := repr((kind, settings, options))) not in done:
            folder = tmp_path_factory.mktemp("print")
            done[key] = Printed(bengkel.print_design(bengkel.size(kind, settings), folder, **options).folder)
        return done[key]

    return run


@pytest.fixture
def slicer():
    if not shutil.which("prusa-slicer"):
        pytest.skip("prusa-slicer is not on PATH, so no plate was sliced")
