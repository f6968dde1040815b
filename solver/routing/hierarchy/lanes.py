"""Costs from several origins side by side, in vector lanes, so that one instruction serves them all."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...jit import lowered
from ...model.arrays import Floats, Indices

LANES = 16  # two cache lines for each vertex, and a whole number of vectors on every processor
LANE_BITS = 1 << np.arange(LANES)
FLOAT_BYTES = 8
CACHE_LINE_BYTES = 64


def new_lanes(vertex_count: int) -> Floats:
    """An array by vertex and lane, each row of which starts on a cache line."""
    size = vertex_count * LANES
    padded = np.empty(size + CACHE_LINE_BYTES // FLOAT_BYTES)
    skipped = -padded.ctypes.data % CACHE_LINE_BYTES // FLOAT_BYTES
    return padded[skipped : skipped + size].reshape(vertex_count, LANES)


def _minimum(builder: Any, one: Any, other: Any, type_name: str) -> Any:
    """LLVM turns a comparison and a choice into a masked store, which takes some processors twenty times as long."""
    from llvmlite import ir
    from numba.core import cgutils

    kind = ir.FunctionType(one.type, [one.type, one.type])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.minnum.{type_name}")
    # No cost is NaN, and the sign of a zero is of no account.
    return builder.call(function, [one, other], fastmath=("nnan", "nsz"))


def _emit_lesser(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
    one, other = arguments
    return _minimum(builder, one, other, "f64")


@lowered(lambda types: types.float64(types.float64, types.float64), _emit_lesser)
def lesser(one: float, other: float) -> float:
    """As `min`, in a form with which loops are compiled to vector instructions."""
    return min(one, other)


class _Instructions:
    """Writes LLVM's vector instructions, because LLVM will not vectorise a loop over rows that might overlap."""

    def __init__(self, context: Any, builder: Any) -> None:
        from llvmlite import ir

        self.context = context
        self.builder = builder
        self.vector = ir.VectorType(ir.DoubleType(), LANES)

    def pointer(self, kind: Any, array: Any, *place: Any) -> Any:
        from numba.core import cgutils

        context = self.context
        opened = context.make_array(kind)(context, self.builder, array)
        return cgutils.get_item_pointer(
            context, self.builder, kind, opened, place, boundscheck=context.enable_boundscheck
        )

    def row_pointer(self, kind: Any, costs: Any, vertex: Any) -> Any:
        return self.builder.bitcast(self.pointer(kind, costs, vertex, vertex.type(0)), self.vector.as_pointer())

    def plus(self, row_pointer: Any, number: Any) -> Any:
        """A row with one number added to each lane."""
        from llvmlite import ir

        undefined = self.vector(ir.Undefined)
        in_first_lane = self.builder.insert_element(undefined, number, ir.IntType(32)(0))
        all_from_first_lane = ir.Constant(ir.VectorType(ir.IntType(32), LANES), None)
        in_each_lane = self.builder.shuffle_vector(in_first_lane, undefined, all_from_first_lane)
        return self.builder.fadd(self.builder.load(row_pointer, align=FLOAT_BYTES), in_each_lane)

    def lower(self, row_pointer: Any, new: Any) -> Any:
        """Lower a row to the new values where they are less. Gives a bit for each lane that fell."""
        from llvmlite import ir

        builder = self.builder
        old = builder.load(row_pointer, align=FLOAT_BYTES)
        least = _minimum(builder, old, new, f"v{LANES}f64")
        builder.store(least, row_pointer, align=FLOAT_BYTES)
        is_less = builder.fcmp_ordered("<", least, old)
        return builder.zext(builder.bitcast(is_less, ir.IntType(LANES)), ir.IntType(64))


def _emit_relax(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    write = _Instructions(context, builder)
    costs, target, source, weight = arguments
    kind = signature.args[0]
    return write.lower(
        write.row_pointer(kind, costs, target), write.plus(write.row_pointer(kind, costs, source), weight)
    )


@lowered(lambda types: types.int64(types.float64[:, ::1], types.int64, types.int64, types.float64), _emit_relax)
def relax(costs: Floats, target: int, source: int, weight: float) -> int:
    """In each lane, lower the target's cost to the source's plus the weight. Returns a bit for each lane that fell."""
    return _lower(costs[target], costs[source] + weight)


def _emit_relax_all(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    from numba.core import cgutils

    write = _Instructions(context, builder)
    costs, target, sources, weights = arguments
    costs_kind, _, sources_kind, weights_kind = signature.args
    # The least so far stays in registers, and is stored once.
    least = cgutils.alloca_once_value(builder, write.vector([math.inf] * LANES))
    count = context.make_array(sources_kind)(context, builder, sources).nitems
    with cgutils.for_range(builder, count) as loop:
        source = builder.sext(builder.load(write.pointer(sources_kind, sources, loop.index)), target.type)
        weight = builder.load(write.pointer(weights_kind, weights, loop.index))
        write.lower(least, write.plus(write.row_pointer(costs_kind, costs, source), weight))
    return write.lower(write.row_pointer(costs_kind, costs, target), builder.load(least))


@lowered(
    lambda types: types.int64(types.float64[:, ::1], types.int64, types.int32[::1], types.float64[::1]),
    _emit_relax_all,
)
def relax_all(costs: Floats, target: int, sources: Indices, weights: Floats) -> int:
    """As `relax`, from each of several sources."""
    return _lower(costs[target], np.min(costs[sources] + weights[:, None], axis=0)) if len(sources) > 0 else 0


def _lower(row: Floats, new: Floats) -> int:
    is_less = new < row
    np.copyto(row, new, where=is_less)
    return int(is_less @ LANE_BITS)
