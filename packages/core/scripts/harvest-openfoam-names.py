"""Writes data/openfoam-names.json from an installed OpenFOAM (Debian's packages) and data/further-names.json.

It finds the selection tables among the libraries' symbols, loads the libraries, and lists each table's keys: the same
names that OpenFOAM's "Valid types" messages print. Run it with WM_PROJECT_DIR set, and then run prettier on the result.
"""

import ctypes
import json
import os
import re
import subprocess
from pathlib import Path

DATA = Path(__file__).resolve().parent.parent / "data"

# Spume's name for each family, and the classes whose tables hold OpenFOAM's names for it.
FAMILIES = {
    "boundaryCondition": r"(fv|fvs|point|fa|fae)PatchField<.*>",
    "patchType": r"polyPatch",
    "functionObject": r"functionObject",
    "fileHandler": r"fileOperation",
    "linearSolver": r"(lduMatrix|LduMatrix<.*>)::solver",
    "preconditioner": r"(lduMatrix|LduMatrix<.*>)::preconditioner",
    "smoother": r"(lduMatrix|LduMatrix<.*>)::smoother",
    "agglomerator": r"GAMGAgglomeration",
    "ddtScheme": r"fv::ddtScheme<.*>",
    "gradScheme": r"fv::gradScheme<.*>",
    "divScheme": r"fv::divScheme<.*>",
    "convectionScheme": r"fv::convectionScheme<.*>",
    "laplacianScheme": r"fv::laplacianScheme<.*>",
    "snGradScheme": r"fv::snGradScheme<.*>",
    "interpolationScheme": r"(s|limitedS|multivariateS)urfaceInterpolationScheme<.*>",
    "interpolation": r"interpolation<.*>",
    "wallDistance": r"patchDistMethod",
    "simulationType": r"TurbulenceModel<.*>",
    "laminarModel": r"laminarModel<.*>",
    "RASModel": r"RASModel<.*>",
    "LESModel": r"LESModel<.*>",
    "LESDelta": r"LESdelta",
    "LESFilter": r"LESfilter",
    "viscosityModel": r"viscosityModel|mixtureViscosityModel",
    "function1": r"(Patch)?Function1<.*>",
    "source": r"fv::option(Adjoint)?",
    "porosityModel": r"porosityModel",
    "coordinateSystem": r"coordinateSystem",
    "coordinateRotation": r"coordinateRotation",
    "blockEdge": r"blockEdge",
    "blockSurface": r"searchableSurface",
    "decompositionMethod": r"decompositionMethod",
    "dynamicMesh": r"dynamicFvMesh",
    "radiationModel": r"radiation::radiationModel",
    "sampledSet": r"sampledSet",
    "sampledSurface": r"sampledSurface",
    "surfaceWriter": r"surfaceWriter",
    "setWriter": r"writer<.*>",
}


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()


def word_at(address):
    return ctypes.c_uint64.from_address(address).value


def keys(table):
    """A table is two 32-bit counts and its buckets. A node is a std::string, a constructor and the next node."""
    capacity = ctypes.c_int32.from_address(table + 4).value
    for bucket in range(capacity):
        node = word_at(word_at(table + 8) + 8 * bucket)
        while node:
            yield ctypes.string_at(word_at(node), word_at(node + 8)).decode()
            node = word_at(node + 40)


libraries = [file for file in output("dpkg", "-L", "libopenfoam") if re.fullmatch(r"/usr/lib/lib\w+\.so", file)]
programs = [file for file in output("dpkg", "-L", "openfoam") if "/bin/" in file and os.path.isfile(file)]
names = {family: set() for family in FAMILIES}
names["library"] = {Path(file).stem[len("lib") :] for file in libraries}
names["application"] = {Path(file).name for file in programs}

for library in libraries:
    # Solvers' own libraries clash with each other, so each is loaded in a process of its own.
    reader, writer = os.pipe()
    if os.fork() == 0:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        libc = ctypes.CDLL(None)
        libc.dlopen.restype = libc.dlsym.restype = ctypes.c_void_p
        for needed in ["/usr/lib/libcompressibleTurbulenceModels.so", "/usr/lib/libincompressibleTurbulenceModels.so", library]:
            libc.dlopen(needed.encode(), os.RTLD_LAZY | os.RTLD_GLOBAL)
        found = []
        symbols = [line.split()[-1] for line in output("nm", "-D", library) if line.endswith("ConstructorTablePtr_E")]
        for symbol, readable in zip(symbols, output("c++filt", *symbols) if symbols else []):
            address = libc.dlsym(None, symbol.encode())
            owner = readable.removeprefix("Foam::").rpartition("::")[0]
            for family, pattern in FAMILIES.items():
                if address and word_at(address) and re.fullmatch(pattern, owner):
                    found += [(family, key) for key in keys(word_at(address))]
        with os.fdopen(writer, "w") as out:
            json.dump(found, out)
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as result:
        text = result.read()
    os.wait()
    if not text:
        print(f"{library} cannot be loaded")
    for family, key in json.loads(text or "[]"):
        names[family].add(key)

for family, further in json.loads((DATA / "further-names.json").read_text()).items():
    names.setdefault(family, set()).update(" ".join(further).split())
(DATA / "openfoam-names.json").write_text(json.dumps({family: sorted(names[family]) for family in sorted(names)}))
