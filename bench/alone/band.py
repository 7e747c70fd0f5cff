"""The octree's peer: times OpenVDB's signed band, 256 cells along the mesh's longest side, once.

It is given a folder that holds the mesh, and prints its time and its peak memory as JSON.
"""
import json
import resource
import sys
import time

import numpy

try:
    import openvdb
except ImportError:
    import pyopenvdb as openvdb

def peak_megabytes():
    # A process inherits its parent's peak in getrusage, but not in /proc.
    try:
        with open("/proc/self/status") as status:
            return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) * 1024 / 1e6
    except FileNotFoundError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6

points = numpy.fromfile(f"{sys.argv[1]}/positions", numpy.float64).reshape(-1, 3).astype(numpy.float32)
triangles = numpy.fromfile(f"{sys.argv[1]}/indices", numpy.uint32).reshape(-1, 3)
before = peak_megabytes()
cell = float(numpy.ptp(points, axis=0).max()) / 256
start = time.perf_counter()
openvdb.FloatGrid.createLevelSetFromPolygons(
    points, triangles=triangles, transform=openvdb.createLinearTransform(cell)
)
ms = 1000 * (time.perf_counter() - start)
print(json.dumps({"ms": ms, "beforeMb": before, "peakMb": peak_megabytes()}))
