"""Builds a case part by part."""

from typing import Any

from .case import Case, PathLike, load


class Network:
    """Every keyword is a key of the case format. `subdomain` stands for the key `in`, which Python
    reserves. Each method returns the network, and `case` checks the whole."""

    def __init__(self, **keys: Any) -> None:
        """The top-level keys, such as `gas`, `flow` and `sectors`."""
        self.keys: dict[str, Any] = keys

    def _add(self, items: str, keys: dict[str, Any]) -> "Network":
        part = {"in" if key == "subdomain" else key: value for key, value in keys.items()}
        self.keys[items] = [*self.keys.get(items, []), part]
        return self

    def add_subdomain(self, name: str, type: str, **keys: Any) -> "Network":
        return self._add("subdomains", {"name": name, "type": type, **keys})

    def connect(self, *ports: str, **keys: Any) -> "Network":
        return self._add("connections", {"ports": ports, **keys})

    def add_two_port(self, first: str, second: str, **keys: Any) -> "Network":
        return self._add("two_ports", {"ports": (first, second), **keys})

    def add_boundary(self, port: str, type: str, **keys: Any) -> "Network":
        return self._add("boundaries", {"port": port, "type": type, **keys})

    def add_flame(self, name: str, **keys: Any) -> "Network":
        return self._add("flames", {"name": name, **keys})

    def add_probe(self, name: str, **keys: Any) -> "Network":
        return self._add("probes", {"name": name, **keys})

    def add_source(self, name: str, **keys: Any) -> "Network":
        return self._add("sources", {"name": name, **keys})

    def case(self, folder: PathLike = ".", **solve: Any) -> Case:
        """The keywords are those of `solve`, such as `frequency`."""
        return load({**self.keys, "solve": solve} if solve else self.keys, folder)
