"""Eight numbers that compiled loops treat as one, so that each step serves eight problems.

Numba vectorises only long, plain loops. These are LLVM's own vectors, which it lowers to whatever
the processor has. Nothing is reordered or fused, so every processor gets the same result.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

LANES = 8

_VECTOR = ir.VectorType(ir.FloatType(), LANES)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("lanes")


_LANES = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _address(context: Any, builder: Any, kind: Any, array: Any, row: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [row])


def _holds_lanes(kind: Any) -> bool:
    return isinstance(kind, types.Array) and kind.dtype == types.float32 and kind.layout == "C"


def _load(typing: Any, array: Any, row: Any) -> Any:
    """Return a row of an array that has `LANES` columns. Its bounds are not checked."""

    def generate(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        return builder.load(_address(context, builder, array, *given), align=4)

    return (_LANES(array, types.intp), generate) if _holds_lanes(array) else None


def _store(typing: Any, array: Any, row: Any, value: Any) -> Any:
    """Set a row of such an array."""

    def generate(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        builder.store(given[2], _address(context, builder, array, *given[:2]), align=4)
        return context.get_dummy_value()

    return (types.none(array, types.intp, _LANES), generate) if _holds_lanes(array) else None


def _splat(typing: Any, number: Any) -> Any:
    """Return one number in every lane."""

    def generate(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        index = ir.IntType(32)
        first = builder.insert_element(_VECTOR(None), given[0], index(0))
        return builder.shuffle_vector(first, first, ir.VectorType(index, LANES)(None))

    return _LANES(types.float32), generate


load: Any = intrinsic(_load)
store: Any = intrinsic(_store)
splat: Any = intrinsic(_splat)


def _define(instruction: str, *operators: Callable[[Any, Any], Any]) -> None:
    def typed(typing: Any, left: Any, right: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, given: Any) -> Any:
            return getattr(builder, instruction)(*given)

        return _LANES(_LANES, _LANES), generate

    apply: Any = intrinsic(typed)

    def chosen(left, right):  # type: ignore[no-untyped-def]  # numba compares the signatures
        return (lambda left, right: apply(left, right)) if left == right == _LANES else None

    for each in operators:
        overload(each)(chosen)


_define("fadd", operator.add, operator.iadd)
_define("fmul", operator.mul, operator.imul)
_define("fdiv", operator.truediv)
