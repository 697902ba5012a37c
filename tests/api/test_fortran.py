"""The Fortran module matches the header, and every wrapper works."""

import re
import unittest

from support.programs import BUILD, FUNCTIONS, HEADER, ROOT, FolderTest, c_prototypes, run, split

MODULE = (ROOT / "src/fortran/thermoframe.f90").read_text()
# How a C type may be declared in a binding: (Fortran type, passed by value).
ADDRESS = ("type(c_ptr)", True)
BY_VALUE = {"double": "real(dp)", "int32_t": "integer(i4)", "thf_status": "integer(i4)",
            "thf_response_fn": "type(c_funptr)", "thf_progress_fn": "type(c_funptr)"}
ARRAY_OF = {"double": {"real(dp)", "complex(dp)"}, "int32_t": {"integer(i4)"},
            "char": {"character(kind=c_char)"}}


class Procedure:
    def __init__(self, head):
        self.result, self.name = head[1], head[2]
        self.arguments, self.label = split(head[3]), None
        self.declared, self.lines = {}, []

    def binding(self, argument):
        kind, *attributes = self.declared[argument]
        return kind, "value" in attributes


def read_module(module):
    """The module's text without comments, its procedures by name, and its bindings by C name."""
    text = re.sub(r"\s*&\n\s*", " ", re.sub(r"!.*", "", module))
    procedures, bindings, scope = {}, {}, []
    for line in map(str.strip, text.splitlines()):
        label = re.search(r"bind\(c, name='(\w+)'\)", line)
        head = re.match(r"(?:pure |recursive )?(\S+ )?(?:function|subroutine) (\w+)\((.*?)\)", line)
        if head:
            scope.append(Procedure(head))
            (bindings if label else procedures)[label[1] if label else head[2]] = scope[-1]
        elif line in ("end function", "end subroutine"):
            scope.pop()
        elif label:
            bindings[label[1]] = procedures[re.match(r"procedure\((\w+)\)", line)[1]]
        elif scope and "::" in line:
            attributes, names = line.split("::")
            scope[-1].declared.update({name.split("(")[0]: split(attributes)
                                       for name in split(names)})
        if scope and label:
            scope[0].label = label[1]
        if scope and not head:
            scope[-1].lines.append(line)
    return text, procedures, bindings


def binding_drift(name, prototype, binding):
    result, arguments = prototype
    expected = None if result == "void" else BY_VALUE.get(result, ADDRESS[0]) + " "
    if binding.result != expected or len(binding.arguments) != len(arguments):
        yield f"{name}: the binding's result or number of arguments"
    for (argument, base, levels), dummy in zip(arguments, binding.arguments):
        allowed = [{(BY_VALUE.get(base), True)},
                   {ADDRESS} | {(kind, False) for kind in ARRAY_OF.get(base, ())},
                   {(ADDRESS[0], False)}][levels]
        if binding.binding(dummy) not in allowed:
            yield f"{name}: the type of {argument}"


def wrapper_drift(name, prototype, wrapper):
    names = [argument for argument, _, _ in prototype[1]]
    if wrapper.arguments != [argument for argument in names if argument != "capacity"]:
        yield f"{name}: the wrapper's arguments"
        return
    for argument, base, _ in prototype[1]:
        if base.startswith("thf_") and base != "thf_status":
            if not wrapper.declared[argument][0].endswith(f"({base})"):
                yield f"{name}: the type of {argument}"
    if wrapper.label not in (name, None):
        yield f"{name}: it calls {wrapper.label}"
    # No argument may go to C in another's place.
    for passed in re.findall(r"c_call\((.*)\)", "\n".join(wrapper.lines)):
        for argument, item in zip(names, split(passed)):
            if set(re.findall(r"(?<![%\w])\w+", item)) & set(names) - {argument}:
                yield f"{name}: what is passed as {argument}"


def drift(header, module):
    text, procedures, bindings = read_module(module)
    prototypes = c_prototypes(header)
    public = set(re.findall(r"thf_\w+", " ".join(re.findall(r"public ::.*", text))))
    handles = set(re.findall(r"typedef struct (thf_\w+)", header))
    yield from sorted(public ^ (set(prototypes) | handles | {"thf_string"}))
    constants = set(re.findall(r"(THF_\w+)(?: = | )(-?\d\w*)", header))
    for name, _ in sorted(constants ^ set(re.findall(r"(THF_\w+) = (-?\w+)", text))):
        yield name
    for name in sorted(set(prototypes) & public):
        if name.endswith("_fn"):
            yield from binding_drift(name, prototypes[name], procedures[name])
        elif name in bindings:
            yield from binding_drift(name, prototypes[name], bindings[name])
            yield from wrapper_drift(name, prototypes[name], procedures[name])
        else:
            yield f"{name}: no binding"


class Drift(unittest.TestCase):
    def test_the_module_matches_the_header(self):
        self.assertLess(FUNCTIONS, set(c_prototypes(HEADER)))
        self.assertEqual(list(drift(HEADER, MODULE)), [])

    def test_changes_of_the_header_are_noticed(self):
        for old, new in [("THF_OPEN = 1", "THF_OPEN = 7"), ("THF_TANH = 1", "THF_TANH = 1, THF_X = 2"),
                         ("thf_frame_ring(", "thf_frame_loop("), ("double mach", "int32_t mach"),
                         ("double n, double tau", "double tau, double n"),
                         ("double mach", "double mach, double area"),
                         ("double mach", "const double *mach"),
                         ("const thf_site *shape", "const thf_frame *shape"),
                         ("double thf_mode_residual", "int32_t thf_mode_residual"),
                         ("double fraction)", "int32_t fraction)")]:
            with self.subTest(new):
                self.assertTrue(list(drift(HEADER.replace(old, new), MODULE)))

    def test_changes_of_the_module_are_noticed(self):
        for old, new in [("c_call(n, tau, cutoff, response%", "c_call(tau, n, cutoff, response%"),
                         ("real(dp), value :: limit", "real(dp) :: limit"),
                         ("name='thf_add_probe'", "name='thf_add_source'")]:
            with self.subTest(new):
                self.assertTrue(list(drift(HEADER, MODULE.replace(old, new))))


class Wrappers(FolderTest):
    def test_the_program_calls_every_wrapper(self):
        called = set(re.findall(r"thf_\w+", (ROOT / "tests/api/fortran_api.f90").read_text()))
        self.assertEqual(FUNCTIONS - called, set())

    def test_the_program_passes(self):
        output = run(BUILD / "tests/fortran_api", ROOT / "tests/data/strip.msh", cwd=self.folder)
        self.assertRegex(output, r"^\d+ checks\n$")


if __name__ == "__main__":
    unittest.main()
