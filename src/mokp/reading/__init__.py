"""Reading instances and fronts: a file becomes cells, the cells get roles, and then values."""

from mokp.reading.loading import InstanceLike, as_instance, load

__all__ = ["InstanceLike", "as_instance", "load"]
