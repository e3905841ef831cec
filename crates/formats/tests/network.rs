//! Networks in ONNX and properties in VNN-LIB, as they are read.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

use prost::encoding;
use riesz_backends::Exact;
use riesz_core::kernel::check_certificate;
use riesz_core::limits::{Budget, Limits};
use riesz_core::number::Rational;
use riesz_core::{Prover, Verdict};
use riesz_formats::network::{Network, NetworkError, Note, Property, Witness, WitnessError};
use riesz_kernel::verdict::certificate::Step;
use rstest::rstest;

type Bytes = Vec<u8>;

fn field(tag: u32, content: impl AsRef<[u8]>) -> Bytes {
    let mut bytes = Vec::new();
    encoding::bytes::encode(tag, &content.as_ref().to_vec(), &mut bytes);
    bytes
}

fn ints(tag: u32, values: &[i64]) -> Bytes {
    let mut bytes = Vec::new();
    encoding::int64::encode_repeated(tag, values, &mut bytes);
    bytes
}

fn stored(name: &str, shape: &[i64], element_type: i64, raw: Bytes) -> Bytes {
    field(5, [field(8, name), ints(1, shape), ints(2, &[element_type]), field(9, raw)].concat())
}

fn floats(name: &str, shape: &[i64], values: &[f32]) -> Bytes {
    stored(name, shape, 1, values.iter().flat_map(|value| value.to_le_bytes()).collect())
}

fn wholes(name: &str, shape: &[i64], values: &[i64]) -> Bytes {
    stored(name, shape, 7, values.iter().flat_map(|value| value.to_le_bytes()).collect())
}

/// From `output = Operator input input name:1 name:0.5 name:1,0`.
fn node(line: &str) -> Bytes {
    let words: Vec<_> = line.split_whitespace().collect();
    let part = |word: &&str| {
        let Some((name, value)) = word.split_once(':') else { return field(1, word.trim_matches('_')) };
        let value = if value.contains('.') {
            [ints(20, &[1]), vec![0x15], value.parse::<f32>().unwrap().to_le_bytes().to_vec()].concat()
        } else {
            let list: Vec<i64> = value.split_terminator(',').map(|it| it.parse().unwrap()).collect();
            if value.contains(',') { [ints(20, &[7]), ints(8, &list)] } else { [ints(20, &[2]), ints(3, &list)] }
                .concat()
        };
        field(5, [field(1, name), value].concat())
    };
    field(1, [field(2, words[0]), field(4, words[2]), words[3..].iter().flat_map(part).collect()].concat())
}

/// The input `x` has a batch without a size, and the shape 2 by 2. The output is `y`.
fn model(nodes: &str, more: Bytes) -> Bytes {
    let dimensions = [field(1, field(2, "batch")), field(1, ints(1, &[2])), field(1, ints(1, &[2]))].concat();
    let kind = field(1, [ints(1, &[1]), field(2, dimensions)].concat());
    let graph = [
        nodes.split(';').flat_map(node).collect(),
        floats("w", &[2, 2], &[1.0, 2.0, 0.5, -1.0]),
        floats("v", &[2], &[10.0, 0.25]),
        floats("tenth", &[], &[0.1]),
        floats("zero", &[], &[0.0]),
        wholes("square", &[2], &[-1, 2]),
        wholes("kept", &[2], &[0, -1]),
        wholes("first", &[], &[0]),
        wholes("last", &[1], &[-1]),
        wholes("lowest", &[1], &[i64::MIN]),
        floats("filter", &[1, 2, 2], &[1.0, 1.0, 1.0, -0.5]),
        floats("below", &[], &[f32::NEG_INFINITY]),
        stored("halves", &[2], 10, vec![0, 0xbe, 1, 0]),
        field(11, [field(1, "x"), field(2, kind)].concat()),
        field(11, field(1, "w")),
        field(12, field(1, "y")),
        more,
    ];
    field(7, graph.concat())
}

fn read(bytes: &[u8]) -> Result<Network, NetworkError> {
    Network::from_onnx(bytes, &Budget::default())
}

const INPUTS: &str =
    "(declare-const X_0 Real) (declare-const X_1 Real) (declare-const X_2 Real) (declare-const X_3 Real)\n";

/// The outputs for the input [[[1, -2], [3, 4]]].
#[rstest]
#[case("y = Relu x", "1 0 3 4")]
#[case("y = LeakyRelu x alpha:0.25", "1 -1/2 3 4")]
#[case("y = LeakyRelu x alpha:2.0", "1 -4 3 4")]
#[case("a = Neg x; y = Abs a", "1 2 3 4")]
#[case("y = Clip x min:0.0 max:3.5", "1 0 3 7/2")]
#[case("y = Clip x _ zero", "0 -2 0 0")]
#[case("y = Add x v", "11 -7/4 13 17/4")]
#[case("y = Sub v x", "9 9/4 7 -15/4")]
#[case("y = Div x v", "1/10 -8 3/10 16")]
#[case("y = Mul tenth v", "67108865/67108864 13421773/536870912")]
#[case("y = Max x v zero", "10 1/4 10 4")]
#[case("y = Min x w", "1 -2 1/2 -1")]
#[case("y = MatMul x w", "0 4 5 2")]
#[case("y = MatMul w x", "7 6 -5/2 -5")]
#[case("y = MatMul x v", "19/2 31")]
#[case("y = MatMul v x", "43/4 -19")]
#[case("a = Reshape x square; y = Gemm a w v", "10 17/4 15 9/4")]
#[case("a = Squeeze x; y = Gemm a w transB:1", "-3 5/2 11 -5/2")]
#[case("a = Flatten x axis:2; y = Gemm a w v transA:1 alpha:2.0 beta:0.5", "10 -15/8 5 -127/8")]
#[case("y = Transpose x perm:0,2,1", "1 3 -2 4")]
#[case("a = Transpose x; b = Reshape a kept; y = MatMul b v", "43/4 -19")]
#[case("a = Unsqueeze v axes:1,; y = Add x a", "11 8 13/4 17/4")]
#[case("a = Unsqueeze w first; y = Concat x a axis:-1", "1 -2 1 2 3 4 1/2 -1")]
#[case("y = Gather x last axis:2", "-2 4")]
#[case("s = Shape x; n = Gather s first; m = Unsqueeze n first; t = Concat m last axis:0; y = Reshape x t", "1 -2 3 4")]
#[case("c = Constant value_float:0.5; d = Dropout x; e = Identity d; y = Sum e c c", "2 -1 4 5")]
#[case("y = Conv x filter pads:1,0", "-1/2 0")]
#[case("y = AveragePool x kernel_shape:2, pads:0,1 count_include_pad:1", "-1/2 -1 7/2 2")]
#[case("y = MaxPool x kernel_shape:2,", "1 4")]
#[case("y = Pad x pads:0,0,1,0,-1,0 value:0.5", "1/2 1 -2")]
#[case("y = Slice x last lowest last last", "-2 1 4 3")]
#[case("y = Clip x below zero", "0 -2 0 0")]
#[case("y = Mul x halves", "-3/2 -1/8388608 -9/2 1/4194304")]
#[case("a = Cast tenth to:10; y = Max a zero", "819/8192")]
fn operators_compute_exactly(#[case] nodes: &str, #[case] expected: &str) {
    let text = format!("{INPUTS}(assert (and (= X_0 1e0) (= X_1 -2.) (= X_2 +.3E1) (= X_3 4)))");
    let property = read(&model(nodes, vec![])).unwrap().with_property(&text, Limits::default()).unwrap();
    let Verdict::Invalid(invalid) = Prover::new(Exact::new()).decide(property.claim()) else { panic!("it is unsat") };
    let outputs = property.counterexample(&invalid, &Budget::default()).unwrap().outputs;
    assert_eq!(outputs.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "), expected);
}

#[rstest]
#[case("y = Erf x", vec![], "node 1, `y`: the operator `Erf` is not supported")]
#[case("a = Sigmoid x; y = Relu a", vec![], "node 2, `y`: it computes with the result of `Sigmoid`")]
#[case("y = Softmax x", vec![], "the model names no opset")]
#[case("y = Dropout x zero u", stored("u", &[], 9, vec![1]), "training mode")]
#[case("y = BatchNormalization x v v v v training_mode:1", vec![], "training mode")]
#[case("y = BatchNormalization x v v v u", floats("u", &[2], &[1.0, -1.0]), "the value of `input_var`")]
#[case("y = Cast x to:7", vec![], "it rounds to an integer")]
#[case("y = Add x u", floats("u", &[], &[f32::INFINITY]), "it holds inf")]
#[case("y = Conv x u", floats("u", &[1, 3, 1], &[0.0; 3]), "the shapes [1, 2, 2] and [1, 3, 1] do not fit")]
#[case("y = MaxPool x kernel_shape:3,", vec![], "the value of `kernel_shape`")]
#[case("y = MaxPool x kernel_shape:1, strides:0,", vec![], "the value of `strides`")]
#[case("y = MaxPool x kernel_shape:1, pads:1,0", vec![], "only padding")]
#[case("y = Pad x pads:0,0,2000000000,0,0,0", vec![], "past the limit")]
#[case("y = Slice x starts:0,0 ends:1,1 axes:2,-1", vec![], "the value of `axes`")]
#[case("y = Split x split:3, axis:1", vec![], "the value of `split`")]
#[case("y = Add x v axis:1", vec![], "node 1, `y`: the attribute `axis` is not supported")]
#[case("y = LeakyRelu x alpha:1", vec![], "the attribute `alpha` is not supported, or has another type")]
#[case("y = Mul x x", vec![], "this is not linear")]
#[case("y = Div v x", vec![], "this is not linear")]
#[case("y = Div x zero", vec![], "division by zero")]
#[case("y = Add x square", vec![], "arithmetic on integers")]
#[case("y = Relu a; a = Relu x", vec![], "`a` is used before it has a value")]
#[case("y = Relu x; y = Neg x", vec![], "node 2, `y`: `y` is given two values")]
#[case("y = Relu x x", vec![], "wrong number of inputs")]
#[case("a = Relu x", vec![], "the output: `y` is used before")]
#[case("y = Add x u", floats("u", &[3], &[0.0; 3]), "the shapes [1, 2, 2] and [3] do not fit")]
#[case("y = MatMul x u", floats("u", &[1, 2], &[0.0; 2]), "the shapes [1, 2, 2] and [1, 2] do not fit")]
#[case("y = Reshape x u", wholes("u", &[2], &[-1, 3]), "the shapes [1, 2, 2] and [-1, 3] do not fit")]
#[case("y = Gather x u", wholes("u", &[], &[1]), "1 is outside the tensor")]
#[case("y = Transpose x perm:0,1,1", vec![], "the attribute `perm`")]
#[case("y = Add x u", floats("u", &[2], &[1.0]), "the tensor `u`: its shape has 2 elements, but it holds 1")]
#[case("y = Add x u", floats("u", &[], &[f32::NAN]), "it holds NaN")]
#[case("y = Add x u", floats("u", &[1 << 40, 1 << 40, 0], &[]), "past the limit")]
#[case("y = Add x u", stored("u", &[], 3, vec![0]), "the element type INT8 is not supported")]
#[case("y = Add x u", field(5, [field(8, "u"), ints(14, &[1])].concat()), "its numbers are in another file")]
#[case("y = Relu x", field(11, field(1, "other")), "the input `other`: an input that is no tensor")]
fn a_faulty_network_is_refused_with_its_cause(#[case] nodes: &str, #[case] more: Bytes, #[case] cause: &str) {
    let message = read(&model(nodes, more)).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn damage_never_panics_and_a_cut_file_is_refused() {
    let nodes = "a = Reshape x square; b = Gemm a w v transB:1; c = Unsqueeze b first; d = Concat c x axis:1; \
        e = Gather d last axis:1; f = Transpose e perm:1,0,2; g = Squeeze f axes:0,; h = MatMul g v; \
        i = Conv x filter pads:1,1 strides:1, dilations:2, group:1; j = Pad i pads:0,0,1,0,0,1; \
        k = MaxPool j kernel_shape:2, ceil_mode:1; l = Slice k last lowest last last; m = Split l axis:1; \
        n = ReduceMean m axes:2,; y = Add h n";
    let whole = model(nodes, vec![]);
    assert!(read(&whole).is_ok());
    for position in 0..whole.len() {
        assert!(read(&whole[..position]).is_err());
        for change in [1, 2, 0x7f, 0x80] {
            let mut damaged = whole.clone();
            damaged[position] ^= change;
            _ = Network::from_onnx(&damaged, &Limits::default().memory(Some(1 << 20)).start());
        }
    }
}

#[rstest]
#[case("(declare-const Y_4 Real)", "line 2 column 16: `Y_4` is no input or output of the network")]
#[case("(declare-const Y_01 Real)", "`Y_01` is no input")]
#[case("(declare-const Y_0 Bool)", "expected a term of sort Real")]
#[case("(assert (<= Y_0 1))", "`Y_0` is not declared")]
#[case("(assert (<= X_0 1/2))", "`1/2` is no symbol and no number")]
#[case("(assert (<= X_0 inf))", "`inf` is not declared")]
#[case("(push 1)", "the command `push` is not supported")]
#[case("(assert (<= X_0 1)", "the input ends inside")]
#[case("", "expected an assertion")]
fn a_faulty_property_is_refused_with_its_cause(#[case] text: &str, #[case] cause: &str) {
    let network = read(&model("y = Relu x", vec![])).unwrap();
    let message = network.with_property(&format!("{INPUTS}{text}"), Limits::default()).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_property_for_a_smaller_network_is_refused() {
    let network = read(&model("y = Relu x", vec![])).unwrap();
    let error = network.with_property("(declare-const X_0 Real) (assert (<= X_0 1))", Limits::default()).unwrap_err();
    assert!(error.to_string().ends_with("the network has 4 inputs, but the property does not declare X_1"));
}

fn property(nodes: &str, text: &str) -> Result<Property, String> {
    let bytes = [model(nodes, vec![]), field(8, ints(2, &[13]))].concat();
    read(&bytes).unwrap().with_property(text, Limits::default()).map_err(|error| error.to_string())
}

/// With `Y_0` to `Y_2` declared, and each input from -1 to 1.
fn boxed(nodes: &str, assertion: &str) -> Result<Property, String> {
    let outputs = "(declare-const Y_0 Real) (declare-const Y_1 Real) (declare-const Y_2 Real)";
    let ranges = "(<= -1 X_0 1) (<= -1 X_1 1) (<= -1 X_2 1) (<= -1 X_3 1)";
    property(nodes, &format!("{INPUTS}{outputs} (assert (and {ranges}))\n(assert {assertion})"))
}

/// `None` for `unsat`.
fn answer(property: &Property) -> Option<Result<Witness, WitnessError>> {
    let mut prover = Prover::new(Exact::new());
    match prover.decide(property.claim()) {
        Verdict::Valid(_) => None,
        Verdict::Invalid(invalid) => Some(property.witness(invalid, &mut prover, &Budget::default())),
        Verdict::Unknown(reason) => panic!("{reason}"),
    }
}

const SOFTMAX: &str = "a = Flatten x; y = Softmax a";

/// At 1, the sigmoid is 0.73105857863000487..., and tanh is 0.76159415595576488...
#[rstest]
#[case("y = Sigmoid x", "(>= Y_0 0.731058578630004)", true)]
#[case("y = Sigmoid x", "(>= Y_0 0.731058578630005)", false)]
#[case("y = Sigmoid x", "(not (> Y_0 0.268941421369996))", true)]
#[case("y = Sigmoid x", "(not (> Y_0 0.268941421369994))", false)]
#[case("y = Sigmoid x", "(and (>= Y_0 0.5) (<= X_0 0))", true)]
#[case("y = Sigmoid x", "(and (> Y_0 0.5) (<= X_0 0))", false)]
#[case("y = Sigmoid x", "(or (>= Y_0 1) (<= Y_1 0))", false)]
#[case("y = Tanh x", "(<= Y_0 -0.761594155955764)", true)]
#[case("y = Tanh x", "(<= Y_0 -0.761594155955766)", false)]
#[case("c = Constant value_float:1.0; a = Sigmoid x; y = Sub c a", "(and (> Y_0 0.5) (>= X_0 0))", false)]
#[case("y = Softmax x", "(and (>= Y_0 0.731058578630004) (>= X_1 0))", true)]
#[case("y = Softmax x", "(and (>= Y_0 0.731058578630005) (>= X_1 0))", false)]
#[case(SOFTMAX, "(and (> Y_0 Y_2) (> X_0 X_2))", true)]
#[case(SOFTMAX, "(and (> Y_0 Y_2) (<= X_0 X_2))", false)]
#[case("a = Flatten x; y = LogSoftmax a", "(or (>= Y_0 0) (and (= Y_0 Y_1) (< X_0 X_1)))", false)]
fn a_last_curve_is_compared_exactly(#[case] nodes: &str, #[case] assertion: &str, #[case] is_sat: bool) {
    assert_eq!(answer(&boxed(nodes, assertion).unwrap()).map(Result::unwrap).is_some(), is_sat);
}

#[rstest]
#[case("(= Y_0 0.6)")]
#[case("(>= Y_0 0.73105857863000487926)")]
fn a_point_within_the_enclosure_of_a_threshold_is_no_counterexample(#[case] assertion: &str) {
    let found = answer(&boxed("y = Sigmoid x", assertion).unwrap());
    assert_eq!(found.unwrap().unwrap_err(), WitnessError::OnThreshold);
}

#[rstest]
#[case(SOFTMAX, "(>= Y_0 0.3)", "line 3 column 9: an output of `Softmax` is not piecewise linear: a threshold")]
#[case(SOFTMAX, "(>= Y_0 (+ Y_1 0.1))", "it can only be compared")]
#[case("y = Sigmoid x", "(>= Y_0 X_0)", "it can only be compared")]
#[case("y = Sigmoid x", "(>= (- Y_0) -0.6)", "it can only be compared")]
#[case("y = Sigmoid x", "(>= (ite (> X_0 0) Y_0 0) 0.6)", "it can only be compared")]
#[case(
    "a = Concat x x axis:1; b = Transpose a perm:0,2,1; c = Softmax b; y = Transpose c",
    "(> Y_0 Y_1)",
    "another function"
)]
fn any_other_use_of_a_curve_is_refused(#[case] nodes: &str, #[case] assertion: &str, #[case] cause: &str) {
    let message = boxed(nodes, assertion).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

#[rstest]
#[case("(>= Y_0 0.3)", &[])]
#[case("(and (>= X_0 0.1) (< X_1 -0.7) (>= Y_0 0.3))", &[])]
#[case("(and (= X_0 0.1) (>= Y_0 0.3))", &[Note::NoFloatInputs])]
#[case("(>= Y_0 10.25)", &[Note::NoMargin])]
#[case("(and (= X_1 0) (= Y_0 1))", &[Note::NoMargin, Note::NoFloatInputs])]
fn a_counterexample_holds_in_floats_or_says_why_not(#[case] assertion: &str, #[case] notes: &[Note]) {
    let witness = answer(&boxed("a = Concat x x axis:1; y = MatMul a v", assertion).unwrap()).unwrap().unwrap();
    assert_eq!(witness.notes, notes);
    if notes.is_empty() {
        let [a, b] = [0, 1].map(|at| witness.example.inputs[at].to_f64() as f32);
        assert_eq!([a, b].map(|it| Rational::from_f64(it.into()).unwrap()), witness.example.inputs[..2]);
        assert!(10.0 * a + 0.25 * b > 0.3);
    }
}

#[test]
fn a_rounded_root_is_stated_and_an_exact_one_is_not() {
    let notes = |epsilon| boxed(&format!("a = Mul v v; y = BatchNormalization x v v v a epsilon:{epsilon}"), "true");
    assert_eq!(notes("0.0").unwrap().notes(), []);
    assert_eq!(notes("0.5").unwrap().notes(), [Note::RoundedRoots]);
}

#[test]
fn labels_beside_the_scores_are_left_out() {
    let nodes = "best = ArgMax x; label = Lookup v best; y = Neg x";
    let network = read(&model(nodes, field(12, field(1, "label")))).unwrap();
    let property = network.with_property(&format!("{INPUTS}(assert true)"), Limits::default()).unwrap();
    assert_eq!((property.notes(), property.output_names().len()), (vec![Note::LabelsLeftOut], 4));
    let message = read(&model("y = ArgMax x", vec![])).unwrap_err().to_string();
    assert!(message.contains("`ArgMax` is not supported"), "{message}");
}

const VERSION: &str = "(vnnlib-version <2.0>)";

#[test]
fn version_2_names_elements_by_their_indices() {
    let network = "(declare-network n (declare-input In real [2, 2] \"x\") (declare-output Out float32[1,2]))";
    let assertions =
        "(assert (and (== In[0,0] 1) (== In [ 0 , 1 ] 2) (== In[1,0] 3) (!= In[1,1] 0) (== Out[0,1] 31.0)))";
    let property = property("y = MatMul x v", &format!("{VERSION}{network}{assertions}")).unwrap();
    assert_eq!(answer(&property).unwrap().unwrap().example.inputs, [1, 2, 3, 4].map(Rational::from));
    assert_eq!((&property.input_names()[2][..], &property.output_names()[1][..]), ("In[1,0]", "Out[0,1]"));
}

#[rstest]
#[case("(declare-input X real [4]) (declare-output Y real [2, 2])", "", "which are \"x\" [1, 2, 2]")]
#[case("(declare-input X real [2, 2] \"z\") (declare-output Y real [2, 2])", "", "the declared inputs must be")]
#[case("(declare-input X real [2, 2])", "", "the declared outputs must be")]
#[case("(declare-input X int8 [2, 2])", "", "a type of floats")]
#[case("(declare-input X real [2 2])", "", "expected a tensor")]
#[case("(declare-input X real [2, 2]) (declare-output X real [2, 2])", "", "`X` is already declared")]
#[case("(declare-hidden H real [2] \"a\")", "", "`declare-hidden` is not supported")]
#[case(
    "(declare-input X real [2, 2]) (declare-output Y real [2, 2])",
    "(assert (> Y[0,2] 0))",
    "`Y[0,2]` is not declared"
)]
#[case("(declare-input X real [2, 2]) (declare-output Y real [2, 2])", "(declare-network m)", "only one network")]
fn faulty_declarations_are_refused(#[case] tensors: &str, #[case] rest: &str, #[case] cause: &str) {
    let message = property("y = Relu x", &format!("{VERSION}(declare-network n {tensors}){rest}")).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn weights_are_read_only_from_within_the_folder() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("weights-{}", std::process::id()));
    let folder = root.join("model");
    fs::create_dir_all(folder.join("parts")).unwrap();
    for file in [root.join("outside"), folder.join("parts/inside")] {
        fs::write(file, [7.0f32, 0.5].map(f32::to_le_bytes).concat()).unwrap();
    }
    let read = |location: &str, offset: &str, length: &str| {
        let entries = [("location", location), ("offset", offset), ("length", length)];
        let entries = entries.map(|(key, value)| field(13, [field(1, key), field(2, value)].concat())).concat();
        let tensor = field(5, [field(8, "u"), ints(2, &[1]), ints(14, &[1]), entries].concat());
        Network::from_onnx_in(&model("y = Add x u", tensor), &folder, &Budget::default())
    };
    let text = format!("{INPUTS}(assert (= X_0 0))");
    let property = read("parts/inside", "4", "4").unwrap().with_property(&text, Limits::default()).unwrap();
    assert_eq!(answer(&property).unwrap().unwrap().example.outputs[0], Rational::new(1, 2));
    let refuses = |location, offset, length, cause| {
        let message = read(location, offset, length).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    };
    let absolute = root.join("outside");
    refuses("../outside", "0", "4", "not inside the model's folder");
    refuses(absolute.to_str().unwrap(), "0", "4", "not inside the model's folder");
    refuses("parts/inside", "6", "4", "cut off after 8 bytes");
    refuses("parts/inside", "0", "268435456", "past the size limit");
    refuses("parts/inside", "-1", "4", "the value of `offset`");
    refuses("parts", "0", "4", "no regular file");
    refuses("missing", "0", "4", "`missing`, which cannot be read");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&absolute, folder.join("link")).unwrap();
        refuses("link", "0", "4", "not inside the model's folder");
    }
    fs::remove_dir_all(root).unwrap();
}

/// A network of seeded weights with three outputs, and each input from -1 to 1.
fn deep(inputs: usize, widths: &[usize], assertion: &str) -> Property {
    let (mut state, mut graph, mut last, mut from) = (7u64, Vec::new(), "f".to_owned(), inputs as i64);
    let mut weights = |count: i64, scale: f32| {
        let mut next = || {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            ((state >> 56) as f32 / 128.0 - 1.0) * scale
        };
        (0..count).map(|_| next()).collect::<Vec<_>>()
    };
    let shape = field(2, [1, from].map(|size| field(1, ints(1, &[size]))).concat());
    graph.extend(field(11, [field(1, "f"), field(2, field(1, [ints(1, &[1]), shape].concat()))].concat()));
    for (layer, to) in widths.iter().chain(&[3]).map(|&width| width as i64).enumerate() {
        graph.extend(floats(&format!("w{layer}"), &[from, to], &weights(from * to, 2.0 / (from as f32).sqrt())));
        graph.extend(floats(&format!("b{layer}"), &[to], &weights(to, 0.25)));
        graph.extend(node(&format!("s{layer} = Gemm {last} w{layer} b{layer}")));
        graph.extend(node(&format!("r{layer} = Relu s{layer}")));
        (last, from) = (format!("r{layer}"), to);
    }
    graph.extend(field(12, field(1, format!("s{}", widths.len()))));
    let inputs = (0..inputs).map(|at| format!("(declare-const X_{at} Real) (assert (<= -1 X_{at} 1))"));
    let outputs = (0..3).map(|at| format!("(declare-const Y_{at} Real)"));
    let text = String::from_iter(inputs.chain(outputs)) + &format!("(assert {assertion})");
    read(&field(7, graph)).unwrap().with_property(&text, Limits::default()).unwrap()
}

/// The greatest of the outputs at the points that have this value in one place, and 0 in all others.
fn highest_on_axes(inputs: usize, widths: &[usize], value: f64) -> f64 {
    let at_point = |(axis, value): (usize, f64)| {
        let point = (0..inputs).map(|at| format!("(= X_{at} {})", if at == axis { value } else { 0.0 }));
        let property = deep(inputs, widths, &format!("(and {})", String::from_iter(point)));
        answer(&property).unwrap().unwrap().example.outputs.iter().max().unwrap().to_f64()
    };
    (0..inputs).flat_map(|axis| [(axis, value), (axis, -value)]).map(at_point).fold(f64::MIN, f64::max)
}

fn any_above(level: f64) -> String {
    format!("(or (>= Y_0 {level}) (>= Y_1 {level}) (>= Y_2 {level}))")
}

#[test]
fn a_ball_narrows_the_ranges_before_bounding() {
    let (widths, sizes) = ([10, 10], String::from_iter((0..24).map(|at| format!("(abs X_{at})"))));
    let highest = highest_on_axes(24, &widths, 0.125);
    let in_ball = |level| deep(24, &widths, &format!("(and (<= (+ {sizes}) 0.125) {})", any_above(level)));
    let mut prover = Prover::new(Exact::new()).with_limits(Limits::default().time(Some(Duration::from_secs(20))));
    assert!(matches!(prover.decide(in_ball(highest + 0.02).claim()), Verdict::Valid(_)));
    assert!(prover.statistics().questions == 0 && prover.statistics().decisions < 100, "{:?}", prover.statistics());
    assert!(answer(&in_ball(highest - 0.005)).is_some());
}

#[rstest]
#[case::by_cuts(4, &[12, 12])]
#[case::by_sides(20, &[8, 8, 8])]
fn threads_check_every_move_of_a_proof(#[case] inputs: usize, #[case] widths: &[usize]) {
    let (mut level, mut prover) = (0.125, Prover::new(Exact::new()));
    // The lowest level of this series that is safe is near enough to need splits.
    let valid = loop {
        match prover.decide(deep(inputs, widths, &any_above(level)).claim()) {
            Verdict::Valid(valid) => break valid,
            Verdict::Invalid(_) => level *= 1.2,
            Verdict::Unknown(reason) => panic!("{reason}"),
        }
    };
    let check = |certificate, threads| {
        let limits = Limits::default().threads(NonZeroUsize::new(threads).unwrap());
        check_certificate(valid.claim(), certificate, &limits.start()).is_ok()
    };
    assert!(check(valid.certificate().clone(), 3));
    let Step::Ranges(proof) = &valid.certificate().steps[0] else { panic!("it was not proved by bounds") };
    assert!(proof.moves.len() > 12, "{}", proof.moves.len());
    for position in (0..proof.moves.len()).step_by(proof.moves.len() / 12).chain([proof.moves.len()]) {
        let mut damaged = valid.certificate().clone();
        let Step::Ranges(copy) = &mut damaged.steps[0] else { unreachable!() };
        let is_tightening = proof.moves.get(position) == Some(&proof.moves[0]);
        match position < proof.moves.len() {
            true => _ = copy.moves.remove(position),
            false => copy.moves.push(proof.moves[0].clone()),
        }
        // Without one tightening, the earlier bounds may still do.
        let is_accepted = check(damaged.clone(), 1);
        assert!(is_tightening || !is_accepted, "move {position}");
        assert_eq!(check(damaged, 3), is_accepted, "move {position}");
    }
}
