"""Compares `riesz verify` with onnxruntime on random graphs. Usage: onnxruntime_peer.py RIESZ [GRAPHS_PER_OPERATOR]

Each graph has one chosen operator between two others, and both programs run it on one input. Then riesz seeks
counterexamples for small networks, and each must hold up in onnxruntime. All choices are seeded.
"""

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
import onnx
import onnxruntime
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

Array = NDArray[Any]


class Graph:
    """Each new node takes the result of the one before, which starts as a tensor with a batch and channels."""

    def __init__(self, seed: str, shape: Sequence[int] | None = None) -> None:
        self.random = Random(seed)
        self.opset = self.random.choice([9, 11, 13, 18, 19, 22])
        self.nodes: list[onnx.NodeProto] = []
        self.stored: list[TensorProto] = []
        self.feeds: dict[str, Array] = {}
        self.outputs: list[str] = []
        plane = [self.random.randint(3, 6) for _ in range(self.random.choice([1, 2, 2, 3]))]
        self.last = self.feed(shape or [self.random.randint(1, 2), self.random.choice([2, 4]), *plane])
        self.shape = list(self.feeds[self.last].shape)

    def flip(self) -> bool:
        return self.random.random() < 0.5

    def values(self, shape: Sequence[int], low: float = -2, high: float = 2) -> Array:
        return np.array([self.random.uniform(low, high) for _ in range(math.prod(shape))], np.float32).reshape(shape)

    def feed(self, shape: Sequence[int]) -> str:
        name = f"x{len(self.feeds)}"
        self.feeds[name] = self.values(shape)
        return name

    def store(self, array: Array) -> str:
        self.stored.append(numpy_helper.from_array(array, f"w{len(self.stored)}"))
        return self.stored[-1].name

    def weights(self, *shape: int, low: float = -1) -> str:
        return self.store(self.values(shape, low, 1.5))

    def ints(self, values: object) -> str:
        return self.store(np.array(values, np.int64))

    def axis(self) -> int:
        return self.random.randrange(-len(self.shape) if self.opset >= 11 else 0, len(self.shape))

    def side(self, operator: str, *inputs: str, **attributes: object) -> str:
        """Adds a node that is not on the main line."""
        self.nodes.append(helper.make_node(operator, inputs, [f"t{len(self.nodes)}"], **attributes))
        return self.nodes[-1].output[0]

    def add(self, operator: str, *others: str, **attributes: object) -> None:
        self.last = self.side(operator, self.last, *others, **attributes)

    def add_with_lists(self, operator: str, since: int, **arguments: object) -> None:
        """The lists among the arguments are inputs from the opset `since` on, and attributes before it."""
        lists = {name: it for name, it in arguments.items() if isinstance(it, list) and self.opset >= since}
        self.add(operator, *map(self.ints, lists.values()), **{k: v for k, v in arguments.items() if k not in lists})

    def model(self) -> onnx.ModelProto:
        inputs = [helper.make_tensor_value_info(name, TensorProto.FLOAT, it.shape) for name, it in self.feeds.items()]
        outputs = [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in [*self.outputs, self.last]]
        opsets = [helper.make_opsetid("", self.opset), helper.make_opsetid("ai.onnx.ml", 1)]
        graph = helper.make_graph(self.nodes, "random", inputs, outputs, self.stored)
        return helper.make_model(graph, opset_imports=opsets, ir_version=10)

    def run(self, feeds: dict[str, Array]) -> list[Array]:
        options = onnxruntime.SessionOptions()
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        options.intra_op_num_threads, options.log_severity_level = 1, 3
        return list(onnxruntime.InferenceSession(self.model().SerializeToString(), options).run(None, feeds))

    def step(self, operator: str) -> None:
        STEPS[operator](self, operator)
        self.shape = list(self.run(self.feeds)[-1].shape)


def unary(graph: Graph, operator: str) -> None:
    names = {"LeakyRelu": ["alpha"], "HardSigmoid": ["alpha", "beta"]}.get(operator, [])
    graph.add(operator, **{name: graph.random.uniform(-1, 2) for name in names if graph.flip()})


def binary(graph: Graph, operator: str) -> None:
    shape = [size if graph.flip() else 1 for size in graph.shape][graph.random.randint(0, len(graph.shape)) :]
    if operator in ("Mul", "Div", "PRelu"):
        graph.add(operator, graph.weights(*shape, low=0.5 if operator == "Div" else -1))
    else:
        graph.add(operator, graph.feed(shape) if graph.flip() else graph.weights(*shape))


def clip(graph: Graph, operator: str) -> None:
    low, high = graph.random.choice([-0.5, -math.inf]), graph.random.choice([0.75, math.inf])
    if graph.opset < 11:
        graph.add(operator, min=low, max=high)
    else:
        graph.add(operator, *(graph.store(np.array(end, np.float32)) for end in (low, high)))


def window(graph: Graph, operator: str) -> None:
    random, (_, channels, *plane) = graph.random, graph.shape
    kernel = [random.randint(1, min(size, 3)) for size in plane]
    attributes: dict[str, object] = {"strides": [random.randint(1, 3) for _ in plane], "kernel_shape": kernel}
    if random.random() < 0.3:
        attributes["auto_pad"] = random.choice(["SAME_UPPER", "SAME_LOWER", "VALID"])
        attributes["strides"] = [random.randint(1, size) for size in kernel]
    else:
        attributes["pads"] = [random.randrange(size) for size in kernel * 2]
        if graph.opset >= {"Conv": 1, "MaxPool": 10, "AveragePool": 19}[operator]:
            room = zip(kernel, plane, strict=True)
            attributes["dilations"] = [random.randint(1, 2 if 2 * size - 1 <= space else 1) for size, space in room]
        if operator != "Conv" and graph.opset >= 19:
            attributes["ceil_mode"] = int(graph.flip())
    if operator == "AveragePool":
        attributes["count_include_pad"] = int(graph.flip())
    if operator == "Conv":
        group = random.choice([1, 2, channels])
        filters = group * random.randint(1, 2)
        bias = [graph.weights(filters)] if graph.flip() else []
        graph.add(operator, graph.weights(filters, channels // group, *kernel), *bias, group=group, **attributes)
    else:
        graph.add(operator, **attributes)


def batch_normalization(graph: Graph, operator: str) -> None:
    graph.add(operator, *(graph.weights(graph.shape[1], low=low) for low in (-1, -1, -1, 0.1)), epsilon=0.01)


def matrix(graph: Graph, operator: str) -> None:
    if operator == "MatMul":
        graph.add(operator, graph.weights(graph.shape[-1], *([3] if graph.flip() else [])))
        return
    graph.add("Flatten")
    width = math.prod(graph.shape[1:])
    if operator == "Gemm":
        turned = graph.flip()
        weights = graph.weights(3, width) if turned else graph.weights(width, 3)
        graph.add(operator, weights, graph.weights(3), transB=int(turned), alpha=0.5, beta=-2.0)
    elif operator == "Scaler":
        offset, scale = graph.values([2, width if graph.flip() else 1]).tolist()
        graph.add(operator, domain="ai.onnx.ml", offset=offset, scale=scale)
    elif operator == "ArrayFeatureExtractor":
        graph.add(operator, graph.ints([width - 1, 0, 0]), domain="ai.onnx.ml")
    elif operator in ("LinearClassifier", "Normalizer"):
        classify(graph, width, operator == "Normalizer")
    else:
        targets = graph.random.randint(1, 3)
        weights, bias = graph.values([targets * width]).tolist(), graph.values([targets]).tolist()
        graph.add(operator, domain="ai.onnx.ml", targets=targets, coefficients=weights, intercepts=bias)


def classify(graph: Graph, width: int, normalises: bool) -> None:
    classes = graph.random.randint(3 if normalises else 2, 4)
    graph.add(
        "LinearClassifier",
        domain="ai.onnx.ml",
        classlabels_ints=list(range(classes)),
        coefficients=graph.values([classes * width], -0.2, 0.2).tolist(),
        intercepts=graph.values([classes]).tolist(),
        multi_class=int(graph.flip()),
        post_transform="SOFTMAX" if normalises else graph.random.choice(["NONE", "LOGISTIC", "SOFTMAX"]),
    )
    graph.nodes[-1].output.insert(0, "label")
    if normalises:
        graph.add("Normalizer", domain="ai.onnx.ml", norm="L1")


def reduce(graph: Graph, operator: str) -> None:
    axes = graph.random.sample(range(len(graph.shape)), graph.random.randint(1, 2))
    graph.add_with_lists(operator, 13 if operator == "ReduceSum" else 18, axes=axes, keepdims=int(graph.flip()))


def pad(graph: Graph, operator: str) -> None:
    random = graph.random
    mode = random.choice(["constant", "reflect", "edge"] + ["wrap"] * (graph.opset >= 19))
    pads = [random.randint(-1 if size > 2 and mode == "constant" else 0, min(size - 1, 2)) for size in graph.shape * 2]
    if graph.opset < 11:
        graph.add(operator, pads=pads, mode=mode, value=0.5)
    elif graph.opset >= 18 and graph.flip():
        graph.add(operator, graph.ints([1, 2]), "", graph.ints([-1]), mode=mode)
    else:
        graph.add(operator, graph.ints(pads), graph.weights(), mode=mode)


def slice_(graph: Graph, operator: str) -> None:
    random, axis = graph.random, graph.axis()
    size, step = graph.shape[axis], random.choice([1, 2, -1, -2]) if graph.opset >= 10 else 1
    first = random.randrange(size)
    start = random.choice([first, first - size])
    ends = [2**63 - 1, first + 1, size] if step > 0 else [-(2**63), first - size - 1]
    steps = {"steps": [step]} if graph.opset >= 10 else {}
    graph.add_with_lists(operator, 10, starts=[start], ends=[random.choice(ends)], axes=[axis], **steps)


def split(graph: Graph, operator: str) -> None:
    if graph.opset >= 18 and graph.flip():
        graph.add(operator, axis=-1, num_outputs=2)
    elif graph.flip():
        graph.add_with_lists(operator, 13, axis=2, split=[1, graph.shape[2] - 1])
    else:
        graph.add(operator, axis=1, **({"num_outputs": 2} if graph.opset >= 18 else {}))
    graph.nodes[-1].output.append("rest")
    graph.outputs.append("rest")


def cast(graph: Graph, operator: str) -> None:
    kinds = [TensorProto.FLOAT16, TensorProto.DOUBLE, TensorProto.INT32] + [TensorProto.BFLOAT16] * (graph.opset >= 13)
    kind, values = graph.random.choice(kinds), graph.values(graph.shape, -9, 9)
    stored = graph.store(values.astype(helper.tensor_dtype_to_np_dtype(kind)))
    rounded = graph.side(operator, graph.store(values), to=TensorProto.INT64)
    graph.add(operator, to=TensorProto.DOUBLE)
    graph.add(operator, to=TensorProto.FLOAT)
    graph.add("Sum", *(graph.side(operator, name, to=TensorProto.FLOAT) for name in (stored, rounded)))


def sizes(graph: Graph, operator: str) -> None:
    """As exporters compute shapes while the graph runs."""
    if operator == "ConstantOfShape":
        value = numpy_helper.from_array(graph.values([1]))
        graph.add("Add", graph.side(operator, graph.side("Shape", graph.last), value=value))
        return
    if graph.opset >= 15:
        size = graph.side("Shape", graph.last, start=1 - len(graph.shape), end=2)
    else:
        size = graph.side("Gather", graph.side("Shape", graph.last), graph.ints([1]))
    size = graph.side("Div", graph.side("Add", size, graph.ints([1])), graph.ints([2]))
    rest = graph.side("Constant", value=numpy_helper.from_array(np.array([-1], np.int64)))
    graph.add("Reshape", graph.side("Concat", graph.ints([0]), size, rest, axis=0))


def rearrange(graph: Graph, operator: str) -> None:
    rank, axis = len(graph.shape), graph.axis()
    if operator == "Transpose":
        graph.add(operator, perm=graph.random.sample(range(rank), rank))
    elif operator == "Gather":
        graph.add(operator, graph.ints([[graph.shape[axis] - 1, 0]]), axis=axis)
    elif operator == "Concat":
        graph.add(operator, graph.feed(graph.shape), axis=axis)
    elif operator == "Expand":
        graph.add(operator, graph.ints([2] + [1] * rank))
    elif operator == "Dropout":
        others = [np.array(0.5, np.float32), np.array(False)] if graph.opset >= 12 else []
        graph.add(operator, *map(graph.store, others))
    elif operator in ("Squeeze", "Unsqueeze"):
        graph.add_with_lists("Unsqueeze", 13, axes=[axis])
        if operator == "Squeeze":
            graph.add_with_lists(operator, 13, axes=[axis])
    else:
        graph.add(operator, axis=axis)


KINDS: list[tuple[Callable[[Graph, str], None], str]] = [
    (unary, "Abs Neg Relu LeakyRelu HardSigmoid Identity GlobalAveragePool GlobalMaxPool Sigmoid Tanh"),
    (binary, "Add Sub Sum Mul Div Max Min PRelu"),
    (clip, "Clip"),
    (window, "Conv AveragePool MaxPool"),
    (batch_normalization, "BatchNormalization"),
    (matrix, "MatMul Gemm Scaler LinearRegressor LinearClassifier Normalizer ArrayFeatureExtractor"),
    (reduce, "ReduceMax ReduceMean ReduceMin ReduceSum"),
    (pad, "Pad"),
    (slice_, "Slice"),
    (split, "Split"),
    (cast, "Cast"),
    (sizes, "Shape Reshape Constant ConstantOfShape"),
    (rearrange, "Transpose Gather Concat Expand Dropout Squeeze Unsqueeze Flatten Softmax LogSoftmax"),
]
STEPS = {operator: step for step, operators in KINDS for operator in operators.split()}
ONLY_LAST = ["Sigmoid", "Tanh", "Softmax", "LogSoftmax", "LinearClassifier", "Normalizer"]
KEEPING_SHAPE = ["Neg", "Add", "Mul", "Identity"]


def verify(riesz: str, graph: Graph, outputs: int, assertions: Sequence[str]) -> dict[str, Any]:
    inputs = sum(feed.size for feed in graph.feeds.values())
    names = [f"X_{at}" for at in range(inputs)] + [f"Y_{at}" for at in range(outputs)]
    lines = [f"(declare-const {name} Real)" for name in names] + [f"(assert {it})" for it in assertions]
    with tempfile.TemporaryDirectory() as folder:
        network, property_ = Path(folder, "network.onnx"), Path(folder, "property.vnnlib")
        onnx.save(graph.model(), network, save_as_external_data=graph.flip(), location="weights", size_threshold=0)
        property_.write_text("\n".join(lines))
        command = [riesz, "verify", "--json", "--jobs", "1", str(network), str(property_)]
        run = subprocess.run(command, capture_output=True, check=False)
    assert run.returncode in (0, 1), run.stderr.decode() + run.stdout.decode()
    return dict(json.loads(run.stdout))


def floats(fractions: Sequence[str]) -> Array:
    return np.array([float(Fraction(it)) for it in fractions])


def compare(riesz: str, operator: str, graph: Graph) -> None:
    graph.step(graph.random.choice(KEEPING_SHAPE))
    graph.step(operator)
    graph.step("Identity" if operator in ONLY_LAST else graph.random.choice([*KEEPING_SHAPE, "Relu"]))
    expected = np.concatenate([output.ravel() for output in graph.run(graph.feeds)])
    point = np.concatenate([feed.ravel() for feed in graph.feeds.values()])
    answer = verify(riesz, graph, 0, [f"(= X_{at} {Decimal(float(value))})" for at, value in enumerate(point)])
    np.testing.assert_allclose(floats(answer["outputs"]), expected, rtol=1e-4, atol=1e-4)


def replay(riesz: str, graph: Graph) -> None:
    """The threshold is one that a known point passes, so there is a counterexample with a margin."""
    width = graph.random.choice([2, 3, 12])
    graph.add("Gemm", graph.weights(3, width), graph.weights(width))
    graph.add("LeakyRelu", alpha=0.25)
    graph.add("Gemm", graph.weights(width, 1), graph.weights(1))
    graph.add(graph.random.choice(["Identity", "Sigmoid", "Tanh"]))
    level = f"{graph.run({'x0': graph.feeds['x0'] / 4})[0].item() - 0.002:.3f}"
    box = [f"(<= -0.7 X_{at} 0.7)" for at in range(3)]
    answer = verify(riesz, graph, 1, [*box, f"(>= Y_0 {level})"])
    assert answer["verdict"] == "sat" and not any("no counterexample" in it for it in answer.get("notes", [])), answer
    point = floats(answer["inputs"])
    assert (point.astype(np.float32) == point).all() and (abs(point) <= 0.7).all(), point
    assert graph.run({"x0": point.astype(np.float32).reshape(1, 3)})[0].item() >= float(level), answer


def main(riesz: str, count: str = "4") -> None:
    jobs = [(operator, number) for operator in STEPS for number in range(int(count))]
    jobs += [("replay", number) for number in range(8 * int(count))]
    for operator, number in jobs:
        graph = Graph(f"{operator} {number}", [1, 3] if operator == "replay" else None)
        try:
            replay(riesz, graph) if operator == "replay" else compare(riesz, operator, graph)
        except Exception:
            print(f"{operator}, graph {number}:\n{onnx.printer.to_text(graph.model())}", file=sys.stderr)
            raise
    print(f"{len(jobs)} graphs agree with onnxruntime")


if __name__ == "__main__":
    main(*sys.argv[1:])
