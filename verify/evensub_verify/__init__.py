"""Checks answers and certificates for Eulerian edge deletion, on the standard library alone."""

from .certificates import check_certificate
from .model import BadInput, Instance, Verdict, WeightedInstance
from .readers import read_answers, read_certificates, read_instances
from .sets import check_answer, check_set
from .walks import check_walk

__all__ = [
    "BadInput",
    "Instance",
    "Verdict",
    "WeightedInstance",
    "check_answer",
    "check_certificate",
    "check_set",
    "check_walk",
    "read_answers",
    "read_certificates",
    "read_instances",
]
