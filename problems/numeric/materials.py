"""Named materials, so that a variant's modulus and stresses belong together."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from problems.files.document import read_document
from problems.files.schema import Model
from problems.numeric.input_schema import Ranges


class Material(Model):
    name: str
    G: Ranges
    E: Ranges
    tau: Ranges
    sigma: Ranges
    tau_limit: Ranges
    sigma_limit: Ranges


PROPERTIES = tuple(name for name in Material.model_fields if name != "name")
PROPERTY_KIND = "stress"


@cache
def materials() -> Mapping[str, Material]:
    document = read_document(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    return {name: Material.model_validate(fields) for name, fields in document.data.items()}
